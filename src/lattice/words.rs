//! The lattice itself.

use crate::wfst::{
    Arc, EPSILON, Label, Search, Semiring, Symbols, TropicalWeight, VectorWfst, Wfst, WfstError, determinize, paths,
};

/// A place between words. Every edge leads to a higher node.
pub type Node = u32;

/// More nodes than this are a mistake in their numbering.
const MAX_NODES: Node = 1 << 24;

/// Many readings of one text, as a graph of words without cycles. Each path from the first node to the last is one.
#[derive(Clone, Debug)]
pub struct Lattice {
    pub(super) machine: VectorWfst<TropicalWeight>,
    pub(super) words: Symbols,
}

/// One path through a lattice.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading<'a> {
    /// Its words, in order.
    pub words: Vec<&'a str>,
    /// The sum of its costs. Lower is better.
    pub cost: f32,
}

/// Why a lattice could not be built.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LatticeError {
    /// An edge does not lead to a higher node, or leads past the highest that there can be.
    #[error("the edge from node {from} to node {to} must lead to a higher node, below {MAX_NODES}")]
    Edge {
        /// Where it starts.
        from: Node,
        /// Where it ends.
        to: Node,
    },
    /// A cost is negative, infinite or not a number.
    #[error("a cost must be finite and not negative, but one is {0}")]
    Cost(f32),
}

/// Collects the edges of a [`Lattice`]. Paths start at node 0 and end at the highest node.
#[derive(Clone, Debug)]
#[must_use]
pub struct LatticeBuilder {
    lattice: Lattice,
    error: Option<LatticeError>,
}

impl LatticeBuilder {
    /// Adds an edge for a word. The empty word makes an epsilon edge, by which a path skips ahead.
    pub fn edge(mut self, from: Node, to: Node, word: &str, cost: f32) -> Self {
        if from >= to || to >= MAX_NODES {
            self.error.get_or_insert(LatticeError::Edge { from, to });
        } else if !(0.0..f32::INFINITY).contains(&cost) {
            self.error.get_or_insert(LatticeError::Cost(cost));
        } else {
            let label = if word.is_empty() { EPSILON } else { self.lattice.words.add(word) };
            self.lattice.machine.add_arc(from, Arc::new(label, label, TropicalWeight(cost), to));
        }
        self
    }

    /// Adds a new last node, reached from the one before by any of these words.
    pub fn choice<'w>(mut self, words: impl IntoIterator<Item = (&'w str, f32)>) -> Self {
        let to = self.lattice.machine.add_state();
        words.into_iter().fold(self, |builder, (word, cost)| builder.edge(to - 1, to, word, cost))
    }

    /// The lattice, or the first mistake in it.
    pub fn build(mut self) -> Result<Lattice, LatticeError> {
        let machine = &mut self.lattice.machine;
        machine.set_final(machine.states().end - 1, TropicalWeight::ONE);
        self.error.map_or(Ok(self.lattice), Err)
    }
}

impl Lattice {
    /// Starts to build a lattice.
    pub fn builder() -> LatticeBuilder {
        let machine = VectorWfst::builder().start(0).build();
        LatticeBuilder { lattice: Lattice { machine, words: Symbols::new() }, error: None }
    }

    /// The lattice as a machine, to compose or draw. [`words`](Self::words) names its labels.
    pub fn machine(&self) -> &VectorWfst<TropicalWeight> {
        &self.machine
    }

    /// The words on the edges.
    pub fn words(&self) -> &Symbols {
        &self.words
    }

    /// How many paths there are, or [`u64::MAX`] if there are more than that.
    pub fn path_count(&self) -> u64 {
        let mut counts = vec![0_u64; self.machine.state_count()];
        for node in self.machine.states().rev() {
            let stops = u64::from(self.machine.final_weight(node) != TropicalWeight::ZERO);
            let onward = self.machine.arcs(node).iter().map(|edge| counts[edge.next as usize]);
            counts[node as usize] = onward.fold(stops, u64::saturating_add);
        }
        self.machine.start().map_or(0, |start| counts[start as usize])
    }

    /// The cheapest path, by Viterbi's algorithm.
    pub fn viterbi(&self) -> Option<Reading<'_>> {
        // For each node, the cost from it to the end and the edge to take.
        let mut best = vec![(f32::INFINITY, None); self.machine.state_count()];
        for node in self.machine.states().rev() {
            let onward =
                self.machine.arcs(node).iter().map(|edge| (edge.weight.0 + best[edge.next as usize].0, Some(edge)));
            let stop = (self.machine.final_weight(node).0, None);
            best[node as usize] = onward.fold(stop, |best, way| if way.0 < best.0 { way } else { best });
        }
        let (cost, first) = best[self.machine.start()? as usize];
        let edges = std::iter::successors(first, |edge| best[edge.next as usize].1);
        cost.is_finite().then(|| self.reading(edges.map(|edge| edge.output), cost))
    }

    /// Every path, cheapest first, each found only when it is asked for.
    pub fn paths(&self) -> impl Iterator<Item = Reading<'_>> {
        paths(&self.machine, Search::all()).map(|path| self.reading(path.outputs(), path.weight.0))
    }

    /// The lattice in which each sequence of words has one path, at its lowest cost, so that the best paths all differ.
    pub fn distinct(&self, max_nodes: usize) -> Result<Lattice, WfstError> {
        Ok(Lattice { machine: in_order(&determinize(&self.machine, max_nodes)?), words: self.words.clone() })
    }

    fn reading(&self, labels: impl IntoIterator<Item = Label>, cost: f32) -> Reading<'_> {
        let words = labels.into_iter().filter(|&label| label != EPSILON).filter_map(|label| self.words.name(label));
        Reading { words: words.collect(), cost }
    }
}

/// Renumbers a connected machine without cycles so that every arc leads to a higher state.
fn in_order(machine: &VectorWfst<TropicalWeight>) -> VectorWfst<TropicalWeight> {
    let mut waiting = vec![0_u32; machine.state_count()];
    machine.states().flat_map(|state| machine.arcs(state)).for_each(|arc| waiting[arc.next as usize] += 1);
    let (mut order, mut numbers) = (Vec::from_iter(machine.start()), vec![0; machine.state_count()]);
    for at in 0..machine.state_count() {
        numbers[order[at] as usize] = at as Node;
        for arc in machine.arcs(order[at]) {
            waiting[arc.next as usize] -= 1;
            order.extend((waiting[arc.next as usize] == 0).then_some(arc.next));
        }
    }
    let mut ordered = VectorWfst::new();
    for (node, state) in (0..).zip(order) {
        ordered.set_final(node, machine.final_weight(state));
        machine
            .arcs(state)
            .iter()
            .for_each(|arc| ordered.add_arc(node, Arc { next: numbers[arc.next as usize], ..*arc }));
    }
    ordered
}
