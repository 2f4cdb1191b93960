use super::{Arc, Semiring, Wfst};

/// A state of a [`VectorWfst`]. States are numbered from 0, in the order they were added.
pub type StateId = u32;

/// A machine that is built state by state and held in memory, such as a lattice of candidates.
///
/// Naming a state adds it, and every state with a lower number.
#[derive(Clone, Debug, PartialEq)]
pub struct VectorWfst<W> {
    start: StateId,
    states: Vec<State<W>>,
}

#[derive(Clone, Debug, PartialEq)]
struct State<W> {
    arcs: Vec<Arc<W, StateId>>,
    final_weight: W,
}

impl<W: Semiring> VectorWfst<W> {
    /// A machine with no states. It starts at state 0, once there is one.
    pub fn new() -> Self {
        Self { start: 0, states: Vec::new() }
    }

    /// Adds a state that is not final and has no arcs.
    pub fn add_state(&mut self) -> StateId {
        let state = self.states.len() as StateId;
        self.state_mut(state);
        state
    }

    /// Makes every path begin at `state`.
    pub fn set_start(&mut self, state: StateId) {
        self.state_mut(state);
        self.start = state;
    }

    /// Lets a path stop at `state`, for `weight`.
    pub fn set_final(&mut self, state: StateId, weight: W) {
        self.state_mut(state).final_weight = weight;
    }

    /// Adds an arc that leaves `from`.
    pub fn add_arc(&mut self, from: StateId, arc: Arc<W, StateId>) {
        self.state_mut(arc.next);
        self.state_mut(from).arcs.push(arc);
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The arcs that leave `state`, in the order they were added.
    pub fn arcs(&self, state: StateId) -> &[Arc<W, StateId>] {
        self.states.get(state as usize).map_or(&[], |state| &state.arcs)
    }

    fn state_mut(&mut self, state: StateId) -> &mut State<W> {
        if self.states.len() <= state as usize {
            self.states.resize_with(state as usize + 1, || State { arcs: Vec::new(), final_weight: W::ZERO });
        }
        &mut self.states[state as usize]
    }
}

impl<W: Semiring> Default for VectorWfst<W> {
    fn default() -> Self {
        Self::new()
    }
}

impl<W: Semiring> Wfst for VectorWfst<W> {
    type Weight = W;
    type State = StateId;

    fn start(&self) -> Option<StateId> {
        (!self.states.is_empty()).then_some(self.start)
    }

    #[inline]
    fn final_weight(&self, state: StateId) -> W {
        self.states.get(state as usize).map_or(W::ZERO, |state| state.final_weight)
    }

    #[inline]
    fn for_each_arc(&self, state: StateId, visit: impl FnMut(Arc<W, StateId>)) {
        self.arcs(state).iter().copied().for_each(visit);
    }
}
