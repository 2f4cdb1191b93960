//! The members of interfaces, object types and enums.

use super::types;
use crate::languages::javascript::syntax::classes;
use crate::syntax::*;

/// The name under which a class keeps the type of its index signature. No member can be written so.
pub const INDEXED: &str = "[]";

/// `{ … }` as a type, or the body of an interface.
pub fn object_type(x: &mut Extractor, body: Node, name: Name, type_parameters: Vec<Name>) -> ExprId {
    let class = x.class(name, ClassKind::Class);
    x.facts[class].type_parameters = type_parameters;
    let members = x.facts[class].scope;
    for member in body.children() {
        x.facts[members].open |= matches!(member.kind(), "call_signature" | "construct_signature");
        classes::member(x, member, class);
    }
    // Any value at all is a `{}`.
    let is_anything = name.is_empty() && body.first_child().is_none();
    let is_mapped = body.children().any(|member| member.child("mapped_type_clause").is_some());
    if is_anything || is_mapped { ExprId::UNKNOWN } else { x.expr(Expr::Class(class)) }
}

/// `[key: string]: Value`, and the `[Key in Keys]: Value` of a mapped type.
pub fn index_signature(x: &mut Extractor, node: Node, class: ClassId) {
    let scope = x.scope(ScopeKind::Generics);
    let value = x.within(scope, |x| {
        for part in node.child("mapped_type_clause").into_iter().flat_map(Node::children) {
            match part.role() {
                "name" => _ = x.bind(part, BindingKind::TypeParameter, Namespace::TYPE, ExprId::UNKNOWN),
                _ => _ = types::lower(x, part),
            }
        }
        types::annotation(x, node, "index_type");
        types::annotation(x, node, "type")
    });
    admit_keys(x, class, value.unwrap_or(ExprId::UNKNOWN));
}

/// `Record<Keys, Value>`.
pub fn record(x: &mut Extractor, value_type: ExprId) -> ExprId {
    let class = x.class(Name::default(), ClassKind::Class);
    let value = x.derive(value_type, Expr::Instance);
    admit_keys(x, class, value);
    x.expr(Expr::Class(class))
}

fn admit_keys(x: &mut Extractor, class: ClassId, value: ExprId) {
    let members = x.facts[class].scope;
    x.facts[members].open = true;
    x.declare(members, (Name::from(INDEXED), Span::default()), BindingKind::Field, Namespace::MEMBER, value);
}

pub fn enumeration(x: &mut Extractor, body: Node, name: Name) -> ExprId {
    let class = x.class(name, ClassKind::Enum);
    for member in body.children() {
        let key = member.field("name").unwrap_or(member);
        let key = key.child("string_fragment").unwrap_or(key);
        x.within(x.facts[class].scope, |x| x.bind(key, BindingKind::Constant, Namespace::MEMBER, ExprId::UNKNOWN));
    }
    // A value may name the other members bare.
    x.in_block(|x| {
        let siblings = x.expr(Expr::Class(class));
        let scope = x.place.scope;
        x.facts[scope].globs.push(siblings);
        body.children().for_each(|member| _ = x.visit_field(member, "value"));
    });
    x.expr(Expr::Class(class))
}

/// `constructor(private name: string)` declares a field too.
pub fn bind_parameter_property(x: &mut Extractor, parameter: Node, name: Node, value: ExprId) {
    let has_modifier = ["accessibility_modifier", "readonly"].into_iter().any(|kind| parameter.child(kind).is_some());
    let Some((class, _)) = x.place.receiver.filter(|_| has_modifier && name.kind() == "identifier") else { return };
    x.facts.bindings.last_mut().into_iter().for_each(|variable| variable.is_published = true);
    x.within(x.facts[class].scope, |x| x.bind(name, BindingKind::Field, Namespace::MEMBER, value));
}
