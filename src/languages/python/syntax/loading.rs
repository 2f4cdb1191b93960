//! Code that changes where Python looks for modules.

use super::names::last_name;
use crate::syntax::Loading;
use crate::syntax::Node;

/// The methods that add to a list or a dictionary.
const ADDERS: &[&str] = &["append", "extend", "insert", "setdefault", "update"];

pub fn note_loading(module: Node, loading: &mut Loading) {
    for name in module.descendants().filter(|node| node.is_leaf()) {
        let of_sys = || name.parent().filter(|it| name.role() == "attribute" && it.field("object").is_some_and(is_sys));
        match name.text() {
            "path" => loading.edits_search_path |= of_sys().is_some_and(is_changed),
            "addsitedir" => loading.edits_search_path = true,
            "modules" => loading.registers_modules |= of_sys().is_some_and(is_changed),
            "meta_path" => loading.extends_package |= of_sys().is_some_and(is_changed),
            "__path__" => loading.extends_package |= is_changed(name),
            "declare_namespace" => loading.extends_package = true,
            _ => {}
        }
    }
}

/// Whether the collection is assigned to, in whole or in part, or added to.
fn is_changed(collection: Node) -> bool {
    let Some(parent) = collection.parent() else { return false };
    let is_assigned = |node: Node| node.role() == "left" && node.parent_kind().ends_with("assignment");
    is_assigned(collection)
        || collection.role() == "value" && parent.kind() == "subscript" && is_assigned(parent)
        || collection.role() == "object" && ADDERS.contains(&parent.field_text("attribute"))
}

/// Modules often import it as `_sys`, to keep it out of their own names.
fn is_sys(object: Node) -> bool {
    last_name(object).trim_start_matches('_') == "sys"
}
