//! Copies of a text in which parts are overwritten, and no offset changes.

use std::ops::Range;

pub struct View(Vec<u8>);

impl View {
    /// `text`, blank but for the ranges in `shown`.
    pub fn of(text: &str, shown: impl IntoIterator<Item = Range<usize>>) -> View {
        let mut view = View(text.as_bytes().to_vec());
        let mut end = 0;
        for range in shown {
            view.blank(end..range.start);
            end = range.end;
        }
        view.blank(end..text.len());
        view
    }

    /// Keeps the line breaks.
    pub fn blank(&mut self, range: Range<usize>) {
        self.0[range].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    }

    /// Overwrites `range` with `start` and then `filler`, line breaks too.
    pub fn replace(&mut self, range: Range<usize>, start: &str, filler: u8) {
        let bytes = start.bytes().chain(std::iter::repeat(filler));
        self.0[range].iter_mut().zip(bytes).for_each(|(old, new)| *old = new);
    }

    pub fn into_text(self) -> String {
        String::from_utf8(self.0).expect("whole characters are overwritten")
    }
}

pub fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

/// Each run of `text` that could be a name, with its offset.
pub fn names(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let runs = text.split(|c| !is_name_part(c)).filter(|run| run.starts_with(|c: char| !c.is_numeric()));
    runs.map(move |run| (run.as_ptr() as usize - text.as_ptr() as usize, run))
}
