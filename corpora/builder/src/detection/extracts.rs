//! Text of one class that lies inside a file of another, and the labelling of files whose name is not enough.

use std::path::Path;
use std::sync::LazyLock;

use meant::internals::Declared;
use regex::Regex;

use super::code_corpus::{OTHER, PROSE};

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("a valid pattern")
}

static TAGS: LazyLock<Regex> = LazyLock::new(|| pattern(r#"(?s)<span class="annottext">.*?</span>|<[^>]*>"#));
static LISTING: LazyLock<Regex> = LazyLock::new(|| pattern(r#"(?s)<pre class="programlisting">(.*?)</pre>"#));
static STATEMENT: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^\s*(SELECT|CREATE|INSERT|UPDATE|DELETE|ALTER|WITH|DROP|GRANT)\b"));
static FENCE: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?ms)^```(\w*)[^\n]*\n(.*?)^```"));
static MARKUP: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?m)^\s*(#+ |[-*+>] |\||\[.*\]:|===|---)|\]\(|\]\[|`|\*\*"));
static OBJECTIVE_C: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?m)^(@interface|@protocol|#import)"));
static CPP: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?m)^\s*(namespace|class) \w|^\s*template ?<"));

const HADDOCK_SOURCE: &str = "class=\"hs-keyword\"";
const TRANSLATION: &str = "data-iso6393=";

pub fn without_tags(html: &str) -> String {
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#39;", "'"), ("&amp;", "&")];
    entities.iter().fold(TAGS.replace_all(html, "").into_owned(), |text, (entity, c)| text.replace(entity, c))
}

/// Whether a page is Haddock's listing of a source file, a manual with listings, or a translation.
pub fn wraps_other_text(html: &str) -> bool {
    html.contains(HADDOCK_SOURCE) || html.contains(TRANSLATION) || LISTING.is_match(html)
}

pub fn from_html(html: &str) -> Vec<(&'static str, String)> {
    if html.contains(HADDOCK_SOURCE) {
        return vec![("haskell", without_tags(html))];
    } else if html.contains(TRANSLATION) {
        return vec![(PROSE, without_tags(html).lines().map(str::trim).collect::<Vec<_>>().join("\n"))];
    }
    let listings = LISTING.captures_iter(html).map(|listing| without_tags(&listing[1]));
    // A line of dashes is part of a query's printed result.
    let sql: String = listings.filter(|it| STATEMENT.is_match(it) && !it.contains("----")).collect();
    vec![("sql", sql)]
}

/// The code in a document's tagged fences, and its paragraphs that have no markup.
pub fn from_markdown(markdown: &str) -> Vec<(&'static str, String)> {
    let tagged = |fence: regex::Captures| {
        let by_extension = || Declared::by_extension(&Path::new("a").with_extension(&fence[1]))?.language;
        let language = meant::internals::language_id(&fence[1]).or_else(by_extension)?;
        Some((language, fence[2].to_owned()))
    };
    let mut texts: Vec<_> = FENCE.captures_iter(markdown).filter_map(tagged).collect();
    let outside = FENCE.replace_all(markdown, "");
    let paragraphs = outside.split("\n\n").filter(|it| is_prose(it) && !has_markup(it) && !it.contains('<'));
    texts.push((PROSE, paragraphs.collect::<Vec<_>>().join("\n\n")));
    texts
}

/// What was typed in a manual's interactive Python sessions, which is how a beginner's script looks.
pub fn typed_at_prompts(manual: &str) -> String {
    let typed =
        manual.lines().filter_map(|line| [">>> ", "... "].iter().find_map(|it| line.trim_start().strip_prefix(it)));
    if manual.contains(">>> ") { typed.flat_map(|line| [line, "\n"]).collect() } else { String::new() }
}

/// Without any, a piece of Markdown is just prose.
pub fn has_markup(text: &str) -> bool {
    MARKUP.is_match(text)
}

/// Whether a text is mostly sentences, unlike the lists and programs' output that are also called `.txt`.
pub fn is_prose(text: &str) -> bool {
    let is_word = |word: &&str| word.trim_end_matches(['.', ',', ';', ':']).chars().all(char::is_alphabetic);
    let (all, words) = (text.split_whitespace().count(), text.split_whitespace().filter(is_word).count());
    words * 4 > all * 3 && words > 5 * text.lines().filter(|line| !line.trim().is_empty()).count()
}

/// A header that shows neither C++ nor Objective-C is C only in a package that has neither.
pub fn header_class(text: &str, package_has_either: bool) -> Option<&'static str> {
    if OBJECTIVE_C.is_match(text) {
        Some(OTHER)
    } else if CPP.is_match(text) {
        Some("cpp")
    } else {
        (!package_has_either).then_some("c")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_document_yields_its_fences_and_plain_paragraphs() {
        let sentence = "This is all that there is to say.";
        let texts = from_markdown(&format!("# Title\n\n{sentence}\n\n```py\nx = 1\n```\n\n```\nother\n```\n"));
        assert_eq!(texts, [("python", "x = 1\n".to_owned()), (PROSE, sentence.to_owned())]);
    }
}
