use std::hash::Hash;

use super::{Cost, Semiring};

/// What an arc reads or writes: a character, or the id of a symbol.
pub type Label = u32;

/// The label of an arc that reads or writes nothing.
pub const EPSILON: Label = 0;

/// For each state, the cost of the cheapest way from it to a stop.
pub type RemainingCosts<S> = Box<dyn Fn(S) -> f32 + Send + Sync>;

/// A step from one state to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc<W, S> {
    /// The label read.
    pub input: Label,
    /// The label written.
    pub output: Label,
    /// The weight of the step.
    pub weight: W,
    /// The state reached.
    pub next: S,
}

impl<W, S> Arc<W, S> {
    /// An arc that reads `input` and writes `output`.
    pub const fn new(input: Label, output: Label, weight: W, next: S) -> Self {
        Self { input, output, weight, next }
    }

    /// Whether the arc has these labels. `None` matches every label, [`EPSILON`] included.
    pub fn matches(&self, input: Option<Label>, output: Option<Label>) -> bool {
        input.is_none_or(|label| label == self.input) && output.is_none_or(|label| label == self.output)
    }
}

/// A weighted transducer, whose states may be made on demand.
///
/// Methods are only ever given states that the same machine handed out.
pub trait Wfst {
    /// The weight of arcs and final states.
    type Weight: Semiring;
    /// Equal states must have the same future. Unequal states with the same future cost only speed.
    type State: Copy + Eq + Hash;

    /// Where every path begins, or `None` if the machine has no states.
    fn start(&self) -> Option<Self::State>;

    /// The weight of stopping at `state`: [`Semiring::ZERO`] if it is not final.
    fn final_weight(&self, state: Self::State) -> Self::Weight;

    /// Visits every arc that leaves `state`.
    fn for_each_arc(&self, state: Self::State, visit: impl FnMut(Arc<Self::Weight, Self::State>));

    /// Visits the arcs that leave `state` and [match](Arc::matches) the labels.
    ///
    /// Composition calls only this. The default scans every arc, which costs only speed; an override that visits
    /// other arcs than the scan would costs correctness.
    #[inline]
    fn for_each_match(
        &self,
        state: Self::State,
        input: Option<Label>,
        output: Option<Label>,
        mut visit: impl FnMut(Arc<Self::Weight, Self::State>),
    ) {
        self.for_each_arc(state, |arc| {
            if arc.matches(input, output) {
                visit(arc);
            }
        });
    }

    /// Whether one input can be answered with a whole alphabet of outputs at `state`. Composition then scans the
    /// next machine and looks its labels up in this one, not the reverse. A wrong answer costs only speed.
    fn writes_many(&self, _state: Self::State) -> bool {
        false
    }

    /// What lies ahead of each state, if that is quick to work out. A search then goes straight to the best paths.
    fn remaining_costs(&self) -> Option<RemainingCosts<Self::State>>
    where
        Self::Weight: Cost,
    {
        None
    }
}

impl<M: Wfst + ?Sized> Wfst for &M {
    type Weight = M::Weight;
    type State = M::State;

    #[inline]
    fn start(&self) -> Option<M::State> {
        (**self).start()
    }

    #[inline]
    fn final_weight(&self, state: M::State) -> M::Weight {
        (**self).final_weight(state)
    }

    #[inline]
    fn for_each_arc(&self, state: M::State, visit: impl FnMut(Arc<M::Weight, M::State>)) {
        (**self).for_each_arc(state, visit);
    }

    #[inline]
    fn for_each_match(
        &self,
        state: M::State,
        input: Option<Label>,
        output: Option<Label>,
        visit: impl FnMut(Arc<M::Weight, M::State>),
    ) {
        (**self).for_each_match(state, input, output, visit);
    }

    #[inline]
    fn writes_many(&self, state: M::State) -> bool {
        (**self).writes_many(state)
    }

    fn remaining_costs(&self) -> Option<RemainingCosts<M::State>>
    where
        M::Weight: Cost,
    {
        (**self).remaining_costs()
    }
}
