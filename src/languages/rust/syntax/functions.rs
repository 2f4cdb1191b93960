//! Functions and closures.

use super::attributes::Attributes;
use super::{patterns, types};
use crate::syntax::*;

pub fn item(x: &mut Extractor, node: Node, attributes: &Attributes) -> ExprId {
    types::with_generics(x, node, |x, type_parameters| {
        let scope = x.place.scope;
        x.facts[scope].open = attributes.generates_code();
        let mut function = signature(x, node);
        function.type_parameters = type_parameters;
        function.is_async = node.child("function_modifiers").is_some_and(|it| it.child("async").is_some());
        let result = x.visit_field(node, "body");
        x.set_slot(result, Slot::Declared(function.returns));
        x.function(function)
    })
}

pub fn closure(x: &mut Extractor, node: Node) -> ExprId {
    let scope = x.scope(ScopeKind::Block);
    x.within(scope, |x| {
        let mut function = signature(x, node);
        let body = x.visit_field(node, "body");
        if let Some(assignment) = node.parent().filter(|it| is_discarding_closure(*it)) {
            x.visit_field(assignment, "right");
        }
        if function.returns == ExprId::UNKNOWN && node.child("async").is_none() {
            function.returns = body;
        }
        x.function(function)
    })
}

/// The grammar reads `|x| _ = f(x)` as an assignment to a closure.
pub fn is_discarding_closure(node: Node) -> bool {
    node.kind() == "assignment_expression" && node.field("left").is_some_and(|left| left.kind() == "closure_expression")
}

/// Binds the parameters in the present scope.
fn signature(x: &mut Extractor, node: Node) -> Function {
    let mut parameters = Vec::new();
    let mut takes_receiver = false;
    let list = node.field("parameters").into_iter().flat_map(Node::all_children);
    let is_parameter = |it: &Node| {
        (it.is_named() || it.kind() == "_") && it.kind() != "attribute_item" && !it.kind().ends_with("comment")
    };
    for parameter in list.filter(is_parameter) {
        if let Some(receiver) = parameter.child("self") {
            takes_receiver = true;
            let class = match parameter.field("type") {
                Some(written) => types::lower(x, written),
                None => x.lookup(Name::from("Self"), Namespace::TYPE, 0),
            };
            if node.field("body").is_some() {
                let value = x.expr(Expr::Instance(class));
                x.bind(receiver, BindingKind::Receiver, Namespace::VALUE, value);
            }
            continue;
        }
        let (pattern, declared) = match (parameter.kind(), node.kind()) {
            ("parameter", _) => (parameter.field("pattern"), types::instance(x, parameter.field("type"))),
            (_, "closure_expression") => (Some(parameter), ExprId::UNKNOWN),
            ("variadic_parameter", _) => (parameter.field("pattern"), ExprId::UNKNOWN),
            _ => (None, types::instance(x, Some(parameter))),
        };
        let value = if declared == ExprId::UNKNOWN { x.closure_parameter(node, parameters.len()) } else { declared };
        if let Some(pattern) = pattern.filter(|_| node.field("body").is_some()) {
            patterns::bind(x, pattern, BindingKind::Parameter, value);
        }
        let name = pattern.filter(|it| it.kind() == "identifier").map_or(Name::default(), Node::name);
        let kind = ParameterKind::Positional;
        parameters.push(Parameter { name, kind, is_optional: false, value: declared, span: parameter.span() });
    }
    let returns = types::instance(x, node.field("return_type"));
    Function {
        parameters,
        type_parameters: Vec::new(),
        returns,
        takes_receiver,
        is_class_method: false,
        is_async: false,
        is_property: false,
        is_wrapped: false,
    }
}
