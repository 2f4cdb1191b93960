use super::numbering::Numbering;
use super::{Arc, Cost, Label, RemainingCosts, Semiring, Wfst, WfstError};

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
    /// Whether the arcs are in order of input, so that they can be searched.
    is_sorted: bool,
}

/// So few arcs are scanned faster than they are searched.
const MAX_SCANNED: usize = 8;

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
        let state = self.state_mut(from);
        state.is_sorted &= state.arcs.last().is_none_or(|last| last.input <= arc.input);
        state.arcs.push(arc);
    }

    /// Orders each state's arcs by their labels. Composition is faster with a sorted machine on its right.
    pub fn sort_arcs(&mut self) {
        for state in &mut self.states {
            state.arcs.sort_by_key(|arc| (arc.input, arc.output));
            state.is_sorted = true;
        }
    }

    /// Copies the part of any machine that can be reached, unless it has more than `max_states`. The start is state 0.
    pub fn from_machine(machine: impl Wfst<Weight = W>, max_states: usize) -> Result<Self, WfstError> {
        let (mut copy, mut numbering) = (Self::new(), Numbering::default());
        machine.start().into_iter().for_each(|start| _ = numbering.number(start));
        let (mut from, mut arcs) = (0, Vec::new());
        while let Some(&state) = numbering.states.get(from) {
            if numbering.states.len() > max_states {
                return Err(WfstError::StateLimit { limit: max_states });
            }
            machine.for_each_arc(state, |arc| {
                arcs.push(Arc::new(arc.input, arc.output, arc.weight, numbering.number(arc.next)))
            });
            let is_sorted = arcs.is_sorted_by_key(|arc| arc.input);
            copy.states.push(State { arcs: arcs.to_vec(), final_weight: machine.final_weight(state), is_sorted });
            arcs.clear();
            from += 1;
        }
        Ok(copy)
    }

    /// [`from_machine`](Self::from_machine), for a machine that is known to be finite.
    pub(crate) fn reachable(machine: impl Wfst<Weight = W>) -> Self {
        Self::from_machine(machine, usize::MAX).unwrap_or_default()
    }

    /// Every state.
    pub fn states(&self) -> std::ops::Range<StateId> {
        0..self.states.len() as StateId
    }

    /// How many arcs there are.
    pub fn arc_count(&self) -> usize {
        self.states.iter().map(|state| state.arcs.len()).sum()
    }

    /// For each state, the source and weight of each arc into it.
    pub(super) fn incoming(&self) -> Vec<Vec<(StateId, W)>> {
        let mut incoming = vec![Vec::new(); self.states.len()];
        for state in self.states() {
            self.arcs(state).iter().for_each(|arc| incoming[arc.next as usize].push((state, arc.weight)));
        }
        incoming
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
            self.states.resize_with(state as usize + 1, || State {
                arcs: Vec::new(),
                final_weight: W::ZERO,
                is_sorted: true,
            });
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

    #[inline]
    fn for_each_match(
        &self,
        state: StateId,
        input: Option<Label>,
        output: Option<Label>,
        visit: impl FnMut(Arc<W, StateId>),
    ) {
        let mut arcs = self.arcs(state);
        if let Some(input) = input.filter(|_| arcs.len() > MAX_SCANNED && self.states[state as usize].is_sorted) {
            arcs = &arcs[arcs.partition_point(|arc| arc.input < input)..];
            arcs = &arcs[..arcs.iter().take_while(|arc| arc.input == input).count()];
        }
        arcs.iter().copied().filter(|arc| arc.matches(input, output)).for_each(visit);
    }

    /// Sweeps from the last state to the first until nothing changes. Once is enough if every arc leads forward.
    fn remaining_costs(&self) -> Option<RemainingCosts<StateId>>
    where
        W: Cost,
    {
        const MAX_SWEEPS: usize = 64;
        let mut costs = vec![f32::INFINITY; self.states.len()];
        for _ in 0..MAX_SWEEPS {
            let (mut has_changed, mut leads_back) = (false, false);
            for (at, state) in self.states.iter().enumerate().rev() {
                let mut least = state.final_weight.cost();
                for arc in &state.arcs {
                    least = least.min(arc.weight.cost() + costs[arc.next as usize]);
                    leads_back |= arc.next as usize <= at;
                }
                has_changed |= std::mem::replace(&mut costs[at], least) != least;
            }
            if !has_changed || !leads_back {
                return Some(Box::new(move |state| costs[state as usize]));
            }
        }
        None
    }
}
