//! The prose in string literals.

use std::ops::Range;

use super::code_lines::{is_code, reads_as_message};
use super::comments::read_lines_with;
use super::draft::{BLANK, Draft, take_as_given};
use crate::correct::{BREAK, Sentence, Source, TokenKind};

const QUOTES: [char; 3] = ['"', '\'', '`'];
/// The escapes that part words as a blank does.
const BLANK_ESCAPES: [&str; 4] = ["\\n", "\\r", "\\t", "\\0"];

/// Whether two runs of text are parts of one literal. Some grammars end a run at each escape.
pub fn is_only_escapes(gap: &str) -> bool {
    let is_escape = |pair: &[u8]| matches!(pair, [b'\\', b'n' | b'r' | b't' | b'"' | b'\'']);
    !gap.is_empty() && gap.as_bytes().chunks(2).all(is_escape)
}

/// Where the word at `start` begins, which is earlier if such a grammar has cut it at an escaped apostrophe.
pub fn start_of_word(text: &str, start: usize) -> usize {
    let Some(before) = text[..start].strip_suffix("n\\'") else { return start };
    let earlier = before.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    if earlier.ends_with(QUOTES) { earlier.len() } else { start }
}

/// Adds the sentences of the string whose text is at `range`.
pub fn read_string<'a>(text: &'a str, range: Range<usize>, sentences: &mut Vec<Sentence<'a>>) {
    let lines = unescaped_lines(text, range.clone());
    let is_message = reads_as_message(&Vec::from_iter(lines.iter().map(|line| &text[line.clone()])).join(" "));
    let mut draft = read_lines_with(text, range.clone(), lines.into_iter(), is_code_in_string);
    for (at, _) in text[range.clone()].match_indices("\\\"") {
        let (at, is_opener) = (range.start + at, text[..range.start + at].ends_with([' ', '(']));
        // The quote takes the place of its backslash if it closes, so that it still touches its word.
        draft.repaint(at, if is_opener { BLANK } else { b'"' });
    }
    paint_tags(&mut draft, text, range.clone());
    let first_new = sentences.len();
    draft.read(Source::Quoted, sentences);
    if !is_message {
        take_as_given(&mut sentences[first_new..]);
    }
    for token in sentences[first_new..].iter_mut().flat_map(|sentence| &mut sentence.tokens) {
        let is_cut = token.start == range.start && !token.is_capitalised() && may_run_into(&text[..range.start])
            || token.range().end == range.end && may_run_on(&text[range.end..]);
        if is_cut && token.kind == TokenKind::Word {
            token.kind = TokenKind::Given;
        }
    }
}

/// Parts the words of a piece of HTML from the plain tags that touch them, as in `<td>No result.</td>`.
fn paint_tags(draft: &mut Draft, text: &str, range: Range<usize>) {
    let string = &text[range.clone()];
    if !string.contains("</") {
        return;
    }
    for (at, _) in string.match_indices('<') {
        let name = string[at + 1..].trim_start_matches('/');
        let Some(after) = name.trim_start_matches(|c: char| c.is_ascii_alphanumeric()).strip_prefix('>') else {
            continue;
        };
        let is_inside_word = string[..at].ends_with(char::is_alphabetic) && after.starts_with(char::is_alphabetic);
        if !is_inside_word && draft.shows(range.start + at) {
            draft.paint(range.start + at..range.end - after.len(), BREAK);
        }
    }
}

/// A message may end in a placeholder or an open bracket, as a line of code does.
fn is_code_in_string(line: &str) -> bool {
    is_code(line)
        && (line.contains(['=', ';'])
            || line.starts_with("$ ")
            || !line.starts_with(char::is_uppercase) && !reads_as_message(line))
}

/// Whether a string's first word may have begun in `before`: in a placeholder, or a string that is joined to it.
fn may_run_into(before: &str) -> bool {
    let code = before.trim_end_matches(QUOTES);
    if code.len() == before.len() {
        return !BLANK_ESCAPES.iter().any(|escape| before.ends_with(escape));
    }
    let code = code.trim_end_matches(['f', 'r', 'u', 'b']).trim_end_matches([' ', '\t', '\r', '\n', '\\']);
    let earlier = code.trim_end_matches(['+', ' ', '\t', '\r', '\n']);
    let ends_word = earlier.trim_end_matches(QUOTES).ends_with([' ', '\n']) && earlier.ends_with(QUOTES);
    (code.ends_with('+') || code.ends_with(QUOTES)) && !ends_word
}

/// Whether a string's last word may go on in `after`.
fn may_run_on(after: &str) -> bool {
    let code = after.trim_start_matches(QUOTES);
    if code.len() == after.len() {
        return !BLANK_ESCAPES.iter().any(|escape| after.starts_with(escape));
    }
    code.trim_start_matches(' ').starts_with(['+', '"', '\''])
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
