//! Rust's expressions and `let`.

use super::{functions, macros, paths, patterns, types};
use crate::syntax::*;

pub fn lower(x: &mut Extractor, node: Node) -> ExprId {
    match node.kind() {
        "identifier" | "scoped_identifier" => paths::lower(x, node, Namespace::VALUE),
        "self" => x.lookup(node.name(), Namespace::VALUE, 0),
        "field_expression" => field(x, node),
        "generic_function" => {
            let function = x.visit_field(node, "function");
            types::apply(x, function, node)
        }
        "call_expression" => call(x, node),
        "macro_invocation" => macros::invocation(x, node),
        "struct_expression" => struct_literal(x, node),
        "closure_expression" => functions::closure(x, node),
        "assignment_expression" if functions::is_discarding_closure(node) => x.visit_field(node, "left"),
        "let_declaration" | "let_condition" => {
            let assigned = x.visit_field(node, "value");
            let declared = types::instance(x, node.field("type"));
            x.set_slot(assigned, Slot::Declared(declared));
            x.visit_field(node, "alternative");
            patterns::bind_field(
                x,
                node,
                node.span().end,
                if declared == ExprId::UNKNOWN { assigned } else { declared },
            );
            ExprId::UNKNOWN
        }
        "for_expression" => {
            let iterated = x.visit_field(node, "value");
            let element = x.derive(iterated, Expr::Element);
            patterns::bind_field(x, node, node.field("body").map_or(0, |body| body.span().start), element);
            x.visit_except(node, &["pattern", "value"]);
            ExprId::UNKNOWN
        }
        "if_expression" => {
            // What the condition binds is gone in the `else`.
            let scope = x.scope(ScopeKind::Block);
            let taken = x.within(scope, |x| {
                x.visit_field(node, "condition");
                x.visit_field(node, "consequence")
            });
            let otherwise = x.visit_field(node, "alternative");
            first_known([taken, otherwise])
        }
        "label" => {
            match node.parent_kind() {
                "block" | "while_expression" | "for_expression" | "loop_expression" => {
                    _ = x.bind(node, BindingKind::Label, Namespace::LABEL, ExprId::UNKNOWN)
                }
                "break_expression" | "continue_expression" => _ = x.name(node, Namespace::LABEL),
                _ => {}
            }
            ExprId::UNKNOWN
        }
        "match_expression" => match_arms(x, node),
        "block" | "else_clause" | "unsafe_block" | "const_block" | "parenthesized_expression" => x.visit_last(node),
        "expression_statement" => {
            let value = x.visit_last(node);
            if node.child(";").is_some() { ExprId::UNKNOWN } else { value }
        }
        "reference_expression" => {
            let value = x.visit_field(node, "value");
            if node.child("raw").is_some() { ExprId::UNKNOWN } else { value }
        }
        "unary_expression" => {
            let value = x.visit_last(node);
            if node.child("*").is_some() { x.derive(value, Expr::Dereference) } else { value }
        }
        "try_expression" | "await_expression" => {
            let value = x.visit_last(node);
            x.derive(value, if node.kind() == "try_expression" { Expr::Try } else { Expr::Await })
        }
        "type_cast_expression" => {
            x.visit_field(node, "value");
            types::instance(x, node.field("type"))
        }
        "index_expression" => {
            let of = x.visit_all(node).first().copied().unwrap_or(ExprId::UNKNOWN);
            let is_slice = node.children().nth(1).is_some_and(|index| index.kind() == "range_expression");
            if is_slice { of } else { x.derive(of, |of| Expr::Apply { of, arguments: Box::new([]) }) }
        }
        "tuple_expression" => {
            let items = x.visit_all(node);
            x.expr(Expr::Tuple(items))
        }
        "array_expression" => {
            let element = x.visit_all(node).first().copied().unwrap_or(ExprId::UNKNOWN);
            x.collection("array", element)
        }
        "string_literal" | "raw_string_literal" if !node.text().starts_with(['b', 'c']) => x.builtin_value("str"),
        "char_literal" => x.builtin_value(if node.text().starts_with('b') { "u8" } else { "char" }),
        "boolean_literal" => x.builtin_value("bool"),
        "generic_type" | "type_identifier" | "scoped_type_identifier" => types::lower(x, node),
        _ => x.visit_children(node),
    }
}

/// Every branch has the same type, so one is enough.
fn first_known(branches: impl IntoIterator<Item = ExprId>) -> ExprId {
    branches.into_iter().find(|&value| value != ExprId::UNKNOWN).unwrap_or(ExprId::UNKNOWN)
}

fn field(x: &mut Extractor, node: Node) -> ExprId {
    let of = x.visit_field(node, "value");
    let Some(field) = node.field("field") else { return ExprId::UNKNOWN };
    let (name, span) = paths::plain(field);
    let member = x.expr(Expr::Member { of, name, called: node.role() == "function" });
    if field.kind() == "integer_literal" {
        return member;
    }
    x.set_usage(of, Usage::Receiver(name));
    x.refer((name, span), member)
}

fn call(x: &mut Extractor, node: Node) -> ExprId {
    let callee = x.visit_field(node, "function");
    let Some(list) = node.field("arguments") else { return ExprId::UNKNOWN };
    if let Expr::Apply { of, .. } = x.facts[callee] {
        x.set_usage(of, Usage::Call(u8::try_from(list.children().count()).ok()));
    }
    x.call(callee, list.children().filter(|child| child.kind() != "attribute_item"), |_| false)
}

fn struct_literal(x: &mut Extractor, node: Node) -> ExprId {
    let callee = types::lower_field(x, node, "name");
    for field in node.field("body").into_iter().flat_map(Node::children) {
        let is_shorthand = field.kind() == "shorthand_field_initializer";
        let key = if is_shorthand { field.child("identifier") } else { field.field("field") };
        let mut uses = Vec::new();
        if let Some((name, span)) = key.map(paths::plain) {
            let argument = x.expr(Expr::Argument { callee, name });
            uses.push(x.refer((name, span), argument));
        }
        let value = x.visit_last(field);
        key.into_iter().for_each(|key| x.set_slot(value, Slot::Keyword { callee, name: paths::plain(key).0 }));
        uses.push(value);
        uses.into_iter().filter(|_| is_shorthand).for_each(|it| x.set_usage(it, Usage::Shorthand));
    }
    x.derive(callee, Expr::Instance)
}

fn match_arms(x: &mut Extractor, node: Node) -> ExprId {
    let subject = x.visit_field(node, "value");
    let mut values = Vec::new();
    for arm in node.field("body").into_iter().flat_map(Node::children) {
        let scope = x.scope(ScopeKind::Block);
        values.push(x.within(scope, |x| {
            for part in arm.field("pattern").into_iter().flat_map(Node::children) {
                match part.role() {
                    "condition" => _ = x.visit(part),
                    _ => patterns::bind(x, part, BindingKind::Variable, subject),
                }
            }
            x.visit_field(arm, "value")
        }));
    }
    first_known(values)
}
