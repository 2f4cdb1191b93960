use std::cell::RefCell;

use super::numbering::Numbering;
use super::{Arc, Label, Semiring, StateId, Wfst, compose};

/// The lazy composition of any number of machines, of any types. Where they are known at compile time, nested calls of
/// [`compose`] do the same and are faster.
///
/// ```
/// use meant::wfst::{Cascade, Search, Sequence, TropicalWeight, VectorWfst, k_best};
///
/// let rewrite = |from: u32, to: u32| {
///     VectorWfst::builder().arc(0, 0, from, to, TropicalWeight(1.0)).final_state(0, TropicalWeight(0.0)).build()
/// };
/// let stages = [rewrite(1, 2), rewrite(2, 3), rewrite(3, 4)];
/// let cascade = stages.iter().fold(Cascade::new(Sequence::new(&[1])), Cascade::then);
/// assert_eq!(k_best(cascade, Search::new(1))[0].outputs(), [4]);
/// ```
pub struct Cascade<'a, W>(Box<dyn Numbered<W> + 'a>);

impl<'a, W: Semiring + 'a> Cascade<'a, W> {
    /// The cascade of one machine.
    pub fn new(first: impl Wfst<Weight = W> + 'a) -> Self {
        Self(Box::new(Stage { machine: first, numbering: RefCell::default() }))
    }

    /// Feeds what the cascade writes to `next`.
    #[must_use]
    pub fn then(self, next: impl Wfst<Weight = W> + 'a) -> Self {
        Self::new(compose(self, next))
    }
}

/// [`Wfst`], with the type of the states hidden behind numbers.
trait Numbered<W> {
    fn start(&self) -> Option<StateId>;
    fn final_weight(&self, state: StateId) -> W;
    fn visit(&self, state: StateId, labels: [Option<Label>; 2], visit: &mut dyn FnMut(Arc<W, StateId>));
    fn writes_many(&self, state: StateId) -> bool;
}

struct Stage<M: Wfst> {
    machine: M,
    numbering: RefCell<Numbering<M::State>>,
}

impl<M: Wfst> Stage<M> {
    fn state(&self, number: StateId) -> M::State {
        self.numbering.borrow().states[number as usize]
    }
}

impl<M: Wfst> Numbered<M::Weight> for Stage<M> {
    fn start(&self) -> Option<StateId> {
        Some(self.numbering.borrow_mut().number(self.machine.start()?))
    }

    fn final_weight(&self, state: StateId) -> M::Weight {
        self.machine.final_weight(self.state(state))
    }

    fn visit(
        &self,
        state: StateId,
        [input, output]: [Option<Label>; 2],
        visit: &mut dyn FnMut(Arc<M::Weight, StateId>),
    ) {
        self.machine.for_each_match(self.state(state), input, output, |arc| {
            let next = self.numbering.borrow_mut().number(arc.next);
            visit(Arc::new(arc.input, arc.output, arc.weight, next));
        });
    }

    fn writes_many(&self, state: StateId) -> bool {
        self.machine.writes_many(self.state(state))
    }
}

impl<W: Semiring> Wfst for Cascade<'_, W> {
    type Weight = W;
    type State = StateId;

    fn start(&self) -> Option<StateId> {
        self.0.start()
    }

    fn final_weight(&self, state: StateId) -> W {
        self.0.final_weight(state)
    }

    fn for_each_arc(&self, state: StateId, visit: impl FnMut(Arc<W, StateId>)) {
        self.for_each_match(state, None, None, visit);
    }

    fn for_each_match(
        &self,
        state: StateId,
        input: Option<Label>,
        output: Option<Label>,
        mut visit: impl FnMut(Arc<W, StateId>),
    ) {
        self.0.visit(state, [input, output], &mut visit);
    }

    fn writes_many(&self, state: StateId) -> bool {
        self.0.writes_many(state)
    }
}

impl<W> std::fmt::Debug for Cascade<'_, W> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Cascade").finish_non_exhaustive()
    }
}
