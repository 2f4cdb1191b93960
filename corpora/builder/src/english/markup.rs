//! Reduces documentation in several markups to text that the product's readers take.

use std::sync::LazyLock;

use anyhow::Result;
use meant::internals::TextFormat;
use regex::Regex;
use serde_json::Value;

#[derive(Clone, Copy, Debug)]
pub enum Markup {
    Plain,
    Markdown,
    Html,
    /// The `//` comments of source code.
    Comments,
    /// The strings under one key of an API's description, which may hold HTML.
    Json(&'static str),
    /// The definitions and examples in WordNet's data files.
    Glosses,
}

impl Markup {
    pub fn reduce(self, file: String) -> Result<(TextFormat, String)> {
        let plain = match self {
            Markup::Markdown => return Ok((TextFormat::Markdown, file)),
            Markup::Plain => file,
            Markup::Html => without_tags(&file),
            Markup::Comments => {
                let comment =
                    |line: &str| line.starts_with("//").then(|| line.trim_start_matches(['/', '!']).to_owned());
                file.lines().map(|line| comment(line.trim_start()).unwrap_or_default() + "\n").collect()
            }
            Markup::Json(key) => {
                let mut text = String::new();
                strings_under(key, &serde_json::from_str(&file)?, &mut text);
                without_tags(&text)
            }
            Markup::Glosses => {
                let glosses = file.lines().filter_map(|line| line.split_once(" | "));
                let parts = glosses.flat_map(|(_, gloss)| gloss.split("; "));
                parts.flat_map(|part| [part.trim().trim_matches('"'), "\n\n"]).collect()
            }
        };
        Ok((TextFormat::Plain, plain))
    }
}

fn strings_under(key: &str, value: &Value, text: &mut String) {
    match value {
        Value::Object(fields) => {
            text.extend(fields.get(key).and_then(Value::as_str).into_iter().flat_map(|string| [string, "<p>"]));
            fields.values().for_each(|field| strings_under(key, field, text));
        }
        Value::Array(items) => items.iter().for_each(|item| strings_under(key, item, text)),
        _ => {}
    }
}

/// A paragraph a line, with a code span for each piece of inline code.
fn without_tags(html: &str) -> String {
    const REWRITES: [(&str, &str); 6] = [
        (r"\n", " "),
        (r"<pre.*?</pre>|<script.*?</script>|<style.*?</style>", "<p>"),
        (r"<code.*?</code>|<tt.*?</tt>|<var.*?</var>", "`code`"),
        (r"</?(?:p|div|li|dd|dt|td|th|h[1-6]|br|title)(?: [^>]*)?/?>", "\n\n"),
        (r"<[^<>]*>", ""),
        (r"&#8217;|&rsquo;|&#39;|&apos;", "'"),
    ];
    static PATTERNS: LazyLock<[(Regex, &str); 6]> =
        LazyLock::new(|| REWRITES.map(|(pattern, with)| (Regex::new(pattern).expect("a valid pattern"), with)));
    let text = PATTERNS.iter().fold(html.to_owned(), |text, (pattern, with)| pattern.replace_all(&text, *with).into());
    text.replace("&quot;", "\"").replace("&nbsp;", " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn html_keeps_its_paragraphs_and_loses_its_code() {
        let html = "<p class=a>Call\n<code>f(x)</code>, it&#8217;s <b>fast</b>.</p><pre>f(\n1)</pre>";
        assert_eq!(without_tags(html).trim(), "Call `code`, it's fast.");
    }
}
