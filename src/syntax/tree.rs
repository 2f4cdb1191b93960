//! A flat copy of a tree-sitter tree, in which parents, siblings and fields cost nothing to reach.

use rustc_hash::FxHashMap;
use tree_sitter::{QueryCursor, StreamingIterator};

use super::grammar::Grammar;
use super::parse::{LimitError, MAX_NESTING, Parsed};
use super::{Name, Span};

/// What a capture in `queries/` says about a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// `@scope.block`: its declarations end with it.
    Block,
    /// `@scope.dynamic`: a block in which any name may exist.
    DynamicBlock,
    /// `@bind.variable`: a pattern whose names hold values of no known type.
    BindVariable,
    /// `@bind.label`
    BindLabel,
    /// `@reference.label`
    ReferenceLabel,
    /// `@skip`: holds no references.
    Skip,
    /// `@opens.module`: code that adds names to its module at run time.
    OpensModule,
}

impl Mark {
    /// Captures that start with `_` only serve a predicate.
    pub fn from_capture(name: &str) -> Option<Mark> {
        Some(match name {
            "scope.block" => Mark::Block,
            "scope.dynamic" => Mark::DynamicBlock,
            "bind.variable" => Mark::BindVariable,
            "bind.label" => Mark::BindLabel,
            "reference.label" => Mark::ReferenceLabel,
            "skip" => Mark::Skip,
            "opens.module" => Mark::OpensModule,
            _ if name.starts_with('_') => return None,
            _ => unreachable!("an embedded query has the unknown capture @{name}"),
        })
    }
}

struct Row {
    start: u32,
    end: u32,
    parent: u32,
    previous: u32,
    /// The index after the node's last descendant.
    after: u32,
    kind: u16,
    field: u16,
    is_named: bool,
    is_extra: bool,
    is_missing: bool,
    mark: Option<Mark>,
}

const NONE: u32 = u32::MAX;

/// From each offset of a parsed text on, how far the user's text is shifted against it.
pub type Shifts = Vec<(u32, i64)>;

/// Every node of a tree, in source order.
pub struct Tree<'a> {
    grammar: &'static Grammar,
    text: &'a str,
    shifts: &'a Shifts,
    rows: Vec<Row>,
}

impl<'a> Tree<'a> {
    /// The tree with the marks of its language's query.
    pub fn marked(parsed: &'a Parsed) -> Result<Tree<'a>, LimitError> {
        let (mut tree, ids) = Tree::with_ids(parsed)?;
        let marks = marks(parsed);
        tree.rows.iter_mut().zip(ids).for_each(|(row, id)| row.mark = marks.get(&id).copied());
        Ok(tree)
    }

    pub fn unmarked(parsed: &'a Parsed) -> Result<Tree<'a>, LimitError> {
        Ok(Tree::with_ids(parsed)?.0)
    }

    fn with_ids(parsed: &'a Parsed) -> Result<(Tree<'a>, Vec<usize>), LimitError> {
        let grammar = Grammar::of(parsed.language);
        let mut rows: Vec<Row> = Vec::with_capacity(parsed.tree.root_node().descendant_count());
        let mut ids = Vec::with_capacity(rows.capacity());
        let mut cursor = parsed.tree.walk();
        let (mut parent, mut previous, mut depth) = (NONE, NONE, 0);
        'nodes: loop {
            let (node, index) = (cursor.node(), rows.len() as u32);
            ids.push(node.id());
            rows.push(Row {
                start: node.start_byte() as u32,
                end: node.end_byte() as u32,
                parent,
                previous,
                after: index + 1,
                kind: node.kind_id(),
                field: cursor.field_id().map_or(0, |field| field.get()),
                is_named: node.is_named(),
                is_extra: node.is_extra() && !node.is_error(),
                is_missing: node.is_missing(),
                mark: None,
            });
            if cursor.goto_first_child() {
                (parent, previous, depth) = (index, NONE, depth + 1);
                if depth > MAX_NESTING {
                    return Err(LimitError::Nesting);
                }
                continue;
            }
            previous = index;
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    break 'nodes;
                }
                rows[parent as usize].after = rows.len() as u32;
                (previous, parent, depth) = (parent, rows[parent as usize].parent, depth - 1);
            }
        }
        Ok((Tree { grammar, text: &parsed.text, shifts: &parsed.shifts, rows }, ids))
    }

    pub fn grammar(&self) -> &'static Grammar {
        self.grammar
    }

    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    /// The text that was parsed.
    pub fn text(&self) -> &str {
        self.text
    }

    fn original_offset(&self, offset: u32) -> u32 {
        let passed = self.shifts.partition_point(|&(from, _)| from <= offset);
        let shift = passed.checked_sub(1).map_or(0, |last| self.shifts[last].1);
        (i64::from(offset) + shift).max(0) as u32
    }
}

fn marks(parsed: &Parsed) -> FxHashMap<usize, Mark> {
    let (query, capture_marks) = Grammar::of(parsed.language).query();
    let mut marks = FxHashMap::default();
    let mut cursor = QueryCursor::new();
    let mut matches = cursor.matches(query, parsed.tree.root_node(), parsed.text.as_bytes());
    while let Some(found) = matches.next() {
        for capture in found.captures() {
            if let Some(mark) = capture_marks[capture.index as usize] {
                marks.insert(capture.node.id(), mark);
            }
        }
    }
    marks
}

/// One node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree<'a>,
    index: u32,
}

impl<'a> Node<'a> {
    fn row(self) -> &'a Row {
        &self.tree.rows[self.index as usize]
    }

    fn at(self, index: u32) -> Option<Node<'a>> {
        (index != NONE).then_some(Node { tree: self.tree, index })
    }

    pub fn kind(self) -> &'static str {
        self.tree.grammar.kind(self.row().kind)
    }

    /// The field of its parent that the node fills, or "".
    pub fn role(self) -> &'static str {
        self.tree.grammar.field(self.row().field)
    }

    pub fn mark(self) -> Option<Mark> {
        self.row().mark
    }

    pub fn is_named(self) -> bool {
        self.row().is_named
    }

    pub fn is_missing(self) -> bool {
        self.row().is_missing
    }

    pub fn is_leaf(self) -> bool {
        self.row().after == self.index + 1
    }

    /// The node's bytes in the text that was parsed.
    pub fn range(self) -> std::ops::Range<usize> {
        self.row().start as usize..self.row().end as usize
    }

    /// The node's bytes in the user's text.
    pub fn span(self) -> Span {
        Span { start: self.tree.original_offset(self.row().start), end: self.tree.original_offset(self.row().end) }
    }

    pub fn text(self) -> &'a str {
        self.tree.text.get(self.range()).unwrap_or("")
    }

    pub fn name(self) -> Name {
        Name::from(self.text())
    }

    pub fn parent(self) -> Option<Node<'a>> {
        self.at(self.row().parent)
    }

    pub fn parent_kind(self) -> &'static str {
        self.parent().map_or("", Node::kind)
    }

    /// The siblings before the node, nearest first, with comments and punctuation.
    pub fn preceding(self) -> impl Iterator<Item = Node<'a>> {
        std::iter::successors(self.at(self.row().previous), |node| node.at(node.row().previous))
    }

    /// Every child, with comments and punctuation.
    pub fn all_children(self) -> impl Iterator<Item = Node<'a>> {
        let within = move |index: u32| (index < self.row().after).then_some(Node { tree: self.tree, index });
        std::iter::successors(within(self.index + 1), move |child| within(child.row().after))
    }

    /// The named children, without comments.
    pub fn children(self) -> impl Iterator<Item = Node<'a>> {
        self.all_children().filter(|child| child.is_named() && !child.row().is_extra)
    }

    pub fn first_child(self) -> Option<Node<'a>> {
        self.children().next()
    }

    pub fn field(self, name: &str) -> Option<Node<'a>> {
        self.all_children().find(|child| child.role() == name)
    }

    /// The text of a field, or "".
    pub fn field_text(self, name: &str) -> &'a str {
        self.field(name).map_or("", Node::text)
    }

    /// The first child of a kind, named or not.
    pub fn child(self, kind: &str) -> Option<Node<'a>> {
        self.all_children().find(|child| child.kind() == kind)
    }

    /// The node and all below it, in source order.
    pub fn descendants(self) -> impl Iterator<Item = Node<'a>> {
        (self.index..self.row().after).map(move |index| Node { tree: self.tree, index })
    }
}
