//! Assertions, type arguments and narrowing.

use super::types;
use crate::syntax::*;

/// What the name of a function that narrows its argument tends to start with.
const GUARD_VERBS: &[&str] = &["is", "has", "assert", "check", "ensure", "invariant", "validate"];

pub fn lower(x: &mut Extractor, node: Node) -> ExprId {
    let mut parts = node.children();
    match (node.kind(), parts.next(), parts.next()) {
        ("as_expression", Some(value), Some(asserted)) => {
            x.visit(value);
            types::instance(x, asserted)
        }
        ("type_assertion", Some(list), Some(value)) => {
            let asserted = list.first_child().filter(|it| it.text() != "const").map(|it| types::instance(x, it));
            let value = x.visit(value);
            asserted.unwrap_or(value)
        }
        ("satisfies_expression", Some(value), Some(expected)) => {
            let (value, expected) = (x.visit(value), types::instance(x, expected));
            x.set_slot(value, Slot::Declared(expected));
            value
        }
        ("as_expression" | "non_null_expression", Some(value), None) => x.visit(value),
        _ => x.visit_children(node),
    }
}

/// Applies the `<A, B>` of the call at `node` to its callee, and gives the value that was `call` without them.
pub fn give_type_arguments(x: &mut Extractor, node: Node, call: ExprId) -> ExprId {
    let Some(arguments) = node.field("type_arguments").map(|list| types::all(x, list)) else { return call };
    // React's hook is the source of most values in a component, and its package is often not installed.
    if let ("useState" | "React.useState", &[state]) = (node.field_text("function"), &arguments[..]) {
        let state = x.derive(state, Expr::Instance);
        return x.expr(Expr::Tuple(Box::new([state, ExprId::UNKNOWN])));
    }
    if let Expr::Call { callee: of, .. } = x.facts[call] {
        let applied = x.expr(Expr::Apply { of, arguments: arguments.into() });
        if let Expr::Call { callee, .. } = &mut x.facts[call] {
            *callee = applied;
        }
    }
    call
}

/// Notes the variables and fields that a test at `node` may narrow to a type with more members than they declare.
pub fn note_narrowing(x: &mut Extractor, node: Node) {
    let subjects: Vec<Node> = match (node.field("function"), node.field("arguments")) {
        (Some(callee), Some(list)) if is_condition(node) || is_named_as_a_guard(callee) => {
            list.children().chain(callee.field("object")).collect()
        }
        _ if node.field_text("operator") == "instanceof" => Vec::from_iter(node.field("left")),
        _ => return,
    };
    for subject in subjects {
        let last = subject.descendants().filter(|it| it.kind().ends_with("identifier") || it.kind() == "this");
        let is_path = matches!(subject.kind(), "identifier" | "this" | "member_expression" | "non_null_expression");
        x.facts.words.extended.extend(is_path.then(|| last.last().map(Node::name)).flatten());
    }
}

fn is_condition(call: Node) -> bool {
    let is_operand =
        |it: Node| matches!(it.kind(), "unary_expression" | "binary_expression") || it.role() == "condition";
    call.role() == "condition" || call.parent().is_some_and(is_operand)
}

fn is_named_as_a_guard(callee: Node) -> bool {
    let name = callee.field("property").unwrap_or(callee).text();
    GUARD_VERBS.iter().any(|verb| name.starts_with(verb))
}
