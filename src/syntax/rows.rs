//! Copies a tree-sitter tree into a table, one row a node in source order.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::Name;
use super::limits::{LimitError, MAX_NESTING};

pub const NONE: u32 = u32::MAX;
/// A smaller subtree is walked again as quickly as it is looked up.
const MIN_REUSED_ROWS: u32 = 8;

#[derive(Clone)]
pub struct Row {
    /// The node's address, which two living trees share only if they share the node.
    id: usize,
    pub start: u32,
    pub end: u32,
    pub parent: u32,
    pub previous: u32,
    /// The index after the node's last descendant.
    pub after: u32,
    pub kind: u16,
    pub field: u16,
    depth: u16,
    pub is_named: bool,
    pub is_extra: bool,
    pub is_missing: bool,
    pub name: OnceCell<Name>,
}

/// The rows of `tree`. What it shares with an earlier tree, which must still exist, is copied from that one's rows.
pub fn flatten(tree: &tree_sitter::Tree, earlier: &[Row]) -> Result<Vec<Row>, LimitError> {
    // The root's address is that of its tree.
    let large = earlier.iter().zip(0..).skip(1).filter(|(row, index)| row.after - index > MIN_REUSED_ROWS);
    let reusable: FxHashMap<usize, u32> = large.map(|(row, index)| (row.id, index)).collect();
    let mut rows: Vec<Row> = Vec::with_capacity(tree.root_node().descendant_count());
    let mut cursor = tree.walk();
    let (mut parent, mut previous, mut depth) = (NONE, NONE, 0);
    loop {
        let (node, index) = (cursor.node(), rows.len() as u32);
        rows.push(Row {
            id: node.id(),
            start: node.start_byte() as u32,
            end: node.end_byte() as u32,
            parent,
            previous,
            after: index + 1,
            kind: node.kind_id(),
            field: cursor.field_id().map_or(0, |field| field.get()),
            depth: within_limit(depth)?,
            is_named: node.is_named(),
            is_extra: node.is_extra() && !node.is_error(),
            is_missing: node.is_missing(),
            name: OnceCell::new(),
        });
        if node.child_count() > 0 {
            if let Some(&twin) = reusable.get(&node.id()) {
                copy_descendants(&mut rows, earlier, twin)?;
            } else if cursor.goto_first_child() {
                (parent, previous, depth) = (index, NONE, depth + 1);
                continue;
            }
        }
        previous = index;
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return Ok(rows);
            }
            rows[parent as usize].after = rows.len() as u32;
            (previous, parent, depth) = (parent, rows[parent as usize].parent, depth - 1);
        }
    }
}

/// Gives the last of `rows` the descendants that `twin` has in `earlier`.
fn copy_descendants(rows: &mut Vec<Row>, earlier: &[Row], twin: u32) -> Result<(), LimitError> {
    let (index, old) = (rows.len() as u32 - 1, &earlier[twin as usize]);
    let new = &mut rows[index as usize];
    let moved = |at: u32| if at == NONE { NONE } else { at - twin + index };
    let (start, depth) = (new.start, new.depth);
    new.after = moved(old.after);
    for row in &earlier[twin as usize + 1..old.after as usize] {
        rows.push(Row {
            start: row.start - old.start + start,
            end: row.end - old.start + start,
            parent: moved(row.parent),
            previous: moved(row.previous),
            after: moved(row.after),
            depth: within_limit(row.depth - old.depth + depth)?,
            ..row.clone()
        });
    }
    Ok(())
}

fn within_limit(depth: u16) -> Result<u16, LimitError> {
    if usize::from(depth) > MAX_NESTING { Err(LimitError::Nesting) } else { Ok(depth) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language;
    use crate::syntax::parse::Parsed;

    #[test]
    fn copied_rows_are_those_of_a_walk() {
        let describe = |it: &Row| (it.start, it.end, it.parent, it.previous, it.after, it.kind, it.field, it.depth);
        let mut rng = fastrand::Rng::with_seed(1);
        let text = "fn f(a: u8) -> u8 {\n    if a > 1 { g(a - 1, [2, 3]) } else { a * (4 + 5) }\n}\n".repeat(6);
        let mut parsed = Parsed::new(Language::Rust, text, None).unwrap();
        for _ in 0..300 {
            let (mut text, at) = (parsed.text.clone(), rng.usize(..parsed.text.len()));
            text.replace_range(at..at + rng.usize(..2), rng.choice(["x", " ", "\n", "{}", "// b\n", ""]).unwrap());
            parsed = Parsed::new(Language::Rust, text, Some(&parsed)).unwrap();
            let walked = flatten(&parsed.tree, &[]).unwrap();
            assert!(parsed.rows.iter().map(describe).eq(walked.iter().map(describe)), "{}", parsed.text);
        }
    }
}
