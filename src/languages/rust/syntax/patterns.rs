//! Patterns.

use super::{macros, paths};
use crate::syntax::*;

/// Binds the `pattern` of a `let` or `for`, for the code from the offset `visible_from` on.
pub fn bind_field(x: &mut Extractor, holder: Node, visible_from: u32, value: ExprId) {
    if let Some(pattern) = holder.field("pattern") {
        x.at(|place| place.visible_from = visible_from, |x| bind(x, pattern, BindingKind::Variable, value));
    }
}

pub fn bind(x: &mut Extractor, node: Node, kind: BindingKind, value: ExprId) {
    match node.kind() {
        "identifier" if names_a_constant(node) => _ = paths::lower(x, node, Namespace::VALUE),
        "identifier" | "shorthand_field_identifier" => {
            x.declare(x.place.scope, paths::plain(node), kind, Namespace::VALUE, value);
        }
        "mut_pattern" | "ref_pattern" | "reference_pattern" | "or_pattern" | "captured_pattern" => {
            node.children().for_each(|child| bind(x, child, kind, value));
        }
        "tuple_pattern" => {
            let is_parenthesised = node.child(",").is_none();
            bind_positions(x, node, kind, |x, index| if is_parenthesised { value } else { x.nth(value, index) });
        }
        "slice_pattern" => {
            let element = x.derive(value, Expr::Element);
            for child in node.children() {
                bind(x, child, kind, if child.kind() == "captured_pattern" { ExprId::UNKNOWN } else { element });
            }
        }
        "tuple_struct_pattern" => {
            let pattern = node.field("type").map_or(ExprId::UNKNOWN, |it| paths::lower(x, it, Namespace::VALUE));
            x.set_usage(pattern, Usage::Call(None));
            bind_positions(x, node, kind, |x, index| {
                x.expr(Expr::Destructured { pattern, subject: value, name: Name::from(&index.to_string()) })
            });
        }
        "struct_pattern" => {
            let pattern = super::types::lower_field(x, node, "type");
            for field in node.children().filter(|child| child.kind() == "field_pattern") {
                let Some(key) = field.field("name") else { continue };
                let (name, span) = paths::plain(key);
                let argument = x.expr(Expr::Argument { callee: pattern, name });
                x.refer((name, span), argument);
                let value = x.expr(Expr::Destructured { pattern, subject: value, name });
                bind(x, field.field("pattern").unwrap_or(key), kind, value);
            }
        }
        "macro_invocation" => {
            macros::invocation(x, node);
            macros::may_declare(x, node);
        }
        _ => _ = x.visit(node),
    }
}

/// A capital name that is a whole alternative of a `match` arm is meant as a variant or a constant.
fn names_a_constant(node: Node) -> bool {
    node.text().starts_with(char::is_uppercase) && matches!(node.parent_kind(), "match_pattern" | "or_pattern")
}

fn bind_positions(x: &mut Extractor, list: Node, kind: BindingKind, item: impl Fn(&mut Extractor, usize) -> ExprId) {
    let (mut index, mut is_regular) = (0, true);
    for child in list.all_children().filter(|child| child.role() != "type") {
        index += usize::from(child.kind() == ",");
        is_regular &= child.kind() != "remaining_field_pattern";
        if child.is_named() {
            let value = if is_regular { item(x, index) } else { ExprId::UNKNOWN };
            bind(x, child, kind, value);
        }
    }
}
