//! The best derivations of each part of a forest, cheapest first, by Knuth's generalisation of Dijkstra's algorithm.
//! A part takes no more than `k`, so the search ends on cyclic forests too.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::forest::{Forest, Part, PartId};
use super::tree::{Entry, Parse};
use crate::wfst::Label;

/// What two derivations must differ in to count as two.
#[derive(Clone, Copy, PartialEq)]
pub enum Distinct {
    Trees,
    Words,
}

/// A packing, with the rank of the derivation that it takes of each of its two parts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    packing: u32,
    ranks: [u32; 2],
}

struct Derivation {
    cost: f32,
    choice: Choice,
    /// Kept only where derivations are told apart by it.
    words: Rc<[Label]>,
}

pub struct Derivations<'f, 'a> {
    forest: &'f Forest<'a>,
    found: Vec<Vec<Derivation>>,
}

impl<'f, 'a> Derivations<'f, 'a> {
    pub fn find(forest: &'f Forest<'a>, k: usize, distinct: Distinct) -> Self {
        let mut this = Derivations { forest, found: forest.parts.iter().map(|_| Vec::new()).collect() };
        let mut users = vec![Vec::new(); forest.parts.len()];
        let mut queue = BinaryHeap::new();
        for (packing, at) in forest.packings.iter().zip(0..) {
            match (packing.left, packing.right) {
                (None, None) => queue.push(this.candidate(Choice { packing: at, ranks: [0, 0] })),
                (left, right) => [left, right].into_iter().enumerate().for_each(|(side, part)| {
                    part.into_iter().for_each(|part| users[part as usize].push((at, side)));
                }),
            }
        }
        let (mut seen, no_words) = (FxHashSet::default(), Rc::<[Label]>::from([]));
        while let Some(Reverse((cost, choice))) = queue.pop() {
            let part = forest.packings[choice.packing as usize].of;
            let rank = this.found[part as usize].len();
            if rank >= k {
                continue;
            }
            let words = if distinct == Distinct::Words { this.words(choice) } else { no_words.clone() };
            if distinct == Distinct::Words && !seen.insert((part, words.clone())) {
                continue;
            }
            this.found[part as usize].push(Derivation { cost: f32::from_bits(cost), choice, words });
            // A pair of ranks is of use only if fewer than `k` different results are at least as cheap.
            let partners = if distinct == Distinct::Words { k - rank } else { k / (rank + 1) };
            for &(at, side) in &users[part as usize] {
                let packing = forest.packings[at as usize];
                let others = [packing.right, packing.left][side].map_or(1, |other| this.found[other as usize].len());
                let is_twice = packing.left == packing.right && side == 1;
                for other in 0..(others - usize::from(is_twice)).min(partners) {
                    let ranks = if side == 0 { [rank, other] } else { [other, rank] }.map(|rank| rank as u32);
                    queue.push(this.candidate(Choice { packing: at, ranks }));
                }
            }
        }
        this
    }

    /// Costs are not negative, so their bits sort as they do.
    fn candidate(&self, choice: Choice) -> Reverse<(u32, Choice)> {
        let own = self.forest.packings[choice.packing as usize].cost.abs();
        Reverse((self.children(choice).fold(own, |sum, (_, child)| sum + child.cost).to_bits(), choice))
    }

    fn children(&self, choice: Choice) -> impl DoubleEndedIterator<Item = (PartId, &Derivation)> {
        let packing = self.forest.packings[choice.packing as usize];
        let sides = [packing.left, packing.right].into_iter().zip(choice.ranks);
        sides.filter_map(|(part, rank)| Some((part?, &self.found[part? as usize][rank as usize])))
    }

    fn word(&self, part: PartId) -> Option<Label> {
        let Part::Edge { from, index } = self.forest.parts[part as usize] else { return None };
        Some(self.forest.edges.arcs(from)[index as usize].output)
    }

    fn words(&self, choice: Choice) -> Rc<[Label]> {
        let own = self.word(self.forest.packings[choice.packing as usize].of);
        own.into_iter().chain(self.children(choice).flat_map(|(_, child)| child.words.iter().copied())).collect()
    }

    /// The derivations of the root.
    pub fn parses(&self) -> Vec<Parse<'a>> {
        self.found.last().into_iter().flatten().map(|root| self.parse(root)).collect()
    }

    fn parse(&self, root: &Derivation) -> Parse<'a> {
        let (mut entries, mut open) = (Vec::new(), Vec::new());
        open.extend(self.children(root.choice).map(|(part, child)| (part, child, 0)));
        while let Some((part, derivation, mut depth)) = open.pop() {
            if let Part::Phrase { head } = self.forest.parts[part as usize] {
                entries.extend(self.forest.grammar.heads.name(head).map(|text| Entry { text, is_word: false, depth }));
                depth += 1;
            }
            let word = self.word(part).and_then(|label| self.forest.lattice.words.name(label));
            entries.extend(word.map(|text| Entry { text, is_word: true, depth }));
            open.extend(self.children(derivation.choice).rev().map(|(part, child)| (part, child, depth)));
        }
        Parse::new(entries, root.cost)
    }
}
