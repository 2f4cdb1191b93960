//! Earley's algorithm, with the nodes of a lattice in place of positions in a string.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::forest::{Forest, Packing, Part, PartId};
use super::grammar::Next;
use super::{Grammar, Lattice, Node};
use crate::wfst::{Label, Semiring, TropicalWeight, VectorWfst, Wfst, remove_epsilons};

/// Parses lattices with one grammar, in time cubic in their nodes however many paths they have.
#[derive(Clone, Copy, Debug)]
pub struct Parser<'g> {
    grammar: &'g Grammar,
    beam: f32,
}

impl<'g> Parser<'g> {
    /// A parser that finds every parse.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, beam: f32::INFINITY }
    }

    /// Drops the partial parses that reach a node at an estimated cost this much above the best. That is faster, but
    /// may lose parses, even the best.
    #[must_use]
    pub fn beam(self, beam: f32) -> Self {
        Self { beam, ..self }
    }

    /// Every parse of every path.
    pub fn parse<'a>(&self, lattice: &'a Lattice) -> Forest<'a>
    where
        'g: 'a,
    {
        // This fails only on a cycle, and keeps the order of the nodes.
        let edges = remove_epsilons(&lattice.machine).unwrap_or_default();
        let mut chart = Chart::new(self.grammar, &edges, lattice);
        let mut sentences = Vec::new();
        for node in edges.states() {
            chart.fill(node, self.beam);
            let stop = edges.final_weight(node);
            let whole = chart.complete.get(&(chart.start, 0)).filter(|_| stop != TropicalWeight::ZERO);
            sentences.extend(whole.map(|&(part, _)| (part, stop.0)));
        }
        let Chart { mut parts, mut packings, .. } = chart;
        let root = parts.len() as PartId;
        parts.push(Part::Prefix);
        packings.extend(sentences.into_iter().map(|(part, cost)| Packing {
            of: root,
            left: None,
            right: Some(part),
            cost,
        }));
        Forest::new(self.grammar, lattice, edges, parts, packings)
    }
}

impl Grammar {
    /// Whether these words are a sentence.
    pub fn accepts(&self, words: &[&str]) -> bool {
        let lattice = words.iter().fold(Lattice::builder(), |lattice, word| lattice.choice([(*word, 0.0)])).build();
        lattice.is_ok_and(|lattice| !Parser::new(self).parse(&lattice).is_empty())
    }
}

/// A rule that has matched up to its dot, from the node `origin` to the one whose set holds it.
#[derive(Clone, Copy)]
struct Item {
    dot: u32,
    origin: Node,
    part: PartId,
    /// For the beam, as first found: the cost of the match, and that with all that came before it.
    inner: f32,
    forward: f32,
}

/// A way to an item, which may be in its set already.
struct Step {
    /// The item before its dot moved.
    from: Item,
    over: PartId,
    cost: f32,
}

struct Chart<'a> {
    grammar: &'a Grammar,
    start: Label,
    edges: &'a VectorWfst<TropicalWeight>,
    /// The grammar's label for each of the lattice's.
    known_as: Vec<Option<Label>>,
    parts: Vec<Part>,
    packings: Vec<Packing>,
    /// For each later node, the steps over a word that lead to it.
    scanned: Vec<Vec<Step>>,
    /// The items at a node that wait for a head.
    waiting: FxHashMap<(Node, Label), Vec<Item>>,

    // The rest is about the node in hand.
    node: Node,
    /// Its edges whose words the grammar has: the word, the end, the cost and the part.
    onward: Vec<(Label, Node, f32, PartId)>,
    items: FxHashMap<(u32, Node), PartId>,
    /// The heads that end here, by their origin, with their inner cost.
    complete: FxHashMap<(Label, Node), (PartId, f32)>,
    agenda: Vec<Item>,
}

impl<'a> Chart<'a> {
    fn new(grammar: &'a Grammar, edges: &'a VectorWfst<TropicalWeight>, lattice: &Lattice) -> Self {
        Chart {
            grammar,
            start: grammar.start(),
            edges,
            known_as: [None]
                .into_iter()
                .chain(lattice.words.iter().map(|(_, word)| grammar.words.label(word)))
                .collect(),
            parts: Vec::new(),
            packings: Vec::new(),
            scanned: edges.states().map(|_| Vec::new()).collect(),
            waiting: FxHashMap::default(),
            node: 0,
            onward: Vec::new(),
            items: FxHashMap::default(),
            complete: FxHashMap::default(),
            agenda: Vec::new(),
        }
    }

    fn fill(&mut self, node: Node, beam: f32) {
        self.node = node;
        self.items.clear();
        self.complete.clear();
        self.onward.clear();
        for (index, edge) in (0..).zip(self.edges.arcs(node)) {
            if let Some(word) = self.known_as[edge.output as usize] {
                let part = self.part(Part::Edge { from: node, index });
                self.packings.push(Packing { of: part, left: None, right: None, cost: edge.weight.0 });
                self.onward.push((word, edge.next, edge.weight.0, part));
            }
        }
        self.onward.sort_unstable_by_key(|&(word, ..)| word);
        if node == 0 {
            self.waiting.entry((0, self.start)).or_default();
            self.predict(self.start, 0.0);
            self.work();
        }
        let mut scanned = std::mem::take(&mut self.scanned[node as usize]);
        let forward = |step: &Step| step.from.forward + step.cost;
        scanned.sort_by(|a, b| forward(a).total_cmp(&forward(b)));
        let ceiling = scanned.first().map_or(0.0, forward) + beam;
        for step in scanned.into_iter().take_while(|step| forward(step) <= ceiling) {
            self.advance(step);
            self.work();
        }
    }

    fn work(&mut self) {
        while let Some(item) = self.agenda.pop() {
            match self.grammar.bodies[item.dot as usize] {
                Next::Word(word) => self.scan(item, word),
                Next::Rule(head) => self.wait(item, head),
                Next::Done { head } => self.finish(item, head),
            }
        }
    }

    fn scan(&mut self, item: Item, word: Label) {
        let first = self.onward.partition_point(|&(other, ..)| other < word);
        for &(_, to, cost, over) in self.onward[first..].iter().take_while(|&&(other, ..)| other == word) {
            self.scanned[to as usize].push(Step { from: item, over, cost });
        }
    }

    fn wait(&mut self, item: Item, head: Label) {
        match self.waiting.entry((self.node, head)) {
            Entry::Occupied(mut others) => others.get_mut().push(item),
            Entry::Vacant(none) => {
                none.insert(vec![item]);
                self.predict(head, item.forward);
            }
        }
        // The head may already have matched nothing here.
        if let Some(&(over, cost)) = self.complete.get(&(head, self.node)) {
            self.advance(Step { from: item, over, cost });
        }
    }

    fn predict(&mut self, head: Label, forward: f32) {
        let grammar = self.grammar;
        let words = self.onward.chunk_by(|a, b| a.0 == b.0).map(|edges| edges[0].0);
        let worded = words.filter_map(|word| grammar.by_first_word.get(&(head, word)));
        for &(dot, cost) in worded.chain(grammar.by_head.get(&head)).flatten() {
            let part = self.parts.len() as PartId;
            self.parts.push(Part::Prefix);
            self.packings.push(Packing { of: part, left: None, right: None, cost });
            self.agenda.push(Item { dot, origin: self.node, part, inner: cost, forward: forward + cost });
        }
    }

    fn finish(&mut self, item: Item, head: Label) {
        let known = self.complete.get(&(head, item.origin)).map(|&(part, _)| part);
        let over = known.unwrap_or_else(|| self.part(Part::Phrase { head }));
        self.packings.push(Packing { of: over, left: Some(item.part), right: None, cost: 0.0 });
        if known.is_none() {
            self.complete.insert((head, item.origin), (over, item.inner));
            let waiting = self.waiting.remove(&(item.origin, head)).unwrap_or_default();
            waiting.iter().for_each(|&from| self.advance(Step { from, over, cost: item.inner }));
            self.waiting.insert((item.origin, head), waiting);
        }
    }

    fn advance(&mut self, Step { from, over, cost }: Step) {
        let dot = from.dot + 1;
        let part = *self.items.entry((dot, from.origin)).or_insert_with(|| {
            let part = self.parts.len() as PartId;
            self.parts.push(Part::Prefix);
            self.agenda.push(Item {
                dot,
                origin: from.origin,
                part,
                inner: from.inner + cost,
                forward: from.forward + cost,
            });
            part
        });
        self.packings.push(Packing { of: part, left: Some(from.part), right: Some(over), cost: 0.0 });
    }

    fn part(&mut self, part: Part) -> PartId {
        self.parts.push(part);
        self.parts.len() as PartId - 1
    }
}
