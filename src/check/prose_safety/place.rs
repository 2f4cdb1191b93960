//! The text around a word. Every view is bounded, so that many findings in one huge paragraph cost no more than others.

use std::ops::Range;

/// How many bytes on each side of a word are looked at.
const MAX_REACH: usize = 4000;

#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub before: &'a str,
    pub word: &'a str,
    pub after: &'a str,
}

impl<'a> Place<'a> {
    pub fn new(text: &'a str, range: Range<usize>) -> Place<'a> {
        let start = (range.start.saturating_sub(MAX_REACH)..range.start).find(|&at| text.is_char_boundary(at));
        let end = (range.end..=text.len().min(range.end + MAX_REACH)).rfind(|&at| text.is_char_boundary(at));
        Place {
            before: &text[start.unwrap_or(range.start)..range.start],
            after: &text[range.end..end.unwrap_or(range.end)],
            word: &text[range],
        }
    }

    /// The word's line, up to the word.
    pub fn line_start(&self) -> &'a str {
        self.before.rsplit('\n').next().unwrap_or("")
    }

    /// The word's line, from the word's end.
    pub fn line_end(&self) -> &'a str {
        self.after.lines().next().unwrap_or("")
    }

    /// The lines above, nearest first.
    pub fn lines_above(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.before.rsplit('\n').skip(1)
    }

    pub fn lines_below(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.after.lines().skip(1)
    }

    /// The same place, seen no further than the blank lines around it.
    pub fn paragraph(&self) -> Place<'a> {
        let length = |lines: &mut dyn Iterator<Item = &str>| -> usize {
            lines.take_while(|line| !is_blank(line)).map(|line| line.len() + 1).sum()
        };
        let above = self.line_start().len() + length(&mut self.lines_above());
        let mut lines = self.after.split('\n');
        let below = lines.next().map_or(0, str::len) + length(&mut lines);
        Place { before: &self.before[self.before.len() - above..], word: self.word, after: &self.after[..below] }
    }
}

/// A line without its indentation and the marks that start a comment, other than `#`, which may start a heading.
pub fn content(line: &str) -> &str {
    let line = line.trim_start();
    let uncommented = line.starts_with('/').then(|| line.trim_start_matches(['/', '*', '!']));
    uncommented.or(line.strip_prefix("* ")).unwrap_or(line).trim_start()
}

pub fn is_blank(line: &str) -> bool {
    matches!(content(line).trim_end(), "" | "#" | "*")
}
