//! A copy of some text in which all but the prose is painted over, byte for byte.

use std::ops::Range;

use super::code_lines::reads_as_message;
use crate::correct::{BREAK, CODE, Sentence, Source, TokenKind, tokenize};

/// Paints markup that a sentence runs across.
pub const BLANK: u8 = b' ';

pub struct Draft<'a> {
    text: &'a str,
    /// The offset in `text` of the first byte.
    start: usize,
    bytes: Vec<u8>,
    asides: Vec<(Range<usize>, Aside)>,
}

/// Words in the midst of code or markup. They are read as warily as a string is, and never rewritten.
#[derive(Clone, Copy, PartialEq)]
pub enum Aside {
    /// Such as a comment in an example.
    Remark,
    /// Such as the name of a type. Only well-known misspellings count.
    Fragment,
}

impl<'a> Draft<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Draft<'a> {
        Draft { text, start: range.start, bytes: text.as_bytes()[range].to_vec(), asides: Vec::new() }
    }

    /// Adds the sentences that are left.
    pub fn read(&self, source: Source, sentences: &mut Vec<Sentence<'a>>) {
        let first_new = sentences.len();
        tokenize(self.text, self.start, &self.bytes, source, sentences);
        for (range, aside) in &self.asides {
            let (first, mut draft) = (sentences.len(), Draft::new(self.text, range.clone()));
            draft.paint_code_spans();
            draft.read(Source::Quoted, sentences);
            if *aside == Aside::Fragment || !reads_as_message(&self.text[range.clone()]) {
                take_as_given(&mut sentences[first..]);
            }
        }
        if !self.asides.is_empty() {
            sentences[first_new..].sort_by_key(|sentence| sentence.tokens[0].start);
        }
    }

    /// Notes some words in a range that stays painted over.
    pub fn add_aside(&mut self, range: Range<usize>, aside: Aside) {
        self.asides.push((range, aside));
    }

    pub fn paint(&mut self, range: Range<usize>, paint: u8) {
        self.bytes[range.start - self.start..range.end - self.start].fill(paint);
    }

    /// Whether the byte at this offset is not painted over.
    pub fn shows(&self, at: usize) -> bool {
        self.bytes[at - self.start] == self.text.as_bytes()[at]
    }

    /// The runs between blanks and breaks of which nothing is painted over.
    pub fn shown(&self) -> impl Iterator<Item = Range<usize>> {
        let mut next = self.start;
        self.bytes.split(|&byte| byte.is_ascii_whitespace() || byte == BREAK).filter_map(move |run| {
            let range = next..next + run.len();
            next = range.end + 1;
            (!run.is_empty() && self.text.get(range.clone()).is_some_and(|it| it.as_bytes() == run)).then_some(range)
        })
    }

    /// Paints one byte, unless it is painted over already.
    pub fn repaint(&mut self, at: usize, paint: u8) {
        if self.shows(at) {
            self.bytes[at - self.start] = paint;
        }
    }

    /// Shows the text again.
    pub fn restore(&mut self, range: Range<usize>) {
        self.bytes[range.start - self.start..range.end - self.start].copy_from_slice(&self.text.as_bytes()[range]);
    }

    /// Ends the sentence before the offset `at`, at the cost of the blank byte there.
    pub fn break_before(&mut self, at: usize) {
        if let Some(byte) = at.checked_sub(self.start + 1).and_then(|at| self.bytes.get_mut(at))
            && byte.is_ascii_whitespace()
        {
            *byte = BREAK;
        }
    }

    /// Paints code between backticks, which may run over lines, and inline tags in braces.
    pub fn paint_code_spans(&mut self) {
        /// A longer span is a stray backtick.
        const MAX_SPAN_LENGTH: usize = 300;
        let bytes = &mut self.bytes;
        let mut at = 0;
        while let Some(skipped) = bytes[at..].iter().position(|byte| matches!(byte, b'`' | b'{' | b'<')) {
            at += skipped;
            let run = bytes[at..].iter().take_while(|&&byte| byte == b'`').count();
            let (opener, closer): (usize, &[u8]) = match run {
                0 if bytes[at..].starts_with(b"{@") => (2, b"}"),
                0 if bytes[at..].starts_with(b"<code>") => (6, b"</code>"),
                0 => {
                    at += 1;
                    continue;
                }
                _ => (run, &b"```"[..run.min(3)]),
            };
            let inside = &bytes[at + opener..bytes.len().min(at + MAX_SPAN_LENGTH).max(at + opener)];
            let inside = inside.split(|&byte| byte == BREAK).next().unwrap_or(&[]);
            let length = inside.windows(closer.len()).position(|window| window == closer);
            let end = at + opener + length.map_or(0, |length| length + closer.len());
            bytes[at..end].fill(CODE);
            at = end;
        }
    }
}

/// Leaves the words of `sentences` open to no doubt but that of a well-known misspelling.
pub fn take_as_given(sentences: &mut [Sentence]) {
    let tokens = sentences.iter_mut().flat_map(|sentence| &mut sentence.tokens);
    tokens.filter(|token| token.kind == TokenKind::Word).for_each(|token| token.kind = TokenKind::Given);
}
