//! The parts of rustdoc's pages that hold declarations.

use std::sync::LazyLock;

use regex::{Captures, Regex};

pub fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("a valid pattern")
}

/// The text between the first `start` and the next `end`.
pub fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

/// The text without its tags and entities.
pub fn plain(html: &str) -> String {
    static TAG: LazyLock<Regex> = LazyLock::new(|| pattern("<[^>]*>"));
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#39;", "'"), ("&nbsp;", " "), ("&amp;", "&")];
    entities.iter().fold(TAG.replace_all(html, "").into_owned(), |text, (entity, c)| text.replace(entity, c))
}

/// A declaration as one line of Rust, with each linked type or trait named by `path_of` its link.
pub fn code(html: &str, mut path_of: impl FnMut(&str) -> Option<String>) -> String {
    static WIDGET: LazyLock<Regex> =
        LazyLock::new(|| pattern(r##"<summary.*?</summary>|<a href="#" class="tooltip".*?</a>"##));
    static LINK: LazyLock<Regex> = LazyLock::new(|| {
        pattern(r#"(?:\w+::)*<a class="(?:struct|enum|union|trait|traitalias|type)" href="([^"]*)"[^>]*>(\w+)</a>"#)
    });
    // Comments, and syntax that only the standard library may use.
    static DROPPED: LazyLock<Regex> = LazyLock::new(|| {
        pattern(
            r"/\*.*?\*/|//.*|#\[(?:repr|unsafe)\(.*?\)\]|~const |\[const\] |\b(?:auto|final) | = \S*\{constant#\d\}",
        )
    });
    static ANY_ARITY: LazyLock<Regex> = LazyLock::new(|| pattern(r"₁, \w+₂, …, \w+ₙ"));

    let html = WIDGET.replace_all(html, "").replace("<div", " <div").replace("</div>", " ");
    let html = LINK.replace_all(&html, |link: &Captures| path_of(&link[1]).unwrap_or_else(|| link[2].into()));
    let text = plain(&html);
    let text = DROPPED.replace_all(&text, "");
    let line = ANY_ARITY.replace_all(&text, ",").split_whitespace().collect::<Vec<_>>().join(" ");
    line.replace("( ", "(").replace(", )", ")").trim_end_matches(',').into()
}

/// The heading of an impl, or of a member of an impl or trait.
pub struct Heading<'a> {
    /// The id of the part of the page, such as `implementations`.
    pub section: &'a str,
    pub is_impl: bool,
    pub html: &'a str,
    /// The link to the source.
    pub source: Option<&'a str>,
}

pub fn headings(page: &str) -> impl Iterator<Item = Heading<'_>> {
    static PART: LazyLock<Regex> =
        LazyLock::new(|| pattern(r#"<h2 id="[^"]*" class="[^"]*section-header|<section id=""#));
    let mut section = "";
    PART.find_iter(page).filter_map(move |found| {
        if let Some(id) = between(found.as_str(), "<h2 id=\"", "\"") {
            section = id;
            return None;
        }
        let rest = &page[found.end()..];
        let (before, html) = rest.split_once("</section>")?.0.split_once(" class=\"code-header\">")?;
        if rest.starts_with("main-content") {
            return None;
        }
        let html = html.split_once("</h").map_or(html, |(code, _notes)| code);
        Some(Heading { section, is_impl: before.ends_with("h3"), html, source: source_link(before) })
    })
}

/// The first link to the source.
pub fn source_link(html: &str) -> Option<&str> {
    between(html.split_once("<a class=\"src")?.1, "href=\"", "\"")
}

/// Splits at the first `separator` outside all brackets.
pub fn split_outer<'a>(code: &'a str, separator: &str) -> Option<(&'a str, &'a str)> {
    let mut depth = 0;
    for (at, c) in code.char_indices() {
        if depth == 0 && code[at..].starts_with(separator) {
            return Some((&code[..at], &code[at + separator.len()..]));
        }
        match c {
            '<' | '(' | '[' => depth += 1,
            '>' if code[..at].ends_with('-') => {}
            '>' | ')' | ']' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// What comes before the first outer `separator`, or all of the code.
pub fn before_outer<'a>(code: &'a str, separator: &str) -> &'a str {
    split_outer(code, separator).map_or(code, |(before, _)| before)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_become_paths() {
        let html = r##"fn <a href="#method.a" class="fn">a</a>&lt;F&gt;(
            f: F,
        ) -&gt; std::b::<a class="struct" href="b">B</a> <a href="#" class="tooltip">ⓘ</a><div class="where">where
            F: ~const <a class="trait" href="c">C</a>(),</div></h4>"##;
        let code = code(html, |href| (href == "b").then(|| "crate::b::B".into()));
        assert_eq!(code, "fn a<F>(f: F) -> crate::b::B where F: C()");
    }

    #[test]
    fn only_outer_separators_split() {
        assert_eq!(split_outer("type A<F: Fn() -> B<C = D>> = E", " = "), Some(("type A<F: Fn() -> B<C = D>>", "E")));
    }
}
