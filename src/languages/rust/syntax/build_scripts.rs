//! What a build script tells Cargo.

use crate::syntax::{FileFacts, Name, Node};

/// Notes the words in `rustc-cfg=` and `rustc-check-cfg=` instructions as names that a string spells out.
pub fn note_conditions(root: Node, facts: &mut FileFacts) {
    let instructions = root.text().split("rustc-").skip(1);
    let lists = instructions.filter_map(|it| it.strip_prefix("cfg=").or(it.strip_prefix("check-cfg="))?.lines().next());
    let words = lists.flat_map(|list| list.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-'));
    facts.words.quoted.extend(words.filter(|word| !word.is_empty()).map(Name::from));
}
