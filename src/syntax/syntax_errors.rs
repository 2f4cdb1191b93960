//! The parts of a file that the grammar rejected, as half-typed code always has.

use std::ops::Range;

use super::FileFacts;
use super::tokens::is_identifier;
use super::tree::{Node, Tree};

/// The nodes that the grammar found no place for, or had to make up.
pub fn error_nodes<'t>(tree: &'t Tree) -> impl Iterator<Item = Node<'t>> {
    let is_misparsed = tree.grammar().lowering.is_misparsed;
    tree.root().descendants().filter(move |&node| {
        let is_loose =
            if node.kind() == "ERROR" { node.is_leaf() } else { node.parent_kind() == "ERROR" && !is_whole(node) };
        is_loose || node.is_missing() || is_misparsed(node)
    })
}

/// A statement that parsed by itself stays usable inside an error.
fn is_whole(node: Node) -> bool {
    ["comment", "statement", "definition", "declaration", "item"].iter().any(|suffix| node.kind().ends_with(suffix))
}

/// Notes the names on the damaged lines, and drops the references there.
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
    let has_syntax_errors = |at: usize| {
        let started = lines.partition_point(|line| line.start <= at);
        started > 0 && at < lines[started - 1].end
    };
    let mut dropped = Vec::new();
    for node in tree.root().descendants().filter(|node| node.is_leaf() && has_syntax_errors(node.range().start)) {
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
