//! The prose in string literals.

use std::ops::Range;

use super::code_lines::plain_share;
use super::comments::read_lines;
use super::draft::BLANK;
use crate::correct::{Sentence, Source, TokenKind};

const QUOTES: [char; 3] = ['"', '\'', '`'];
/// The escapes that part words as a blank does.
const BLANK_ESCAPES: [&str; 4] = ["\\n", "\\r", "\\t", "\\0"];
const MIN_WORDS: usize = 4;
const MIN_PLAIN_SHARE: f32 = 0.75;

/// Whether two runs of text are parts of one literal. Some grammars end a run at each escape.
pub fn is_only_escapes(gap: &str) -> bool {
    let is_escape = |pair: &[u8]| matches!(pair, [b'\\', b'n' | b'r' | b't' | b'"' | b'\'']);
    !gap.is_empty() && gap.as_bytes().chunks(2).all(is_escape)
}

/// Adds the sentences of the string whose text is at `range`, if it reads as prose.
pub fn read_string<'a>(text: &'a str, range: Range<usize>, sentences: &mut Vec<Sentence<'a>>) {
    let (before, after) = (&text[..range.start], &text[range.end..]);
    let lines = unescaped_lines(text, range.clone());
    let pieces = |line: &Range<usize>| text[line.clone()].split_whitespace().count();
    let count: usize = lines.iter().map(pieces).sum();
    let plain = || lines.iter().map(|line| plain_share(&text[line.clone()]) * pieces(line) as f32).sum::<f32>();
    if count < MIN_WORDS || plain() < MIN_PLAIN_SHARE * count as f32 - 1e-3 {
        return;
    }
    let first_new = sentences.len();
    let mut draft = read_lines(text, range.clone(), lines.into_iter());
    for (at, _) in text[range.clone()].match_indices("\\\"") {
        let (at, is_opener) = (range.start + at, text[..range.start + at].ends_with([' ', '(']));
        // The quote takes the place of its backslash if it closes, so that it still touches its word.
        draft.paint(at..at + 1, if is_opener { BLANK } else { b'"' });
    }
    draft.read(Source::Quoted, sentences);
    // A word at either end may go on in the next string, or after a placeholder.
    let starts_midway = text[range.clone()].starts_with(char::is_lowercase)
        && !BLANK_ESCAPES.iter().any(|escape| before.ends_with(escape));
    let goes_on = !after.trim_start_matches(QUOTES).starts_with([')', ',', ';', '\r', '\n'])
        && !BLANK_ESCAPES.iter().any(|escape| after.starts_with(escape));
    for token in sentences[first_new..].iter_mut().flat_map(|sentence| &mut sentence.tokens) {
        let is_cut = token.start == range.start && starts_midway || token.range().end == range.end && goes_on;
        if is_cut && token.kind.is_word() {
            token.kind = TokenKind::Verbatim;
        }
    }
}

/// The runs of a string between its line breaks and the escapes that stand for blanks.
fn unescaped_lines(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let (mut lines, mut start) = (Vec::new(), range.start);
    let mut end_line = |end: usize, next: usize| {
        lines.push(start..start + text[start..end].trim_end().len());
        start = next;
    };
    let has_escapes = !is_raw(&text[..range.start]) && !is_path(&text[range.clone()]);
    let mut bytes = range.clone().zip(text[range.clone()].bytes());
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\n' => end_line(at, at + 1),
            b'\\' if has_escapes => match bytes.next() {
                Some((_, b'n' | b'r' | b't')) => end_line(at, at + 2),
                Some((_, b'\n')) => end_line(at + 1, at + 2),
                _ => {}
            },
            _ => {}
        }
    }
    end_line(range.end, range.end);
    lines
}

/// Whether the literal that starts after `before` takes backslashes as they stand.
fn is_raw(before: &str) -> bool {
    let prefix = before.trim_end_matches(QUOTES).trim_end_matches('#');
    prefix.len() < before.len() && prefix.trim_end_matches(['b', 'f', 'B', 'F']).ends_with(['r', 'R'])
        || prefix.ends_with(".raw")
}

/// Whether it holds `C:\temp` or the like, whose backslashes were not meant as escapes.
fn is_path(string: &str) -> bool {
    string
        .split_whitespace()
        .any(|piece| matches!(piece.as_bytes(), [drive, b':', b'\\', ..] if drive.is_ascii_uppercase()))
}
