//! Byte offsets to the lines and columns that people count.

use std::ops::Range;

/// The lines of a text whose lines end in LF or CRLF.
pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Lines<'a> {
        Lines { text, starts: [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect() }
    }

    /// The line and the column in characters, both from 1.
    pub fn position(&self, offset: u32) -> (usize, usize) {
        let offset = offset as usize;
        let line = self.starts.partition_point(|&start| start <= offset);
        let start = self.starts[line - 1];
        (line, 1 + self.text[start..].char_indices().take_while(|(at, _)| start + at < offset).count())
    }

    /// The text of a line, counted from 1, without its ending.
    pub fn text(&self, line: usize) -> &'a str {
        let bytes: Range<usize> = self.starts[line - 1]..self.starts.get(line).copied().unwrap_or(self.text.len());
        self.text[bytes].trim_end_matches(['\r', '\n'])
    }
}
