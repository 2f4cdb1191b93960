//! JavaScript's expressions, with JSX.

use super::{assignments, classes, functions, modules, strings, typescript};
use crate::syntax::*;

pub fn lower(x: &mut Extractor, node: Node) -> ExprId {
    match node.kind() {
        "identifier" => x.name(node, Namespace::VALUE),
        "this" => x.lookup(node.name(), Namespace::VALUE, 0),
        "super" => x.place.receiver.map_or(ExprId::UNKNOWN, |(class, _)| x.expr(Expr::Super(class))),
        "member_expression" => {
            let of = x.visit_field(node, "object");
            let member = node.field("property").map_or(ExprId::UNKNOWN, |property| x.member(of, property));
            if node.child("optional_chain").is_some() {
                x.set_caught(of);
            }
            member
        }
        "subscript_expression" => {
            let of = x.visit_field(node, "object");
            x.visit_field(node, "index");
            if node.role() == "left" && !typescript::is_typescript(x) {
                // A key that is a constant of the file is nearly always a symbol.
                let key =
                    node.field("index").filter(|it| it.kind() == "identifier").and_then(|it| x.declared(it.name()));
                let takes_any_key = key.is_some_and(|binding| binding.scope != ScopeId::FILE);
                open_object(x, node.field_text("object"), takes_any_key);
            }
            x.derive(of, |of| Expr::Apply { of, arguments: Box::new([]) })
        }
        "call_expression" | "new_expression" => {
            let value = call(x, node);
            if typescript::is_typescript(x) {
                typescript::note_narrowing(x, node);
                return typescript::give_type_arguments(x, node, value);
            }
            value
        }
        "function_expression" | "generator_function" | "arrow_function" => functions::anonymous(x, node),
        "class" => classes::class(x, node),
        "object" => {
            strings::note_keys(x, node);
            classes::object(x, node)
        }
        "assignment_expression" => assignments::assignment(x, node),
        "augmented_assignment_expression" if matches!(node.field_text("operator"), "||=" | "??=") => {
            assignments::assignment(x, node)
        }
        "parenthesized_expression" | "sequence_expression" => x.visit_last(node),
        "await_expression" => {
            let awaited = x.visit_last(node);
            x.derive(awaited, Expr::Await)
        }
        "string" | "template_string" => {
            strings::note(x, node);
            x.visit_children(node);
            x.builtin_value("String")
        }
        "number" => x.builtin_value("Number"),
        "regex" => x.builtin_value("RegExp"),
        "null" | "undefined" => ExprId::NOTHING,
        "array" => {
            x.visit_children(node);
            x.builtin_value("Array")
        }
        "ternary_expression" => {
            let condition = x.visit_field(node, "condition");
            x.set_usage(condition, Usage::Test);
            let values = vec![x.visit_field(node, "consequence"), x.visit_field(node, "alternative")];
            x.union(values)
        }
        "binary_expression" => binary(x, node),
        "unary_expression" => unary(x, node),
        "jsx_opening_element" | "jsx_closing_element" | "jsx_self_closing_element" => {
            // A lower-case tag is an HTML element, not a variable.
            let is_html = |name: Node| name.kind() == "identifier" && !name.text().starts_with(char::is_uppercase);
            let mut component = None;
            for child in node.children().filter(|&child| !is_html(child)) {
                let value = x.visit(child);
                component = component.or((child.role() == "name").then_some(value));
                if child.kind() == "identifier" {
                    x.set_sort(value, Sort::Component);
                }
            }
            strings::note_attributes(x, node, component);
            ExprId::UNKNOWN
        }
        "jsx_attribute" => {
            x.facts.words.assigned.extend(node.first_child().map(Node::name));
            x.visit_children(node)
        }
        _ if typescript::is_typescript(x) => typescript::lower(x, node),
        _ => x.visit_children(node),
    }
}

/// Properties are being added under names that the text does not show. With `takes_any_key`, those come from data.
fn open_object(x: &mut Extractor, object: &str, takes_any_key: bool) {
    let name = object.strip_suffix(".prototype").unwrap_or(object);
    let class = match name {
        "exports" | "module.exports" => {
            x.facts[ScopeId::EXPORTS].open = true;
            return;
        }
        "this" => x.place.receiver.map(|(class, _)| class),
        _ if crate::syntax::is_identifier(name) => {
            x.facts.words.extended.extend((takes_any_key && name == object).then(|| Name::from(name)));
            Some(assignments::expando(x, Name::from(name), None))
        }
        _ => None,
    };
    if let Some(members) = class.map(|class| x.facts[class].scope) {
        x.facts[members].open = true;
        if takes_any_key && name == "this" {
            x.admit_any_name(members);
        }
    }
}

fn call(x: &mut Extractor, node: Node) -> ExprId {
    let Some(function) = node.field("function").or(node.field("constructor")) else { return x.visit_children(node) };
    let callee = x.visit(function);
    if node.child("optional_chain").is_some() {
        x.set_caught(callee);
    }
    if node.kind() == "new_expression" {
        x.set_sort(callee, Sort::Class);
    }
    let Some(list) = node.field("arguments").filter(|list| list.kind() == "arguments") else {
        x.visit_field(node, "arguments");
        x.set_usage(callee, Usage::Call(None));
        return x.derive(callee, |callee| Expr::Call { callee, arguments: Box::new([]) });
    };
    if matches!(function.text(), "require" | "import") {
        x.facts.is_module |= function.text() == "require";
        if let Some(specifier) = list.first_child().filter(|it| it.kind() == "string") {
            let module = modules::module(x, specifier);
            x.requires.extend((function.text() == "require").then_some((x.place.scope, module)));
            return if node.parent_kind() == "await_expression" || function.text() == "require" {
                module
            } else {
                ExprId::UNKNOWN
            };
        }
    }
    // What an assertion is given may be meant to fail.
    let last_name = function.field("property").unwrap_or(function).text();
    let is_caught = matches!(last_name, "expect" | "throws" | "rejects" | "throwsAsync");
    let result = x
        .at(|place| place.is_caught |= is_caught, |x| x.call(callee, list.children(), |kind| kind == "spread_element"));
    match (function.text(), &x.facts[result]) {
        ("Object.freeze" | "Object.seal" | "StyleSheet.create", Expr::Call { arguments, .. })
            if arguments.len() == 1 =>
        {
            arguments[0]
        }
        ("Object.assign" | "Object.defineProperty" | "Object.defineProperties" | "Object.setPrototypeOf", _) => {
            let is_marker = list.children().nth(1).is_some_and(|key| key.text().contains("__esModule"));
            if let Some(target) = list.first_child().filter(|_| !is_marker) {
                open_object(x, target.text(), function.text() == "Object.assign");
            }
            ExprId::UNKNOWN
        }
        _ => result,
    }
}

fn binary(x: &mut Extractor, node: Node) -> ExprId {
    let (left, right) = (x.visit_field(node, "left"), x.visit_field(node, "right"));
    match node.field_text("operator") {
        "||" | "??" => {
            x.set_usage(left, Usage::Test);
            x.union(vec![left, right])
        }
        "&&" => {
            x.set_usage(left, Usage::Test);
            right
        }
        "instanceof" => {
            x.set_sort(right, Sort::Class);
            if typescript::is_typescript(x) {
                typescript::note_narrowing(x, node);
            }
            if let Some(subject) = node.field("left").filter(|it| it.kind() == "identifier") {
                let narrowed = x.derive(right, Expr::Instance);
                x.hint(x.place.scope, subject.name(), narrowed);
            }
            ExprId::UNKNOWN
        }
        "+" if left == x.builtin_value("String") => left,
        _ => ExprId::UNKNOWN,
    }
}

fn unary(x: &mut Extractor, node: Node) -> ExprId {
    let operator = node.field_text("operator");
    let value = x.visit_field(node, "argument");
    if matches!(operator, "typeof" | "!" | "delete") {
        x.set_usage(value, Usage::Test);
    }
    // `typeof x === "undefined"` or `=== "function"` asks whether the host provides `x`.
    let operands = node.parent().filter(|it| it.kind() == "binary_expression").into_iter().flat_map(Node::children);
    let mut literals = operands.filter_map(|operand| operand.child("string_fragment"));
    let tests_a_value = literals.any(|literal| matches!(literal.text(), "string" | "number" | "boolean"));
    if let (Expr::Name { name, .. }, "typeof", false) = (&x.facts[value], operator, tests_a_value) {
        x.facts.words.probed.insert(*name);
    }
    ExprId::UNKNOWN
}
