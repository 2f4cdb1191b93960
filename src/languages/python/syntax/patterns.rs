//! Assignment targets and `case` patterns.

use crate::syntax::*;

pub fn bind(x: &mut Extractor, node: Node, kind: BindingKind, value: ExprId) {
    match node.kind() {
        "identifier" => _ = x.bind(node, kind, Namespace::VALUE, value),
        "as_pattern_target" if node.is_leaf() => _ = x.bind(node, kind, Namespace::VALUE, value),
        "as_pattern_target" | "parenthesized_expression" => node.children().for_each(|it| bind(x, it, kind, value)),
        "pattern_list" | "tuple_pattern" | "list_pattern" | "tuple" | "list" | "expression_list" => {
            let is_regular = node.children().all(|child| !child.kind().contains("splat"));
            for (index, child) in node.children().enumerate() {
                let item = if is_regular { x.nth(value, index) } else { ExprId::UNKNOWN };
                bind(x, child, kind, item);
            }
        }
        "attribute" => assign_attribute(x, node, value),
        "dotted_name" => dotted_name(x, node, kind),
        "keyword_pattern" => node.children().skip(1).for_each(|child| bind(x, child, kind, ExprId::UNKNOWN)),
        "case_pattern"
        | "class_pattern"
        | "union_pattern"
        | "dict_pattern"
        | "as_pattern"
        | "splat_pattern"
        | "list_splat_pattern"
        | "dictionary_splat_pattern"
        | "list_splat" => {
            node.children().for_each(|child| bind(x, child, kind, ExprId::UNKNOWN));
        }
        _ => _ = x.visit(node),
    }
}

/// Binds the `left` of a `for` to the elements of `iterated`.
pub fn bind_element(x: &mut Extractor, clause: Node, iterated: ExprId) {
    let element = x.derive(iterated, Expr::Element);
    if let Some(target) = clause.field("left") {
        bind(x, target, BindingKind::Variable, element);
    }
}

/// In a `case`, a lone name captures; a dotted one, or a class's, is a reference.
fn dotted_name(x: &mut Extractor, node: Node, kind: BindingKind) {
    let mut parts = node.children();
    let Some(first) = parts.next() else { return };
    if node.children().count() == 1 && node.parent_kind() != "class_pattern" {
        x.bind(first, kind, Namespace::VALUE, ExprId::UNKNOWN);
        return;
    }
    let start = x.name(first, Namespace::VALUE);
    let named = parts.fold(start, |of, part| x.member(of, part));
    let statement = std::iter::successors(node.parent(), |it| it.parent()).find(|it| it.kind() == "match_statement");
    if let ("class_pattern", Some(subject)) = (node.parent_kind(), statement.and_then(|it| it.field("subject"))) {
        let narrowed = x.expr(Expr::Instance(named));
        x.hint(x.place.scope, subject.name(), narrowed);
    }
}

fn assign_attribute(x: &mut Extractor, node: Node, value: ExprId) {
    let of = x.visit_field(node, "object");
    let (object, Some(attribute)) = (node.field_text("object"), node.field("attribute")) else { return };
    x.loose_name(attribute, node.field("object"), Position::Written(of));
    match x.place.receiver {
        Some((class, receiver)) if receiver == object => {
            let members = x.facts[class].scope;
            x.within(members, |x| x.bind(attribute, BindingKind::Field, Namespace::MEMBER, value));
        }
        _ if matches!(object, "builtins" | "__builtins__" | "__builtin__") => {
            x.facts.words.globals.insert(attribute.name());
        }
        _ => _ = x.facts.words.assigned.insert(attribute.name()),
    }
}
