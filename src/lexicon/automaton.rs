use super::{EntryId, Lexicon, Trie};
use crate::wfst::{Arc, EPSILON, Label, Semiring, StateId, TropicalWeight, VectorWfst, Wfst, minimize};

/// A lexicon that cannot change, and shares the endings of its entries as well as their beginnings. For a natural
/// language it is several times smaller than a [`Trie`].
///
/// ```
/// use meant::lexicon::{Lexicon, MinimalAutomaton, Trie, labels};
///
/// let mut trie = Trie::new();
/// for (id, word) in (0..).zip(["top", "tops", "tap", "taps"]) {
///     trie.insert(&labels(word), id);
/// }
/// let automaton = MinimalAutomaton::from(&trie);
/// assert_eq!((automaton.state_count(), automaton.id(&labels("tap"))), (5, Some(2)));
/// ```
#[derive(Clone, Debug)]
pub struct MinimalAutomaton {
    nodes: Vec<Node>,
    /// Each node's lie together, sorted by label.
    edges: Vec<Edge>,
    /// Of the entries in sorted order. A state stands for many entries, so it cannot hold an id.
    ids: Vec<EntryId>,
    alphabet: Vec<Label>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    edges_end: u32,
    is_final: bool,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    label: Label,
    next: StateId,
    /// How many entries through its node sort before those through it.
    skipped: u32,
}

impl From<&Trie> for MinimalAutomaton {
    fn from(trie: &Trie) -> Self {
        // A trie is deterministic and has no cycles, so this cannot fail.
        let machine = minimize(&VectorWfst::reachable(trie)).unwrap_or_default();
        let is_final = |state| machine.final_weight(state) != TropicalWeight::ZERO;
        // How many entries each state leads to, children first.
        let (mut counts, mut open) = (vec![0; machine.state_count()], Vec::from_iter(machine.start()));
        while let Some(&state) = open.last() {
            let children = machine.arcs(state).iter().map(|arc| arc.next);
            let waiting = open.len();
            open.extend(children.clone().filter(|&child| counts[child as usize] == 0));
            if open.len() == waiting {
                counts[state as usize] =
                    u32::from(is_final(state)) + children.map(|it| counts[it as usize]).sum::<u32>();
                open.pop();
            }
        }
        let (mut nodes, mut edges) = (Vec::with_capacity(counts.len()), Vec::with_capacity(machine.arc_count()));
        for state in machine.states() {
            let mut skipped = u32::from(is_final(state));
            for arc in machine.arcs(state) {
                edges.push(Edge { label: arc.input, next: arc.next, skipped });
                skipped += counts[arc.next as usize];
            }
            nodes.push(Node { edges_end: edges.len() as u32, is_final: is_final(state) });
        }
        Self { nodes, edges, ids: trie.sorted_ids(), alphabet: trie.alphabet().to_vec() }
    }
}

impl MinimalAutomaton {
    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    fn edges(&self, state: StateId) -> &[Edge] {
        let start = state.checked_sub(1).map_or(0, |before| self.nodes[before as usize].edges_end);
        &self.edges[start as usize..self.nodes[state as usize].edges_end as usize]
    }

    #[inline]
    fn edge(&self, state: StateId, label: Label) -> Option<&Edge> {
        let edges = self.edges(state);
        edges.binary_search_by_key(&label, |edge| edge.label).ok().map(|at| &edges[at])
    }
}

impl Lexicon for MinimalAutomaton {
    fn id(&self, labels: &[Label]) -> Option<EntryId> {
        let step = |(state, rank), &label| self.edge(state, label).map(|edge| (edge.next, rank + edge.skipped));
        let (state, rank) = labels.iter().filter(|&&label| label != EPSILON).try_fold((self.start()?, 0), step)?;
        self.nodes[state as usize].is_final.then(|| self.ids[rank as usize])
    }

    fn alphabet(&self) -> &[Label] {
        &self.alphabet
    }
}

impl Wfst for MinimalAutomaton {
    type Weight = TropicalWeight;
    type State = StateId;

    fn start(&self) -> Option<StateId> {
        (!self.nodes.is_empty()).then_some(0)
    }

    #[inline]
    fn final_weight(&self, state: StateId) -> TropicalWeight {
        if self.nodes[state as usize].is_final { TropicalWeight::ONE } else { TropicalWeight::ZERO }
    }

    #[inline]
    fn for_each_arc(&self, state: StateId, visit: impl FnMut(Arc<TropicalWeight, StateId>)) {
        self.edges(state).iter().map(Edge::arc).for_each(visit);
    }

    #[inline]
    fn for_each_match(
        &self,
        state: StateId,
        input: Option<Label>,
        output: Option<Label>,
        visit: impl FnMut(Arc<TropicalWeight, StateId>),
    ) {
        let Some(label) = input.or(output) else { return self.for_each_arc(state, visit) };
        self.edge(state, label).map(Edge::arc).into_iter().filter(|arc| arc.matches(input, output)).for_each(visit);
    }
}

impl Edge {
    #[inline]
    fn arc(&self) -> Arc<TropicalWeight, StateId> {
        Arc::new(self.label, self.label, TropicalWeight::ONE, self.next)
    }
}
