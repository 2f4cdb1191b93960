//! The difference between two versions of a text, as one replacement.

use super::Span;

/// The bytes at `old` became those at `new`. Both start at one offset, and hold whole characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edit {
    pub old: Span,
    pub new: Span,
}

impl Edit {
    /// The shortest replacement that turns `old` into `new`.
    pub fn between(old: &str, new: &str) -> Edit {
        const CHUNK: usize = 64;
        let (a, b) = (old.as_bytes(), new.as_bytes());
        let skipped = CHUNK * a.chunks_exact(CHUNK).zip(b.chunks_exact(CHUNK)).take_while(|(a, b)| a == b).count();
        let mut start = skipped + a[skipped..].iter().zip(&b[skipped..]).take_while(|(a, b)| a == b).count();
        while !old.is_char_boundary(start) {
            start -= 1;
        }
        let (a, b) = (&a[start..], &b[start..]);
        let skipped = CHUNK * a.rchunks_exact(CHUNK).zip(b.rchunks_exact(CHUNK)).take_while(|(a, b)| a == b).count();
        let rest = a.iter().rev().zip(b.iter().rev()).skip(skipped);
        let mut kept = skipped + rest.take_while(|(a, b)| a == b).count();
        while !old.is_char_boundary(old.len() - kept) {
            kept -= 1;
        }
        Edit { old: Span::from(start..old.len() - kept), new: Span::from(start..new.len() - kept) }
    }

    /// Where an offset of the old text is in the new. One inside the edit goes to its end.
    pub fn offset(self, offset: u32) -> u32 {
        if offset <= self.old.start { offset } else { offset.max(self.old.end) - self.old.end + self.new.end }
    }

    /// The same for a span. What is inserted at either of its ends stays outside it.
    pub fn span(self, span: Span) -> Span {
        let is_pushed = span.start == self.old.end && span.end > span.start;
        Span { start: if is_pushed { self.new.end } else { self.offset(span.start) }, end: self.offset(span.end) }
    }

    /// Whether it changes the bytes at `span`.
    pub fn changes(self, span: Span) -> bool {
        span.start < self.old.end && self.old.start < span.end
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_rebuilds_the_text_and_moves_what_it_leaves() {
        let mut rng = fastrand::Rng::with_seed(3);
        let text = |rng: &mut fastrand::Rng, most| -> String {
            (0..rng.usize(..most)).map(|_| rng.choice(['a', 'a', 'é', 'è', 'ĩ', '😀']).unwrap()).collect()
        };
        for _ in 0..2_000 {
            let [before, removed, added, after] = [90, 3, 3, 90].map(|most| text(&mut rng, most));
            let (old, new) = (format!("{before}{removed}{after}"), format!("{before}{added}{after}"));
            let edit = Edit::between(&old, &new);
            let mut rebuilt = old.clone();
            rebuilt.replace_range(edit.old.range(), &new[edit.new.range()]);
            assert_eq!(rebuilt, new);
            assert!(edit.old.range().len() <= removed.len() && edit.new.range().len() <= added.len());
            let characters = old.char_indices().map(|(at, c)| Span::from(at..at + c.len_utf8()));
            for span in characters.filter(|&span| !edit.changes(span)) {
                assert_eq!(old[span.range()], new[edit.span(span).range()]);
            }
        }
    }
}
