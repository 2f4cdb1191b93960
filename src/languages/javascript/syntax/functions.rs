//! Functions, methods and arrows.

use super::jsdoc::Doc;
use super::{assignments, patterns, statements, typescript};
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
    let is_constructor =
        name.text().starts_with(char::is_uppercase) && node.kind() != "arrow_function" && !typescript::is_typescript(x);
    let owner = is_constructor.then(|| assignments::expando(x, name.name(), Some(scope)));
    lower(x, node, owner)
}

pub fn anonymous(x: &mut Extractor, node: Node) -> ExprId {
    lower(x, node, None)
}

pub fn method(x: &mut Extractor, node: Node, owner: ClassId) -> ExprId {
    lower(x, node, Some(owner))
}

/// Lowers a value that is to have the type `expected`. A function takes the types of its parameters from that.
pub fn expecting(x: &mut Extractor, expected: Option<ExprId>, walk: impl FnOnce(&mut Extractor) -> ExprId) -> ExprId {
    // As if it were the one argument of a function that asks for that type.
    let callee = expected.map(|it| x.expr(Expr::Callable { parameters: Box::new([it]), returns: ExprId::UNKNOWN }));
    x.at(|place| place.argument = callee.map(|callee| (callee, 0)), walk)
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
    let doc = Doc::of(x, node);
    let type_parameters = [doc.bind_templates(x), typescript::bind_type_parameters(x, node)].concat();
    if runs_in_a_page(node) {
        x.admit_any_name(x.place.scope);
    }
    let nodes = node.field("parameters").into_iter().flat_map(Node::children).chain(node.field("parameter"));
    let mut parameters = Vec::new();
    for written in nodes {
        if let Some(this) = written.field("pattern").filter(|it| it.kind() == "this") {
            let value = typescript::annotation(x, written, "type").unwrap_or(ExprId::UNKNOWN);
            let binding = x.bind(this, BindingKind::Receiver, Namespace::VALUE, value);
            x.facts[binding].annotated = true;
        } else {
            parameters.push(parameter(x, (node, doc), written, parameters.len()));
        }
    }
    let declared = typescript::annotation(x, node, "return_type").or_else(|| typescript::annotation(x, node, "type"));
    let declared = declared.or_else(|| doc.value_of(x, "returns")).or_else(|| doc.value_of(x, "return"));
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

/// Binds the parameter at `index` of a function.
fn parameter(x: &mut Extractor, (function, doc): (Node, Doc), node: Node, index: usize) -> Parameter {
    // TypeScript wraps the pattern, with its modifiers, type and default.
    let wrapper = node.field("pattern").map(|_| node);
    let pattern = node.field("pattern").unwrap_or(node);
    let name = pattern.field("left").unwrap_or(pattern);
    let annotated = wrapper.and_then(|it| typescript::annotation(x, it, "type"));
    wrapper.inspect(|it| x.visit_except(*it, &["pattern", "type"]));
    let declared = annotated.or_else(|| doc.parameter(x, name.text()));
    let value = declared.unwrap_or_else(|| passed(x, function, index));
    if !x.place.unchecked {
        let (first_new, target) =
            (x.facts.bindings.len(), patterns::Target::Declare(x.place.scope, BindingKind::Parameter));
        patterns::bind(
            x,
            annotated.and(pattern.first_child()).filter(|_| pattern.kind() == "rest_pattern").unwrap_or(pattern),
            target,
            value,
        );
        x.facts.bindings[first_new..].iter_mut().for_each(|binding| binding.annotated = annotated.is_some());
        wrapper.inspect(|it| typescript::bind_parameter_property(x, *it, name, value));
    }
    Parameter {
        name: if name.kind() == "identifier" { name.name() } else { Name::default() },
        kind: if pattern.kind() == "rest_pattern" { ParameterKind::Rest } else { ParameterKind::Positional },
        is_optional: matches!(node.kind(), "assignment_pattern" | "optional_parameter")
            || node.field("value").is_some(),
        value: declared.unwrap_or(ExprId::UNKNOWN),
        span: name.span(),
    }
}

/// What the place of a function says that it is given as parameter `index`.
fn passed(x: &mut Extractor, function: Node, index: usize) -> ExprId {
    let is_declared = function.role() == "value" && function.parent().is_some_and(|it| it.field("type").is_some());
    match (x.place.argument.filter(|_| is_declared), u8::try_from(index)) {
        (Some((callee, argument)), Ok(index)) => x.expr(Expr::ClosureParameter { callee, argument, index }),
        _ => x.closure_parameter(function, index),
    }
}
