//! All parses of a lattice, packed so that they share their parts.

use super::derivations::{Derivations, Distinct};
use super::{Grammar, Lattice, Node, Parse};
use crate::wfst::{Label, TropicalWeight, VectorWfst, Wfst, connect};

pub(super) type PartId = u32;

/// Something that parses are made of.
#[derive(Clone, Copy, Debug)]
pub(super) enum Part {
    /// An edge of the lattice, by its place among those of its node.
    Edge { from: Node, index: u32 },
    /// A head, between two nodes.
    Phrase { head: Label },
    /// The body of a rule up to some place, between two nodes. The root of the forest is one too.
    Prefix,
}

/// One way to make a part, from at most two others.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packing {
    pub of: PartId,
    pub left: Option<PartId>,
    pub right: Option<PartId>,
    pub cost: f32,
}

/// Every parse of every path of a lattice. A parse costs what its edges and its rules do.
#[derive(Clone, Debug)]
pub struct Forest<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) lattice: &'a Lattice,
    /// The lattice without its epsilon edges.
    pub(super) edges: VectorWfst<TropicalWeight>,
    /// The last is the root.
    pub(super) parts: Vec<Part>,
    /// Only those that some whole parse uses.
    pub(super) packings: Vec<Packing>,
}

/// How much a grammar rules out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The lattice's edges, once its epsilon edges are removed.
    pub edges: usize,
    /// Those that some parse uses.
    pub kept_edges: usize,
    /// The lattice's [paths](Lattice::path_count).
    pub paths: u64,
    /// Those of the [filtered](Forest::filtered) lattice.
    pub kept_paths: u64,
    /// The partial parses that were made, which measures the parser's work.
    pub chart_size: usize,
}

impl<'a> Forest<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        lattice: &'a Lattice,
        edges: VectorWfst<TropicalWeight>,
        parts: Vec<Part>,
        packings: Vec<Packing>,
    ) -> Self {
        // Links the packings of each part into a list, and follows those that the root leads to.
        let (mut latest, mut earlier) = (vec![None; parts.len()], Vec::with_capacity(packings.len()));
        (0..).zip(&packings).for_each(|(at, packing)| earlier.push(latest[packing.of as usize].replace(at as u32)));
        let (mut used, mut open) = (Vec::new(), vec![parts.len() as PartId - 1]);
        while let Some(part) = open.pop() {
            for at in std::iter::successors(latest[part as usize].take(), |&at| earlier[at as usize]) {
                let packing = packings[at as usize];
                open.extend(packing.left.into_iter().chain(packing.right));
                used.push(packing);
            }
        }
        Forest { grammar, lattice, edges, parts, packings: used }
    }

    /// Whether the grammar accepts no path.
    pub fn is_empty(&self) -> bool {
        self.packings.is_empty()
    }

    /// The cheapest parse.
    pub fn best(&self) -> Option<Parse<'a>> {
        self.k_best(1).pop()
    }

    /// The `k` cheapest parses, cheapest first. Several may have the same words.
    pub fn k_best(&self, k: usize) -> Vec<Parse<'a>> {
        Derivations::find(self, k, Distinct::Trees).parses()
    }

    /// The cheapest parse of each of the `k` cheapest sequences of words, cheapest first.
    pub fn k_best_sentences(&self, k: usize) -> Vec<Parse<'a>> {
        Derivations::find(self, k, Distinct::Words).parses()
    }

    /// Every parse, cheapest first, unless there are more than `limit`. A cyclic grammar can give infinitely many.
    pub fn all(&self, limit: usize) -> Option<Vec<Parse<'a>>> {
        Some(self.k_best(limit.saturating_add(1))).filter(|parses| parses.len() <= limit)
    }

    /// The lattice of the edges that some parse uses. It has every accepted path, and may have others that combine
    /// edges of different parses; [`k_best_sentences`](Self::k_best_sentences) has only the accepted ones.
    pub fn filtered(&self) -> Lattice {
        let mut used: Vec<(Node, u32)> = self
            .packings
            .iter()
            .filter_map(|packing| match self.parts[packing.of as usize] {
                Part::Edge { from, index } => Some((from, index)),
                _ => None,
            })
            .collect();
        used.sort_unstable();
        let mut kept = VectorWfst::new();
        used.into_iter().for_each(|(from, index)| kept.add_arc(from, self.edges.arcs(from)[index as usize]));
        for node in self.edges.states().filter(|_| !self.is_empty()) {
            kept.set_final(node, self.edges.final_weight(node));
        }
        Lattice { machine: connect(&kept), words: self.lattice.words.clone() }
    }

    /// How much of the lattice is left, and what it took to find out.
    pub fn statistics(&self) -> Statistics {
        let filtered = self.filtered();
        Statistics {
            edges: self.edges.arc_count(),
            kept_edges: filtered.machine.arc_count(),
            paths: self.lattice.path_count(),
            kept_paths: filtered.path_count(),
            chart_size: self.parts.len(),
        }
    }
}
