use super::{Arc, Label, Semiring, StateId, VectorWfst};

/// Writes out a small machine in one expression. Labels may be given as characters.
///
/// ```
/// use meant::wfst::{Search, TropicalWeight, VectorWfst, k_best};
///
/// let machine = VectorWfst::builder()
///     .arc(0, 1, 'a', 'b', TropicalWeight(1.0))
///     .final_state(1, TropicalWeight(0.5))
///     .build();
/// assert_eq!(k_best(&machine, Search::new(1))[0].weight, TropicalWeight(1.5));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct WfstBuilder<W>(VectorWfst<W>);

impl<W: Semiring> VectorWfst<W> {
    /// Starts to build a machine, whose start is state 0 unless another is named.
    pub fn builder() -> WfstBuilder<W> {
        WfstBuilder(VectorWfst::new())
    }
}

impl<W: Semiring> WfstBuilder<W> {
    /// Makes every path begin at `state`.
    pub fn start(mut self, state: StateId) -> Self {
        self.0.set_start(state);
        self
    }

    /// Adds an arc.
    pub fn arc(
        mut self,
        from: StateId,
        to: StateId,
        input: impl Into<Label>,
        output: impl Into<Label>,
        weight: W,
    ) -> Self {
        self.0.add_arc(from, Arc::new(input.into(), output.into(), weight, to));
        self
    }

    /// Lets a path stop at `state`, for `weight`.
    pub fn final_state(mut self, state: StateId, weight: W) -> Self {
        self.0.set_final(state, weight);
        self
    }

    /// The machine.
    pub fn build(self) -> VectorWfst<W> {
        self.0
    }
}
