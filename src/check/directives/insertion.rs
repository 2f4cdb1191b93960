//! Writes the comment that switches one line's findings off.

use std::ops::Range;

use crate::Language;
use crate::syntax;

/// Where to insert what, so that the line at `offset` is ignored. Markdown has no language. There is no such place
/// inside a string that runs over several lines.
pub fn ignore_comment(language: Option<Language>, text: &str, offset: usize) -> Option<(usize, String)> {
    let line = line_at(text, offset);
    let written = &text[line.clone()];
    let end = line.start + written.trim_end().len();
    let Some(language) = language else { return Some((end, " <!-- meant: ignore -->".to_owned())) };
    let (gap, mark) = (language.lowering().comment_gap, language.lowering().line_comment);
    let indent = &written[..written.len() - written.trim_start().len()];
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let places = [
        (end, format!("{gap}{mark} meant: ignore")),
        (line.start, format!("{indent}{mark} meant: ignore-next-line{line_end}")),
    ];
    let in_markup = |(open, close)| (line.start, format!("{indent}{open} meant: ignore-next-line {close}{line_end}"));
    places.into_iter().chain(language.lowering().markup_comment.map(in_markup)).find(|(at, comment)| {
        let is_continued = text[..*at].trim_end_matches(['\r', '\n']).ends_with('\\');
        let marker = at + comment.find("meant").unwrap_or(0);
        let tried = || syntax::parse(language, &[&text[..*at], comment, &text[*at..]].concat(), None);
        !is_continued && tried().is_ok_and(|parsed| parsed.is_in_comment(marker))
    })
}

/// The line around an offset, with its ending.
fn line_at(text: &str, at: usize) -> Range<usize> {
    text[..at].rfind('\n').map_or(0, |newline| newline + 1)
        ..text[at..].find('\n').map_or(text.len(), |end| at + end + 1)
}
