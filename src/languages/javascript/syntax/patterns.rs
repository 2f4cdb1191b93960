//! Destructuring.

use super::assignments;
use crate::syntax::*;

/// What a pattern does with its names.
#[derive(Clone, Copy)]
pub enum Target {
    Declare(ScopeId, BindingKind),
    Assign,
}

pub fn bind(x: &mut Extractor, node: Node, target: Target, value: ExprId) {
    match node.kind() {
        "identifier" | "shorthand_property_identifier_pattern" | "undefined" => match target {
            Target::Declare(scope, kind) => _ = x.within(scope, |x| x.bind(node, kind, Namespace::VALUE, value)),
            Target::Assign => assignments::variable(x, node, value),
        },
        "object_pattern" => node.children().for_each(|property| bind_property(x, property, target, value)),
        "array_pattern" => {
            let mut index = 0;
            for child in node.all_children() {
                index += usize::from(child.kind() == ",");
                if child.is_named() && child.kind() != "comment" {
                    let item = x.nth(value, index);
                    bind(x, child, target, item);
                }
            }
        }
        "assignment_pattern" => with_default(x, node, |x, left| bind(x, left, target, value)),
        "rest_pattern" => {
            let rest = if node.parent_kind() == "object_pattern" { ExprId::UNKNOWN } else { x.builtin_value("Array") };
            node.children().for_each(|child| bind(x, child, target, rest));
        }
        "parenthesized_expression" => node.children().for_each(|child| bind(x, child, target, value)),
        "member_expression" => _ = assignments::member(x, node, |_, _| value),
        _ => _ = x.visit(node),
    }
}

fn with_default(x: &mut Extractor, node: Node, bind_left: impl FnOnce(&mut Extractor, Node)) {
    x.at(|place| place.in_import = false, |x| x.visit_field(node, "right"));
    if let Some(left) = node.field("left") {
        x.at(|place| place.guarded = true, |x| bind_left(x, left));
    }
}

fn bind_property(x: &mut Extractor, property: Node, target: Target, object: ExprId) {
    let read = |x: &mut Extractor, key: Node| match key.kind() {
        "shorthand_property_identifier_pattern" | "property_identifier" => x.member(object, key),
        _ => x.visit_children(key),
    };
    match property.kind() {
        "shorthand_property_identifier_pattern" => {
            let value = read(x, property);
            bind(x, property, target, value);
        }
        "pair_pattern" => {
            let value = property.field("key").map_or(ExprId::UNKNOWN, |key| read(x, key));
            if let Some(pattern) = property.field("value") {
                bind(x, pattern, target, value);
            }
        }
        "object_assignment_pattern" => with_default(x, property, |x, left| bind_property(x, left, target, object)),
        _ => bind(x, property, target, ExprId::UNKNOWN),
    }
}
