//! Byte offsets to the lines and columns that people count.

use std::ops::Range;

/// Characters are counted ahead for blocks of this size, so that a place in a very long line is found quickly.
const BLOCK_BYTES: usize = 256;

/// The lines of a text whose lines end in LF or CRLF.
pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
    characters_before_block: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Lines<'a> {
        let starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let ends = text.as_bytes().chunks(BLOCK_BYTES).scan(0, |sum, block| {
            *sum += characters(block);
            Some(*sum)
        });
        Lines { text, starts, characters_before_block: [0].into_iter().chain(ends).collect() }
    }

    /// The line and the column in characters, both from 1.
    pub fn position(&self, offset: u32) -> (usize, usize) {
        let offset = offset as usize;
        let line = self.starts.partition_point(|&start| start <= offset);
        (line, 1 + self.characters_before(offset) - self.characters_before(self.starts[line - 1]))
    }

    fn characters_before(&self, offset: usize) -> usize {
        let block = offset / BLOCK_BYTES;
        self.characters_before_block[block] + characters(&self.text.as_bytes()[block * BLOCK_BYTES..offset])
    }

    /// The bytes of a line, counted from 1, without its ending.
    pub fn range(&self, line: usize) -> Range<usize> {
        let (start, end) = (self.starts[line - 1], self.starts.get(line).copied().unwrap_or(self.text.len()));
        start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len()
    }
}

/// How many characters start in some bytes of UTF-8.
fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_across_blocks() {
        let text = format!("é\r\n{}", "aé€𝄞".repeat(200));
        let lines = Lines::new(&text);
        for (column, (at, _)) in (1..).zip(text.char_indices().skip(3).chain([(text.len(), ' ')])) {
            assert_eq!(lines.position(at as u32), (2, column));
        }
    }
}
