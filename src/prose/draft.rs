//! A copy of some text in which all but the prose is painted over, byte for byte.

use std::ops::Range;

use crate::correct::{BREAK, CODE, Sentence, Source, tokenize};

/// Paints markup that a sentence runs across.
pub const BLANK: u8 = b' ';

pub struct Draft<'a> {
    text: &'a str,
    /// The offset in `text` of the first byte.
    start: usize,
    bytes: Vec<u8>,
}

impl<'a> Draft<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Draft<'a> {
        Draft { text, start: range.start, bytes: text.as_bytes()[range].to_vec() }
    }

    /// Adds the sentences that are left.
    pub fn read(&self, source: Source, sentences: &mut Vec<Sentence<'a>>) {
        tokenize(self.text, self.start, &self.bytes, source, sentences);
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
        const LONGEST_SPAN: usize = 300;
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
            let inside = &bytes[at + opener..bytes.len().min(at + LONGEST_SPAN).max(at + opener)];
            let inside = inside.split(|&byte| byte == BREAK).next().unwrap_or(&[]);
            let length = inside.windows(closer.len()).position(|window| window == closer);
            let end = at + opener + length.map_or(0, |length| length + closer.len());
            bytes[at..end].fill(CODE);
            at = end;
        }
    }
}
