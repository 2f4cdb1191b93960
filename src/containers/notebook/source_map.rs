//! From offsets in the cells' text to those in the JSON that stores it, and back.

use std::ops::Range;

use crate::syntax::Span;

/// Runs of text, in order on both sides.
#[derive(Default)]
pub struct SourceMap(Vec<Run>);

/// Either text that is stored as it is, or one character that is stored as an escape.
struct Run {
    decoded: Range<usize>,
    stored: Range<usize>,
}

impl SourceMap {
    pub fn add(&mut self, decoded: Range<usize>, stored: Range<usize>) {
        if !decoded.is_empty() {
            self.0.push(Run { decoded, stored });
        }
    }

    pub fn stored(&self, span: Span) -> Span {
        let (start, end) = (span.start as usize, span.end as usize);
        let first = self.0.get(self.0.partition_point(|run| run.decoded.end <= start));
        let last = self.0[..self.0.partition_point(|run| run.decoded.start < end)].last();
        let start = first.map_or(0, |run| run.stored.start + start.saturating_sub(run.decoded.start));
        let end = last.map_or(0, |run| run.stored.end - run.decoded.end.saturating_sub(end));
        (start..end.max(start)).into()
    }

    pub fn decoded(&self, offset: usize) -> usize {
        let run = self.0[..self.0.partition_point(|run| run.stored.start <= offset)].last();
        run.map_or(0, |run| run.decoded.end.min(run.decoded.start + offset - run.stored.start))
    }
}
