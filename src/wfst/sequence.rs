use std::marker::PhantomData;

use super::{Arc, Label, Semiring, Wfst};

/// The machine that reads and writes just one sequence of labels, for free.
#[derive(Clone, Copy, Debug)]
pub struct Sequence<'a, W> {
    labels: &'a [Label],
    weight: PhantomData<W>,
}

impl<'a, W> Sequence<'a, W> {
    /// The machine for `labels`.
    pub fn new(labels: &'a [Label]) -> Self {
        Self { labels, weight: PhantomData }
    }
}

impl<W: Semiring> Wfst for Sequence<'_, W> {
    type Weight = W;
    type State = u32;

    fn start(&self) -> Option<u32> {
        Some(0)
    }

    #[inline]
    fn final_weight(&self, read: u32) -> W {
        if read as usize == self.labels.len() { W::ONE } else { W::ZERO }
    }

    #[inline]
    fn for_each_arc(&self, read: u32, mut visit: impl FnMut(Arc<W, u32>)) {
        if let Some(&label) = self.labels.get(read as usize) {
            visit(Arc::new(label, label, W::ONE, read + 1));
        }
    }
}
