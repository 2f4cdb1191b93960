//! Classes and object literals.

use super::functions;
use super::jsdoc::Doc;
use crate::syntax::*;

pub fn declaration(x: &mut Extractor, node: Node) -> ExprId {
    let value = class(x, node);
    if let Some(name) = node.field("name") {
        let namespace = if Doc::of(node).has("interface") { Namespace::TYPE } else { Namespace::VALUE };
        x.define(node, |x| _ = x.bind(name, BindingKind::Class, namespace, value));
    }
    value
}

pub fn class(x: &mut Extractor, node: Node) -> ExprId {
    let doc = Doc::of(node);
    let header = x.scope(ScopeKind::Generics);
    x.within(header, |x| {
        let class = x.class(Name::from(node.field_text("name")), ClassKind::Class);
        let (members, value) = (x.facts[class].scope, x.expr(Expr::Class(class)));
        x.facts[class].type_parameters = doc.bind_templates(x);
        x.facts[members].open = doc.has("dict") || node.child("decorator").is_some();
        x.facts[class].bases = doc.bases(x);
        if let Some(name) = node.field("name").filter(|_| node.kind() == "class") {
            x.bind(name, BindingKind::Class, Namespace::VALUE, value);
        }
        for child in node.children() {
            match child.kind() {
                "class_heritage" => {
                    let base = x.visit_last(child);
                    x.set_sort(base, Sort::Class);
                    x.facts[class].bases.push(base);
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

fn member(x: &mut Extractor, node: Node, class: ClassId) {
    node.children().filter(|child| child.kind() == "decorator").for_each(|child| _ = x.visit(child));
    let (key, value) = match node.kind() {
        "method_definition" => (node.field("name"), functions::method(x, node, class)),
        "field_definition" => {
            let declared = Doc::of(node).value_of(x, "type");
            let assigned = node.field("value").map(|it| functions::with_this(x, Some(class), |x| x.visit(it)));
            (node.field("property"), declared.or(assigned).unwrap_or(ExprId::UNKNOWN))
        }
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
