//! Misspellings that may be written on purpose: to speak of them, or to quote someone.

use std::ops::Range;

use super::anchors::{is_marked_heading, is_underline};
use super::place::{Place, content, is_blank};

/// The starts of words that make spelling the subject of a paragraph.
const SPELLING_STEMS: [&str; 8] =
    ["misspel", "mispel", "spell", "spelt", "mistyp", "miswrit", "codespell", "autocorrect"];
const SPELLING_WORDS: [&str; 4] = ["typo", "typos", "sic", "typographical"];
/// Words that introduce another word as such: `renamed X`, `the word X`, `written as X`.
const INTRODUCERS: &str = "fix fixed fixes correct corrected corrects rename renamed renames word words called named \
    written typed types wrote reads says";
const ARROWS: [&str; 6] = ["->", "=>", "<-", "→", "⇒", "←"];

/// Whether the word may be mentioned rather than used. `fix` is its correction.
pub fn may_be_deliberate(place: &Place, fix: &str) -> bool {
    is_about_spelling(place) || is_beside(place, fix) || is_introduced(place) || is_quoted(place)
}

/// Whether the text is about the spelling of the name at `range`, as a changelog may be.
pub fn is_spoken_of(text: &str, range: Range<usize>, fix: &str) -> bool {
    let place = Place::new(text, range);
    let line = [place.line_start(), place.line_end()].join(" ").to_lowercase();
    speaks_of_spelling(&line)
        || line.contains(&fix.to_lowercase()) && (line.contains("renam") || ARROWS.iter().any(|it| line.contains(it)))
        || is_introduced(&place)
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic() && c != '\'').filter(|word| !word.is_empty())
}

fn speaks_of_spelling(text: &str) -> bool {
    words(&text.to_lowercase())
        .any(|word| SPELLING_WORDS.contains(&word) || SPELLING_STEMS.iter().any(|stem| word.starts_with(stem)))
}

/// Its own paragraph tells, and so do the line that leads up to it and the heading above.
fn is_about_spelling(place: &Place) -> bool {
    let paragraph = place.paragraph();
    let earlier = place.before[..place.before.len() - paragraph.before.len()].lines().rev();
    let lead = earlier.clone().find(|line| !is_blank(line));
    let mut from_heading = earlier.skip_while(|line| !is_marked_heading(content(line)) && !is_underline(line));
    let heading = from_heading.find(|line| !is_underline(line));
    [paragraph.before, paragraph.after].into_iter().chain(lead).chain(heading).any(speaks_of_spelling)
}

/// Whether its correction, or an arrow to one, stands close by.
fn is_beside(place: &Place, fix: &str) -> bool {
    const MAX_WORDS_APART: usize = 8;
    let paragraph = place.paragraph();
    let mut near =
        (words(paragraph.before).rev().take(MAX_WORDS_APART)).chain(words(paragraph.after).take(MAX_WORDS_APART));
    let has_arrow =
        |arrow: &&str| place.before.trim_end().ends_with(*arrow) || place.after.trim_start().starts_with(*arrow);
    // `the` is near most words, so a short fix counts only as the next but one.
    let is_near = match fix.len() {
        ..=3 => [words(place.before).nth_back(1), words(place.after).nth(1)].contains(&Some(fix)),
        _ => near.any(|word| word.eq_ignore_ascii_case(fix)),
    };
    is_near || ARROWS.iter().any(has_arrow)
}

fn is_introduced(place: &Place) -> bool {
    let introducer = words(place.paragraph().before).rev().find(|word| !word.eq_ignore_ascii_case("as"));
    introducer.is_some_and(|word| INTRODUCERS.split_whitespace().any(|it| it.eq_ignore_ascii_case(word)))
}

/// Whether it is part of a quotation, such as the message of some program.
fn is_quoted(place: &Place) -> bool {
    let Place { before, after, .. } = place.paragraph();
    let before = before.rsplit("\"\"\"").next().unwrap_or(before);
    let is_open = |opener: char, closer: char| before.rfind(opener) > before.rfind(closer) && after.contains(closer);
    let in_single_quotes = place.line_start().rsplit_once(" '").is_some_and(|(_, rest)| !rest.contains('\''))
        && place.line_end().contains('\'');
    before.matches('"').count() % 2 == 1
        || in_single_quotes
        || is_open('“', '”')
        || is_open('‘', '’')
        || is_open('«', '»')
        || content(place.line_start()).starts_with('>')
}
