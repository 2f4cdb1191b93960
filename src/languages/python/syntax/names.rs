//! What a dotted name stands for, as far as its own file shows.

use crate::syntax::*;

/// The `c` of `a.b.c`, or "" if the node is no name.
pub fn last_name<'t>(node: Node<'t>) -> &'t str {
    match node.kind() {
        "identifier" => node.text(),
        "attribute" | "member_type" | "type" => node.children().last().map_or("", last_name),
        _ => "",
    }
}

/// The module and member that a name or attribute is imported as, under whatever alias: `("sys", "platform")`.
pub fn imported_member(x: &Extractor, node: Node) -> Option<(Name, Name)> {
    let value_of = |name: Node| x.declared(name.name()).filter(|_| name.kind() == "identifier").map(|it| it.value);
    let (of, member) = match node.kind() {
        "attribute" => (value_of(node.field("object")?)?, node.field("attribute")?.name()),
        "identifier" if node.role() != "attribute" => match x.facts[value_of(node)?] {
            Expr::Item { of, name } => (of, name),
            _ => return None,
        },
        _ => return None,
    };
    match x.facts[of] {
        Expr::Module { name, .. } => Some((name, member)),
        _ => None,
    }
}
