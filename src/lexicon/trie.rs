use super::{EntryId, Lexicon};
use crate::wfst::{Arc, EPSILON, Label, Semiring, TropicalWeight, Wfst};

/// A lexicon that can grow. It keeps all its nodes in two vectors, so a small one is cheap to build for one query.
#[derive(Clone, Debug)]
pub struct Trie {
    nodes: Vec<Node>,
    /// Each node's edges lie together, sorted by label, with room for the next power of two of them.
    edges: Vec<Edge>,
    alphabet: Vec<Label>,
    len: usize,
}

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    first_edge: u32,
    edge_count: u32,
    entry: Option<EntryId>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Edge {
    label: Label,
    child: u32,
}

impl Trie {
    /// A lexicon with no entries.
    pub fn new() -> Self {
        Self { nodes: vec![Node::default()], edges: Vec::new(), alphabet: Vec::new(), len: 0 }
    }

    /// Adds an entry. If one was spelled the same, it is replaced and its id is returned.
    pub fn insert(&mut self, labels: &[Label], id: EntryId) -> Option<EntryId> {
        let mut node = 0;
        for &label in labels.iter().filter(|&&label| label != EPSILON) {
            node = self.child(node, label).unwrap_or_else(|| self.add_child(node, label));
        }
        let replaced = self.nodes[node as usize].entry.replace(id);
        self.len += usize::from(replaced.is_none());
        replaced
    }

    /// How many entries there are.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The ids of the entries, in the order of their spellings.
    pub(super) fn sorted_ids(&self) -> Vec<EntryId> {
        let (mut ids, mut open) = (Vec::with_capacity(self.len), vec![0]);
        while let Some(node) = open.pop() {
            ids.extend(self.nodes[node as usize].entry);
            open.extend(self.edges(node).iter().rev().map(|edge| edge.child));
        }
        ids
    }

    #[inline]
    fn edges(&self, node: u32) -> &[Edge] {
        let Node { first_edge, edge_count, .. } = self.nodes[node as usize];
        &self.edges[first_edge as usize..][..edge_count as usize]
    }

    #[inline]
    fn child(&self, node: u32, label: Label) -> Option<u32> {
        let edges = self.edges(node);
        edges.binary_search_by_key(&label, |edge| edge.label).ok().map(|at| edges[at].child)
    }

    fn add_child(&mut self, parent: u32, label: Label) -> u32 {
        let child = self.nodes.len() as u32;
        self.nodes.push(Node::default());
        let at = self.edges(parent).partition_point(|edge| edge.label < label);
        let node = &mut self.nodes[parent as usize];
        let count = node.edge_count as usize;
        if count == 0 || count.is_power_of_two() {
            let (old, new) = (node.first_edge as usize, self.edges.len());
            self.edges.extend_from_within(old..old + count);
            self.edges.resize(new + (2 * count).max(1), Edge::default());
            node.first_edge = new as u32;
        }
        node.edge_count += 1;
        let edges = &mut self.edges[node.first_edge as usize..][..=count];
        edges.copy_within(at..count, at + 1);
        edges[at] = Edge { label, child };
        if let Err(at) = self.alphabet.binary_search(&label) {
            self.alphabet.insert(at, label);
        }
        child
    }
}

impl Default for Trie {
    fn default() -> Self {
        Self::new()
    }
}

impl Lexicon for Trie {
    fn id(&self, labels: &[Label]) -> Option<EntryId> {
        let mut labels = labels.iter().filter(|&&label| label != EPSILON);
        self.nodes[labels.try_fold(0, |node, &label| self.child(node, label))? as usize].entry
    }

    fn alphabet(&self) -> &[Label] {
        &self.alphabet
    }
}

impl Wfst for Trie {
    type Weight = TropicalWeight;
    type State = u32;

    fn start(&self) -> Option<u32> {
        Some(0)
    }

    #[inline]
    fn final_weight(&self, node: u32) -> TropicalWeight {
        if self.nodes[node as usize].entry.is_some() { TropicalWeight::ONE } else { TropicalWeight::ZERO }
    }

    #[inline]
    fn for_each_arc(&self, node: u32, mut visit: impl FnMut(Arc<TropicalWeight, u32>)) {
        for edge in self.edges(node) {
            visit(Arc::new(edge.label, edge.label, TropicalWeight::ONE, edge.child));
        }
    }

    #[inline]
    fn for_each_match(
        &self,
        node: u32,
        input: Option<Label>,
        output: Option<Label>,
        mut visit: impl FnMut(Arc<TropicalWeight, u32>),
    ) {
        let Some(label) = input.or(output) else { return self.for_each_arc(node, visit) };
        if label != EPSILON
            && output.is_none_or(|output| output == label)
            && let Some(child) = self.child(node, label)
        {
            visit(Arc::new(label, label, TropicalWeight::ONE, child));
        }
    }
}
