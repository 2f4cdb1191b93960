//! A flat copy of a tree-sitter tree, in which parents, siblings and fields cost nothing to reach.

use super::grammar::{Grammar, NodeClass};
use super::parse::{Parsed, Shifts};
use super::rows::{NONE, Row};
use super::{Name, Span};
use crate::Language;

/// Every node of a tree, in source order.
pub struct Tree<'a> {
    language: Language,
    grammar: &'static Grammar,
    text: &'a str,
    shifts: &'a Shifts,
    rows: &'a [Row],
}

impl<'a> Tree<'a> {
    pub fn new(parsed: &'a Parsed) -> Tree<'a> {
        let Parsed { language, text, shifts, rows, .. } = parsed;
        Tree { language: *language, grammar: Grammar::of(*language), text, shifts, rows }
    }

    pub fn language(&self) -> Language {
        self.language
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

    pub fn kind_id(self) -> u16 {
        self.row().kind
    }

    pub fn kind(self) -> &'static str {
        self.tree.grammar.kind(self.row().kind)
    }

    pub fn class(self) -> NodeClass {
        self.tree.grammar.class(self.row().kind)
    }

    pub fn parent_class(self) -> NodeClass {
        self.parent().map_or(NodeClass::Other, Node::class)
    }

    /// The field of its parent that the node fills, or "".
    pub fn role(self) -> &'static str {
        self.tree.grammar.field(self.row().field)
    }

    pub fn is_named(self) -> bool {
        self.row().is_named
    }

    /// Whether it may stand anywhere, as a comment does.
    pub fn is_extra(self) -> bool {
        self.row().is_extra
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
        self.span_of(self.range())
    }

    /// Where the user's text has some bytes of the text that was parsed.
    pub fn span_of(self, range: std::ops::Range<usize>) -> Span {
        Span { start: self.tree.original_offset(range.start as u32), end: self.tree.original_offset(range.end as u32) }
    }

    /// The whole text that was parsed.
    pub fn source(self) -> &'a str {
        self.tree.text
    }

    pub fn text(self) -> &'a str {
        self.tree.text.get(self.range()).unwrap_or("")
    }

    /// The text, in the normal form in which the language compares names.
    pub fn name(self) -> Name {
        let (text, kind) = (self.text(), self.tree.grammar.kind_name(self.row().kind));
        *self.row().name.get_or_init(|| {
            if kind == text {
                kind
            } else if text.is_ascii() || self.class() != NodeClass::Identifier {
                Name::from(text)
            } else {
                Name::from(&(self.tree.language.lowering().normalize)(text))
            }
        })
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
