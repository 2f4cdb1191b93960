//! Functions, methods and arrows.

use super::jsdoc::Doc;
use super::{assignments, patterns, statements};
use crate::syntax::*;

pub fn is_function(node: Node) -> bool {
    matches!(node.kind(), "function_expression" | "generator_function" | "arrow_function")
}

pub fn declaration(x: &mut Extractor, node: Node) -> ExprId {
    let Some(name) = node.field("name") else { return anonymous(x, node) };
    // Outside strict mode a function also rises out of its block.
    let scope = statements::hoisting_scope(x);
    let value = named(x, node, name, scope);
    x.within(scope, |x| x.define(node, |x| _ = x.bind(name, BindingKind::Function, Namespace::VALUE, value)));
    value
}

/// A function that `scope` knows as `name`. By convention a capital makes it a constructor.
pub fn named(x: &mut Extractor, node: Node, name: Node, scope: ScopeId) -> ExprId {
    let is_constructor = name.text().starts_with(char::is_uppercase) && node.kind() != "arrow_function";
    let owner = is_constructor.then(|| assignments::expando(x, name.name(), Some(scope)));
    lower(x, node, owner)
}

pub fn anonymous(x: &mut Extractor, node: Node) -> ExprId {
    lower(x, node, None)
}

pub fn method(x: &mut Extractor, node: Node, owner: ClassId) -> ExprId {
    lower(x, node, Some(owner))
}

/// Opens the scope of a function that has its own `this`.
pub fn with_this<T>(x: &mut Extractor, owner: Option<ClassId>, walk: impl FnOnce(&mut Extractor) -> T) -> T {
    let scope = x.scope(ScopeKind::Function);
    let this = Name::from("this");
    if !x.place.unchecked {
        let value = owner.map_or(ExprId::UNKNOWN, |owner| {
            let class = x.expr(Expr::Class(owner));
            let instance = x.expr(Expr::Instance(class));
            // The methods of an object literal are often copied onto something else.
            if x.facts[owner].kind == ClassKind::Object { x.union(vec![instance, ExprId::UNKNOWN]) } else { instance }
        });
        x.declare(scope, (this, Span::default()), BindingKind::Receiver, Namespace::VALUE, value);
    }
    x.at(|place| (place.scope, place.receiver) = (scope, owner.map(|owner| (owner, this))), walk)
}

fn lower(x: &mut Extractor, node: Node, owner: Option<ClassId>) -> ExprId {
    if node.kind() != "arrow_function" {
        return with_this(x, owner, |x| signature_and_body(x, node));
    }
    let scope = x.scope(ScopeKind::Function);
    x.within(scope, |x| signature_and_body(x, node))
}

/// Whether a browser's driver is given the function, to run it among the globals of some page.
fn runs_in_a_page(function: Node) -> bool {
    const DRIVERS: &[&str] = &[
        "evaluate",
        "evaluateHandle",
        "evaluateOnNewDocument",
        "addInitScript",
        "waitForFunction",
        "$eval",
        "$$eval",
        "execute",
        "executeAsync",
        "executeScript",
        "executeAsyncScript",
    ];
    let call = function.parent().filter(|it| it.kind() == "arguments").and_then(Node::parent);
    call.and_then(|it| it.field("function")).is_some_and(|callee| DRIVERS.contains(&callee.field_text("property")))
}

fn signature_and_body(x: &mut Extractor, node: Node) -> ExprId {
    let doc = Doc::of(node);
    let type_parameters = doc.bind_templates(x);
    if runs_in_a_page(node) {
        x.admit_any_name(x.place.scope);
    }
    let nodes = node.field("parameters").into_iter().flat_map(Node::children).chain(node.field("parameter"));
    let mut parameters = Vec::new();
    for (index, pattern) in nodes.enumerate() {
        let name = pattern.field("left").unwrap_or(pattern);
        let declared = doc.parameter(x, name.text());
        let value = declared.unwrap_or_else(|| x.closure_parameter(node, index));
        if !x.place.unchecked {
            patterns::bind(x, pattern, patterns::Target::Declare(x.place.scope, BindingKind::Parameter), value);
        }
        parameters.push(Parameter {
            name: if name.kind() == "identifier" { name.name() } else { Name::default() },
            kind: if pattern.kind() == "rest_pattern" { ParameterKind::Rest } else { ParameterKind::Positional },
            is_optional: pattern.kind() == "assignment_pattern",
            value: declared.unwrap_or(ExprId::UNKNOWN),
            span: name.span(),
        });
    }
    let declared = doc.value_of(x, "returns").or_else(|| doc.value_of(x, "return"));
    let inferred = x.collect_returns(declared, |x| match node.field("body") {
        Some(body) if body.kind() == "statement_block" => _ = x.visit_children(body),
        Some(body) => {
            let value = x.visit(body);
            x.returns.push(value);
        }
        None => {}
    });
    let is_generator = node.child("*").is_some();
    let value = x.function(Function {
        parameters,
        type_parameters,
        returns: declared.unwrap_or(if is_generator { ExprId::UNKNOWN } else { inferred }),
        takes_receiver: false,
        is_class_method: false,
        is_async: node.child("async").is_some() && declared.is_none() && !is_generator,
        is_property: node.child("get").is_some() || node.child("static get").is_some(),
        is_wrapped: false,
    });
    if let Some(name) = node.field("name").filter(|_| is_function(node)) {
        let binding = x.bind(name, BindingKind::Function, Namespace::VALUE, value);
        // The function goes wherever the expression does, and takes its `name` along.
        (x.facts[binding].definition, x.facts[binding].is_published) = (node.span(), true);
    }
    value
}
