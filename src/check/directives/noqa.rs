//! The comments in Python that tell flake8 and ruff to allow an undefined name. All text is in lower case.

use std::ops::Range;

use super::silences::{Concern, Silences};
use crate::syntax::{Passage, PassageKind};

const CODES: [&str; 2] = ["f821", "f405"];
const RULE_NAMES: [&str; 2] = ["undefined-name", "undefined-local-with-import-star-usage"];

#[derive(Clone, Copy)]
enum Suppression {
    /// `noqa`
    Line,
    /// `ruff: ignore[..]`, which on a line of its own is for the next statement.
    Ignore,
    /// `flake8: noqa`, `ruff: noqa` or `ruff: file-ignore[..]`
    File,
    /// `ruff: disable[..]`, which lasts until `enable` or the end of its block.
    Disable,
    Enable,
}

pub fn read(text: &str, passages: &[Passage], silences: &mut Silences) {
    if !text.contains("noqa") && !text.contains("ruff:") {
        return;
    }
    let comments = passages.iter().filter(|passage| passage.kind == PassageKind::Comment);
    let comments =
        comments.filter_map(|it| Some((it.span.start as usize, text.get(it.span.range())?.strip_prefix('#')?)));
    let mut comments = comments.peekable();
    let mut silence = |range| silences.add(Concern::UndefinedNames, range);
    // The lines on which a `disable` and an `ignore` for the next statement stand, while they last.
    let (mut disabled, mut ignored): (Option<Line>, Option<Line>) = (None, None);
    for line in lines(text) {
        if line.has_code {
            if let Some(since) = disabled.take_if(|since| line.indent < since.indent) {
                silence(since.range.start..line.range.start);
            }
            if let Some(since) = ignored.take_if(|since| line.open_brackets <= since.open_brackets) {
                silence(since.range.start..line.range.end);
            }
        }
        while let Some((_, comment)) = comments.next_if(|&(start, _)| start < line.range.end) {
            for suppression in comment.split('#').filter_map(suppression) {
                match suppression {
                    Suppression::Line | Suppression::Ignore if line.has_code => silence(line.range.clone()),
                    _ if line.has_code => {}
                    Suppression::Line => {}
                    Suppression::Ignore => ignored = ignored.or(Some(line.clone())),
                    Suppression::File => silence(0..text.len()),
                    Suppression::Disable => disabled = disabled.or(Some(line.clone())),
                    Suppression::Enable => {
                        disabled.take().into_iter().for_each(|since| silence(since.range.start..line.range.end));
                    }
                }
            }
        }
    }
    disabled.into_iter().for_each(|since| silence(since.range.start..text.len()));
}

/// What the text after a `#` says about undefined names.
fn suppression(comment: &str) -> Option<Suppression> {
    let comment = comment.trim();
    let addressed_to = |tool| Some(comment.strip_prefix(tool)?.trim_start().strip_prefix([':', '='])?.trim_start());
    if is_noqa(comment) {
        return Some(Suppression::Line);
    }
    if addressed_to("flake8").or(addressed_to("ruff")).is_some_and(is_noqa) {
        return Some(Suppression::File);
    }
    let (command, rest) = addressed_to("ruff")?.split_once('[')?;
    let mut rules = rest.split_once(']')?.0.split(',').map(str::trim);
    let suppression = match command.trim_end() {
        "ignore" => Suppression::Ignore,
        "file-ignore" => Suppression::File,
        "disable" => Suppression::Disable,
        "enable" => Suppression::Enable,
        _ => return None,
    };
    rules.any(|rule| CODES.contains(&rule) || RULE_NAMES.contains(&rule)).then_some(suppression)
}

/// Whether it is `noqa` with no codes, or with the start of a code for an undefined name.
fn is_noqa(comment: &str) -> bool {
    let Some(rest) = comment.strip_prefix("noqa").filter(|rest| !rest.starts_with(char::is_alphanumeric)) else {
        return false;
    };
    let mut list = rest.trim_start().strip_prefix(':').unwrap_or_default();
    let mut codes = std::iter::from_fn(|| {
        let start = list.trim_start_matches([',', ' ', '\t']);
        let digits = start.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        list = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        (list.len() < digits.len() && digits.len() < start.len()).then(|| &start[..start.len() - list.len()])
    })
    .peekable();
    codes.peek().is_none() || codes.any(|code| CODES.iter().any(|it| it.starts_with(code)))
}

/// A line, with those that a string or a backslash joins to it, since only the last of them can hold a comment.
#[derive(Clone)]
struct Line {
    range: Range<usize>,
    indent: usize,
    has_code: bool,
    /// At its end.
    open_brackets: usize,
}

fn lines(text: &str) -> impl Iterator<Item = Line> {
    let bytes = text.as_bytes();
    let (mut at, mut open_brackets) = (0, 0_usize);
    std::iter::from_fn(move || {
        let start = at;
        let indent = bytes.get(start..)?.iter().position(|byte| !matches!(byte, b' ' | b'\t'))?;
        let has_code = !matches!(bytes[start + indent], b'#' | b'\r' | b'\n');
        while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'\n') {
            match byte {
                b'(' | b'[' | b'{' => open_brackets += 1,
                b')' | b']' | b'}' => open_brackets = open_brackets.saturating_sub(1),
                _ => {}
            }
            at += match byte {
                b'#' => bytes[at..].iter().take_while(|&&byte| byte != b'\n').count(),
                b'"' | b'\'' => string_length(&bytes[at..]),
                b'\\' => escape_length(&bytes[at..]),
                _ => 1,
            };
        }
        at += 1;
        Some(Line { range: start..at.min(bytes.len()), indent, has_code, open_brackets })
    })
}

fn escape_length(bytes: &[u8]) -> usize {
    if bytes.starts_with(b"\\\r\n") { 3 } else { 2 }
}

/// A string in single quotes that is never closed ends with its line.
fn string_length(bytes: &[u8]) -> usize {
    let quotes = if bytes.starts_with(&[bytes[0]; 3]) { &bytes[..3] } else { &bytes[..1] };
    let mut at = quotes.len();
    while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'\n' || quotes.len() == 3) {
        if bytes[at..].starts_with(quotes) {
            return at + quotes.len();
        }
        at += if byte == b'\\' { escape_length(&bytes[at..]) } else { 1 };
    }
    at
}
