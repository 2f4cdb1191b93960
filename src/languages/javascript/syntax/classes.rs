//! Classes and object literals.

use super::jsdoc::Doc;
use super::{functions, typescript};
use crate::syntax::*;

pub fn declaration(x: &mut Extractor, node: Node) -> ExprId {
    let value = class(x, node);
    if let Some(name) = node.field("name") {
        let namespace = if Doc::of(x, node).has("interface") { Namespace::TYPE } else { typescript::name_namespace(x) };
        x.define(node, |x| _ = x.bind(name, BindingKind::Class, namespace, value));
    }
    value
}

pub fn class(x: &mut Extractor, node: Node) -> ExprId {
    let doc = Doc::of(x, node);
    let header = x.scope(ScopeKind::Generics);
    x.within(header, |x| {
        let class = x.class(Name::from(node.field_text("name")), ClassKind::Class);
        let (members, value) = (x.facts[class].scope, x.expr(Expr::Class(class)));
        x.facts[class].type_parameters = [doc.bind_templates(x), typescript::bind_type_parameters(x, node)].concat();
        // A decorator cannot change what TypeScript takes a class for.
        x.facts[members].open = doc.has("dict") || node.child("decorator").is_some() && !typescript::is_typescript(x);
        x.facts[class].bases = doc.bases(x);
        if let Some(name) = node.field("name").filter(|_| node.kind() == "class") {
            x.bind(name, BindingKind::Class, typescript::name_namespace(x), value);
        }
        for child in node.children() {
            match child.kind() {
                "class_heritage" => {
                    let bases: Vec<ExprId> = child.children().flat_map(|it| typescript::heritage(x, it)).collect();
                    x.facts[class].bases.extend(bases);
                }
                "class_body" => child.children().for_each(|it| member(x, it, class)),
                "decorator" => _ = x.visit(child),
                _ => {}
            }
        }
        value
    })
}

pub fn object(x: &mut Extractor, node: Node) -> ExprId {
    if node.first_child().is_none() {
        return ExprId::UNKNOWN;
    }
    let class = x.class(Name::default(), ClassKind::Object);
    node.children().for_each(|child| member(x, child, class));
    x.expr(Expr::Class(class))
}

pub fn member(x: &mut Extractor, node: Node, class: ClassId) {
    node.children().filter(|child| child.kind() == "decorator").for_each(|child| _ = x.visit(child));
    let (key, value) = match node.kind() {
        "method_definition" | "method_signature" | "abstract_method_signature" => {
            (node.field("name"), functions::method(x, node, class))
        }
        "field_definition" | "public_field_definition" | "property_signature" => {
            let declared = typescript::annotation(x, node, "type").or_else(|| Doc::of(x, node).value_of(x, "type"));
            let visit = |x: &mut Extractor, value| functions::expecting(x, declared, |x| x.visit(value));
            let assigned = node.field("value").map(|value| functions::with_this(x, Some(class), |x| visit(x, value)));
            (node.field("property").or(node.field("name")), declared.or(assigned).unwrap_or(ExprId::UNKNOWN))
        }
        "call_signature" | "construct_signature" => (None, functions::anonymous(x, node)),
        "index_signature" => return typescript::index_signature(x, node, class),
        "pair" => match node.field("value") {
            Some(value) if functions::is_function(value) => (node.field("key"), functions::method(x, value, class)),
            _ => (node.field("key"), x.visit_field(node, "value")),
        },
        "shorthand_property_identifier" => {
            let value = x.name(node, Namespace::VALUE);
            x.set_usage(value, Usage::Shorthand);
            (Some(node), value)
        }
        "spread_element" => {
            let spread = x.visit_last(node);
            x.facts[class].bases.push(spread);
            return;
        }
        _ => (None, functions::with_this(x, Some(class), |x| x.visit_children(node))),
    };
    let members = x.facts[class].scope;
    let Some(key) = key else { return };
    if key.kind() == "computed_property_name" {
        x.visit(key);
        x.facts[members].open |= !key.text().contains("Symbol.");
    } else {
        let is_function = matches!(x.facts[value], Expr::Function(function) if !x.facts[function].is_property);
        let kind = if is_function { BindingKind::Function } else { BindingKind::Field };
        let value = if node.child("set").is_some() { ExprId::NOTHING } else { value };
        let key = key.child("string_fragment").unwrap_or(key);
        x.within(members, |x| x.define(node, |x| _ = x.bind(key, kind, Namespace::MEMBER, value)));
    }
}
