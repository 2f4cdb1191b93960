//! Assignments, which in JavaScript also declare members, exports and globals.

use super::{functions, patterns, typescript};
use crate::syntax::*;

const GLOBAL_OBJECTS: &[&str] = &["window", "global", "globalThis", "self", "root"];

pub fn assignment(x: &mut Extractor, node: Node) -> ExprId {
    let (Some(left), Some(right)) = (node.field("left"), node.field("right")) else { return x.visit_children(node) };
    if left.kind() == "member_expression" {
        return member(x, left, |x, owner| match owner {
            Some(owner) if functions::is_function(right) => functions::method(x, right, owner),
            _ => x.visit(right),
        });
    }
    let value = x.visit(right);
    patterns::bind(x, left, patterns::Target::Assign, value);
    value
}

/// `name = value`
pub fn variable(x: &mut Extractor, node: Node, value: ExprId) {
    let named = x.name(node, Namespace::VALUE);
    x.set_usage(named, Usage::Write);
    if let Some(scope) = x.declared(node.name()).filter(|binding| !binding.annotated).map(|binding| binding.scope) {
        x.hint(scope, node.name(), value);
    }
}

/// `object.property = …`. `lower_value` is given the class that gains the property, if there is one.
pub fn member(
    x: &mut Extractor,
    node: Node,
    lower_value: impl FnOnce(&mut Extractor, Option<ClassId>) -> ExprId,
) -> ExprId {
    let (Some(object), Some(property)) = (node.field("object"), node.field("property")) else {
        return lower_value(x, None);
    };
    let receiver = x.visit(object);
    let position = match object.text() {
        "module" if x.declared(object.name()).is_none() => Position::WrittenAmong(Box::new([Name::from("exports")])),
        _ => Position::Written(receiver),
    };
    x.loose_name(property, Some(object), position);
    let owner = match object.kind() {
        // In TypeScript only a function gains members by assignment, and those are not listed anyway.
        _ if typescript::is_typescript(x) => None,
        "this" => x.place.receiver.map(|(class, _)| class),
        "identifier" if object.text() != "module" => Some(expando(x, object.name(), None)),
        "member_expression" if object.field_text("property") == "prototype" => {
            object.field("object").filter(|it| it.kind() == "identifier").map(|it| expando(x, it.name(), None))
        }
        _ => None,
    };
    let value = lower_value(x, owner);
    match (object.text(), property.text(), owner) {
        ("module", "exports", _) | ("exports" | "module.exports", ..) if super::modules::is_wrapped(x, object) => {
            x.facts.is_module = true;
            x.admit_any_name(ScopeId::EXPORTS);
        }
        ("module", "exports", _) => {
            x.facts.is_module = true;
            x.facts.exported_values.push(value);
        }
        ("exports" | "module.exports", ..) => {
            x.facts.is_module = true;
            x.within(ScopeId::EXPORTS, |x| x.bind(property, BindingKind::Field, Namespace::MEMBER, value));
        }
        (_, "prototype", Some(owner)) => x.facts[owner].bases.push(value),
        (_, _, Some(owner)) => {
            let members = x.facts[owner].scope;
            let binding = x.within(members, |x| x.bind(property, BindingKind::Field, Namespace::MEMBER, value));
            x.facts[binding].definition = node.parent().unwrap_or(node).span();
        }
        _ => {}
    }
    if object.kind() != "this" || owner.is_none() {
        x.facts.words.assigned.insert(property.name());
    }
    let is_global_this = object.kind() == "this" && x.place.receiver.is_none();
    if is_global_this || GLOBAL_OBJECTS.contains(&object.text()) {
        x.facts.words.globals.insert(property.name());
    }
    value
}

/// The object that collects what is assigned to `name` and its prototype. `scope` is where `name` is declared, if
/// the caller knows.
pub fn expando(x: &mut Extractor, name: Name, scope: Option<ScopeId>) -> ClassId {
    let scope = scope.or(x.declared(name).map(|it| it.scope)).unwrap_or_else(|| super::statements::hoisting_scope(x));
    if let Some(&known) = x.expandos.get(&(scope, name)) {
        return known;
    }
    let class = x.within(scope, |x| x.class(name, ClassKind::Object));
    let members = x.facts[class].scope;
    // Such objects are mixed into others and inherit in ways that no syntax shows.
    x.facts[members].open = true;
    let value = x.expr(Expr::Class(class));
    x.hint(scope, name, value);
    x.expandos.insert((scope, name), class);
    class
}
