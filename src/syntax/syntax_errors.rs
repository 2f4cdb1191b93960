//! The parts of a file that the grammar rejected, as half-typed code always has.

use super::grammar::NodeClass;
use std::ops::Range;

use super::FileFacts;
use super::tokens::is_identifier;
use super::tree::{Node, Tree};

/// The nodes that the grammar found no place for, or had to make up.
pub fn error_nodes<'t>(tree: &'t Tree) -> impl Iterator<Item = Node<'t>> {
    let is_misparsed = tree.language().lowering().is_misparsed;
    tree.root().descendants().filter(move |&node| {
        let is_loose = match node.class() {
            NodeClass::Error => node.is_leaf(),
            NodeClass::Comment | NodeClass::Statement => false,
            _ => node.parent_class() == NodeClass::Error,
        };
        is_loose || node.is_missing() || is_misparsed(node)
    })
}

/// Notes the names on the lines with errors, and drops the references there.
pub fn set_aside(tree: &Tree, facts: &mut FileFacts) {
    let mut lines: Vec<Range<usize>> = error_nodes(tree).map(|node| lines_of(tree.text(), node)).collect();
    if lines.is_empty() {
        return;
    }
    facts.has_syntax_errors = true;
    lines.sort_by_key(|line| line.start);
    lines.dedup_by(|next, earlier| {
        let overlaps = next.start <= earlier.end;
        earlier.end = if overlaps { earlier.end.max(next.end) } else { earlier.end };
        overlaps
    });
    let is_on_error_line = |at: usize| {
        let started = lines.partition_point(|line| line.start <= at);
        started > 0 && at < lines[started - 1].end
    };
    let mut dropped = Vec::new();
    for node in tree.root().descendants().filter(|node| node.is_leaf() && is_on_error_line(node.range().start)) {
        dropped.push(node.span());
        if is_identifier(node.text()) {
            facts.words.doubtful.insert(node.name());
        }
    }
    facts.references.retain(|reference| {
        let started = dropped.partition_point(|span| span.start <= reference.span.start);
        started == 0 || dropped[started - 1].end <= reference.span.start
    });
}

/// The node with the rest of its first and last line.
pub fn lines_of(text: &str, node: Node) -> Range<usize> {
    // Bounded, so that many errors on one enormous line stay cheap.
    const REACH: usize = 500;
    let (bytes, range) = (text.as_bytes(), node.range());
    let before = bytes[..range.start].iter().rev().take(REACH).take_while(|&&byte| byte != b'\n').count();
    let after = bytes[range.end..].iter().take(REACH).take_while(|&&byte| byte != b'\n').count();
    range.start - before..range.end + after
}
