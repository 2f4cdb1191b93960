//! The part of a commit message that git keeps.

use std::ops::Range;

use super::comments::{lines, read_lines};
use super::draft::Draft;
use crate::syntax::PassageKind;

/// What git chooses from when `core.commentChar` is `auto`.
const COMMENT_CHARS: &str = "#;@!$%^&|:";
pub const SCISSORS: &str = "- >8 -";

/// Git drops its own comments, and the diff below the scissors. `configured` is `core.commentChar`, if it is known.
pub fn commit_message(text: &str, configured: Option<char>) -> Draft<'_> {
    let mark = configured.or_else(|| mark_of_template(text)).unwrap_or('#');
    let all = lines(text, 0..text.len(), PassageKind::Docstring);
    let written = all.take_while(|line| !text[line.clone()].contains(SCISSORS));
    let blank_comment =
        |line: Range<usize>| if text[line.clone()].starts_with(mark) { line.end..line.end } else { line };
    read_lines(text, 0..text.len(), written.map(blank_comment))
}

/// Git's hints end the message, and have a line with nothing but the mark among them.
fn mark_of_template(text: &str) -> Option<char> {
    let above_scissors = text.split(SCISSORS).next()?;
    let lines = above_scissors.trim_end().lines().rev();
    let mark = lines.clone().next()?.chars().next().filter(|&mark| COMMENT_CHARS.contains(mark))?;
    let mut hints = lines.take_while(|line| line.starts_with(mark));
    (above_scissors.len() < text.len() || hints.any(|line| !line.contains(char::is_alphanumeric))).then_some(mark)
}
