use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Arc, Cost, EPSILON, Label, RemainingCosts, Semiring, Wfst};

/// Which paths [`k_best`] returns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Search {
    k: usize,
    max_cost: f32,
    beam: f32,
    distinct_outputs: bool,
}

impl Search {
    /// The `k` cheapest paths.
    pub const fn new(k: usize) -> Self {
        Self { k, max_cost: f32::MAX, beam: f32::MAX, distinct_outputs: false }
    }

    /// Every path, for [`paths`]. The search may never end if a cycle is free or leads to no final state; see
    /// [`connect`](super::connect).
    pub const fn all() -> Self {
        Self::new(usize::MAX)
    }

    /// Only paths that cost at most this.
    pub const fn max_cost(self, max_cost: f32) -> Self {
        Self { max_cost, ..self }
    }

    /// Only paths that cost at most this much more than the best.
    pub const fn beam(self, beam: f32) -> Self {
        Self { beam, ..self }
    }

    /// Only the cheapest of the paths that write the same labels.
    pub const fn distinct_outputs(self) -> Self {
        Self { distinct_outputs: true, ..self }
    }
}

/// A way from the start of a machine to a final state.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Path<W, S> {
    /// The arcs, in order.
    pub arcs: Vec<Arc<W, S>>,
    /// The product of the arcs' weights and the final weight.
    pub weight: W,
}

impl<W, S> Path<W, S> {
    /// The labels read, without epsilons.
    pub fn inputs(&self) -> Vec<Label> {
        self.arcs.iter().map(|arc| arc.input).filter(|&label| label != EPSILON).collect()
    }

    /// The labels written, without epsilons.
    pub fn outputs(&self) -> Vec<Label> {
        self.arcs.iter().map(|arc| arc.output).filter(|&label| label != EPSILON).collect()
    }
}

/// The cheapest paths through `machine`, cheapest first. Ties come in the same order on every run.
///
/// No weight may have a negative cost, or the paths may not be the cheapest. A state is visited at most `k` times,
/// so the search ends on machines with cycles too.
///
/// A lazy machine is searched blindly, which is quick if few paths come close to the best. If many do, copy it with
/// [`VectorWfst::from_machine`](super::VectorWfst::from_machine) first.
///
/// ```
/// use meant::wfst::{Arc, Search, TropicalWeight, VectorWfst, k_best};
///
/// let mut lattice = VectorWfst::new();
/// for (label, cost) in [(1, 3.0), (2, 1.0), (3, 2.0)] {
///     lattice.add_arc(0, Arc::new(label, label, TropicalWeight(cost), 1));
/// }
/// lattice.set_final(1, TropicalWeight(0.0));
///
/// let best: Vec<_> = k_best(&lattice, Search::new(2)).iter().map(|path| path.outputs()).collect();
/// assert_eq!(best, [[2], [3]]);
/// ```
pub fn k_best<M: Wfst<Weight: Cost>>(machine: M, search: Search) -> Vec<Path<M::Weight, M::State>> {
    paths(machine, search).collect()
}

/// What [`k_best`] returns, found one path at a time.
///
/// ```
/// use meant::wfst::{Search, TropicalWeight, VectorWfst, paths};
///
/// let endless = VectorWfst::builder().arc(0, 0, 'a', 'a', TropicalWeight(1.0)).final_state(0, TropicalWeight(0.0));
/// let lengths: Vec<_> = paths(endless.build(), Search::all()).map(|path| path.arcs.len()).take(3).collect();
/// assert_eq!(lengths, [0, 1, 2]);
/// ```
pub fn paths<M: Wfst<Weight: Cost>>(machine: M, search: Search) -> Paths<M> {
    let (mut frontier, remaining) = (Frontier::new(search), machine.remaining_costs());
    if let Some(start) = machine.start() {
        let least = remaining.as_ref().map_or(0.0, |remaining| remaining(start));
        frontier.push(NONE, least, 0.0, Arc::new(EPSILON, EPSILON, M::Weight::ONE, start), false);
    }
    Paths { machine, remaining, frontier, wanted: search.k }
}

/// The iterator that [`paths`] returns.
pub struct Paths<M: Wfst> {
    machine: M,
    remaining: Option<RemainingCosts<M::State>>,
    frontier: Frontier<M::Weight, M::State>,
    wanted: usize,
}

impl<M: Wfst<Weight: Cost>> Iterator for Paths<M> {
    type Item = Path<M::Weight, M::State>;

    fn next(&mut self) -> Option<Self::Item> {
        let Self { machine, remaining, frontier, wanted } = self;
        let ahead = |state| remaining.as_ref().map_or(0.0, |remaining| remaining(state));
        *wanted = wanted.checked_sub(1)?;
        loop {
            let index = frontier.pop()?;
            let Step { cost, arc, stops, .. } = frontier.steps[index as usize];
            if !frontier.visit(index) {
                continue;
            }
            if stops {
                frontier.ceiling = frontier.ceiling.min(cost + frontier.search.beam);
                return Some(frontier.path(index));
            }
            // A step's cost includes what lies ahead, so each arc adds only its detour from the best way on.
            let (least, stop) = (ahead(arc.next), machine.final_weight(arc.next));
            machine.for_each_arc(arc.next, |arc| {
                frontier.push(index, cost, arc.weight.cost() + ahead(arc.next) - least, arc, false);
            });
            frontier.push(index, cost, stop.cost() - least, Arc::new(EPSILON, EPSILON, stop, arc.next), true);
        }
    }
}

impl<M: Wfst> std::fmt::Debug for Paths<M> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Paths").field("search", &self.frontier.search).finish_non_exhaustive()
    }
}

const NONE: u32 = u32::MAX;

/// The last arc of a partial path. Paths share their beginnings through `parent`.
#[derive(Clone, Copy)]
struct Step<W, S> {
    arc: Arc<W, S>,
    parent: u32,
    cost: f32,
    /// The arc is no real one, but carries the final weight.
    stops: bool,
    /// Of all labels written so far, to tell most outputs apart without walking them.
    output_hash: u32,
    /// The step that visited the same state before this one.
    earlier_visit: u32,
}

struct Visits {
    count: u32,
    latest: u32,
}

struct Frontier<W, S> {
    search: Search,
    ceiling: f32,
    steps: Vec<Step<W, S>>,
    /// The cost's bits, which sort as the cost does, above the step's index.
    queue: BinaryHeap<Reverse<u64>>,
    /// Steps that cost no more than the one being expanded, and so need no sorting.
    free: Vec<u32>,
    /// `None` stands for having stopped.
    visits: FxHashMap<Option<S>, Visits>,
}

impl<W: Cost, S: Copy + Eq + Hash> Frontier<W, S> {
    fn new(search: Search) -> Self {
        const EXPECTED_STEPS: usize = 128;
        Self {
            search,
            ceiling: search.max_cost.min(f32::MAX),
            steps: Vec::with_capacity(EXPECTED_STEPS),
            queue: BinaryHeap::with_capacity(EXPECTED_STEPS),
            free: Vec::new(),
            visits: FxHashMap::with_capacity_and_hasher(EXPECTED_STEPS, Default::default()),
        }
    }

    #[inline]
    fn push(&mut self, parent: u32, parent_cost: f32, detour: f32, arc: Arc<W, S>, stops: bool) {
        let cost = parent_cost + detour;
        if cost <= self.ceiling {
            let index = self.steps.len() as u32;
            let mut output_hash = self.steps.get(parent as usize).map_or(0, |step| step.output_hash);
            if arc.output != EPSILON {
                output_hash = (output_hash.rotate_left(5) ^ arc.output).wrapping_mul(0x9E37_79B9);
            }
            self.steps.push(Step { arc, parent, cost, stops, output_hash, earlier_visit: NONE });
            if cost <= parent_cost {
                self.free.push(index);
            } else {
                self.queue.push(Reverse(u64::from(cost.max(0.0).to_bits()) << 32 | u64::from(index)));
            }
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<u32> {
        let index = self.free.pop().or_else(|| self.queue.pop().map(|Reverse(key)| key as u32))?;
        (self.steps[index as usize].cost <= self.ceiling).then_some(index)
    }

    /// Counts the step as a visit to its state, unless it cannot be part of a wanted path.
    #[inline]
    fn visit(&mut self, index: u32) -> bool {
        let step = &self.steps[index as usize];
        let state = (!step.stops).then_some(step.arc.next);
        let visits = self.visits.entry(state).or_insert(Visits { count: 0, latest: NONE });
        if visits.count as usize >= self.search.k {
            return false;
        }
        if self.search.distinct_outputs {
            let outputs = |from| trail(&self.steps, from).map(|arc| arc.output).filter(|&label| label != EPSILON);
            let mut earlier = visits.latest;
            while let Some(other) = self.steps.get(earlier as usize) {
                if other.output_hash == step.output_hash && outputs(earlier).eq(outputs(index)) {
                    return false;
                }
                earlier = other.earlier_visit;
            }
        }
        self.steps[index as usize].earlier_visit = visits.latest;
        *visits = Visits { count: visits.count + 1, latest: index };
        true
    }

    fn path(&self, last: u32) -> Path<W, S> {
        let Step { arc: stop, parent, .. } = self.steps[last as usize];
        let mut arcs: Vec<_> = trail(&self.steps, parent).collect();
        arcs.pop(); // The arc into the start state is no real one either.
        arcs.reverse();
        let weight = arcs.iter().fold(W::ONE, |weight, arc| weight.times(arc.weight)).times(stop.weight);
        Path { arcs, weight }
    }
}

/// The arcs that lead to a step, last first.
fn trail<W: Copy, S: Copy>(steps: &[Step<W, S>], from: u32) -> impl Iterator<Item = Arc<W, S>> {
    std::iter::successors(steps.get(from as usize), |step| steps.get(step.parent as usize)).map(|step| step.arc)
}
