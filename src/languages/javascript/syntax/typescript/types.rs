//! Types, as far as they say which members a value has. What is computed, as a mapped or conditional type is, is unknown.

use super::declarations::bind_type_parameters;
use super::members;
use crate::languages::javascript::syntax::strings;
use crate::syntax::*;

/// Standard types whose members are among those of their first argument.
const SUBSETS: &[&str] = &["Exclude", "NoInfer", "NonNullable", "Omit", "Partial", "Pick", "Readonly", "Required"];
/// React's types of a function that takes its first argument.
const COMPONENTS: &[&str] = &["FC", "FunctionComponent", "VFC"];

/// A value of the type that a field of `node` gives, if it has that field.
pub fn annotation(x: &mut Extractor, node: Node, field: &str) -> Option<ExprId> {
    Some(instance(x, node.field(field)?))
}

pub fn instance(x: &mut Extractor, node: Node) -> ExprId {
    let class = lower(x, node);
    x.derive(class, Expr::Instance)
}

pub fn lower(x: &mut Extractor, node: Node) -> ExprId {
    match node.kind() {
        "type_identifier" if node.text() == "bigint" => ExprId::UNKNOWN,
        "type_identifier" => x.at(|place| place.in_type = true, |x| x.name(node, Namespace::TYPE)),
        "nested_type_identifier" => qualified(x, node),
        "predefined_type" => primitive(x, node.text()),
        "literal_type" => {
            let kind = literal(x, node);
            primitive(x, kind)
        }
        "this_type" => x.expr(Expr::TypeParameter { name: Name::from("Self"), scope: x.place.scope }),
        "generic_type" => generic(x, node),
        "array_type" => {
            let element = last(x, node);
            x.builtin_type("Array", &[element])
        }
        "tuple_type" => tuple(x, node),
        // A member of either is no typo.
        "union_type" | "intersection_type" => union(x, node),
        "object_type" => members::object_type(x, node, Name::default(), Vec::new()),
        "function_type" | "constructor_type" => function(x, node),
        "lookup_type" => lookup(x, node),
        "type_query" => x.visit_last(node),
        "member_expression" | "call_expression" => x.visit(node),
        "type_annotation" | "parenthesized_type" | "readonly_type" | "optional_type" | "constraint" => last(x, node),
        "conditional_type" => {
            let scope = x.scope(ScopeKind::Generics);
            x.within(scope, |x| all(x, node));
            ExprId::UNKNOWN
        }
        "infer_type" => {
            let mut parts = node.children();
            parts.next().map(|name| x.bind(name, BindingKind::TypeParameter, Namespace::TYPE, ExprId::UNKNOWN));
            parts.for_each(|bound| _ = lower(x, bound));
            ExprId::UNKNOWN
        }
        "template_literal_type" => {
            all(x, node);
            primitive(x, "string")
        }
        _ => {
            all(x, node);
            ExprId::UNKNOWN
        }
    }
}

/// The types among the children of `node`.
pub fn all(x: &mut Extractor, node: Node) -> Vec<ExprId> {
    node.children().map(|child| lower(x, child)).collect()
}

fn last(x: &mut Extractor, node: Node) -> ExprId {
    all(x, node).pop().unwrap_or(ExprId::UNKNOWN)
}

/// The kind of a literal. A string is one of its type's choices.
fn literal(x: &mut Extractor, node: Node) -> &'static str {
    let value = node.first_child();
    value.and_then(strings::text_of).into_iter().for_each(|text| x.loose_name(text, None, Position::Choice));
    value.map_or("", Node::kind)
}

fn primitive(x: &mut Extractor, word: &str) -> ExprId {
    match word {
        "string" => x.expr(Expr::Builtin(Name::from("String"))),
        "number" => x.expr(Expr::Builtin(Name::from("Number"))),
        "boolean" | "true" | "false" => x.expr(Expr::Builtin(Name::from("Boolean"))),
        "null" | "undefined" | "void" | "never" => ExprId::NOTHING,
        _ => ExprId::UNKNOWN,
    }
}

/// `Outer.Inner`, which starts from a namespace, an enum or a module.
pub fn qualified(x: &mut Extractor, node: Node) -> ExprId {
    match (node.field("module").or(node.field("object")), node.field("name").or(node.field("property"))) {
        (Some(outer), Some(name)) => {
            let of = qualified(x, outer);
            x.at(|place| place.in_type = true, |x| x.item(of, name))
        }
        // The declarations of a dependency may make a namespace global, as they do `React` and `JSX`.
        _ => x.at(|place| place.guarded = true, |x| x.name(node, Namespace::TYPE | Namespace::VALUE)),
    }
}

fn generic(x: &mut Extractor, node: Node) -> ExprId {
    let (Some(name), Some(list)) = (node.field("name"), node.field("type_arguments")) else { return ExprId::UNKNOWN };
    let (of, arguments) = (lower(x, name), all(x, list));
    let first = arguments.first().copied().unwrap_or(ExprId::UNKNOWN);
    match name.text() {
        text if SUBSETS.contains(&text) => first,
        text if COMPONENTS.contains(&text.trim_start_matches("React.")) => {
            // Some versions add `children`, and a component may be given properties of its own.
            let parameters = Box::new([x.union(vec![first, ExprId::UNKNOWN])]);
            x.expr(Expr::Callable { parameters, returns: ExprId::UNKNOWN })
        }
        "Record" => members::record(x, arguments.get(1).copied().unwrap_or(ExprId::UNKNOWN)),
        "ReadonlyArray" => x.builtin_type("Array", &[first]),
        "ReturnType" => x.derive(first, |callee| Expr::Call { callee, arguments: Box::new([]) }),
        "InstanceType" => first,
        "Awaited" => {
            let pending = x.derive(first, Expr::Instance);
            x.derive(pending, Expr::Await)
        }
        _ => x.derive(of, |of| Expr::Apply { of, arguments: arguments.into() }),
    }
}

/// The grammar nests `A | B | C` to the left.
fn union(x: &mut Extractor, node: Node) -> ExprId {
    let (mut pending, mut arms, mut primitives) = (vec![node], Vec::new(), Vec::new());
    while let Some(arm) = pending.pop() {
        match arm.kind() {
            "union_type" | "intersection_type" => pending.extend(arm.children()),
            "literal_type" => primitives.push(literal(x, arm)),
            _ => arms.push(arm),
        }
    }
    primitives.sort_unstable();
    primitives.dedup();
    let mut types: Vec<ExprId> = arms.into_iter().rev().map(|arm| lower(x, arm)).collect();
    types.extend(primitives.into_iter().map(|kind| primitive(x, kind)));
    x.union(types)
}

fn tuple(x: &mut Extractor, node: Node) -> ExprId {
    let items: Box<[ExprId]> = node.children().map(|item| lower(x, item.field("type").unwrap_or(item))).collect();
    let is_spread = |item: Node| item.kind() == "rest_type" || item.child("rest_pattern").is_some();
    if node.children().any(is_spread) { x.builtin_type("Array", &[]) } else { x.expr(Expr::Tuple(items)) }
}

fn function(x: &mut Extractor, node: Node) -> ExprId {
    let scope = x.scope(ScopeKind::Generics);
    x.within(scope, |x| {
        bind_type_parameters(x, node);
        let mut parameters = Vec::new();
        for parameter in node.field("parameters").into_iter().flat_map(Node::children) {
            let declared = parameter.field("type").map_or(ExprId::UNKNOWN, |it| lower(x, it));
            let Some(pattern) = parameter.field("pattern").filter(|it| it.kind() != "this") else { continue };
            // A later part of the type may ask for it with `typeof`.
            if pattern.kind() == "identifier" {
                x.bind(pattern, BindingKind::Parameter, Namespace::VALUE, ExprId::UNKNOWN);
            }
            parameters.push(if pattern.kind() == "rest_pattern" { ExprId::UNKNOWN } else { declared });
        }
        let returns = node.field("return_type").or(node.field("type")).map_or(ExprId::UNKNOWN, |it| lower(x, it));
        x.expr(Expr::Callable { parameters: parameters.into(), returns })
    })
}

/// `Options["size"]` and `Rows[number]`.
fn lookup(x: &mut Extractor, node: Node) -> ExprId {
    let (Some(object), Some(key)) = (node.first_child(), node.children().nth(1)) else { return ExprId::UNKNOWN };
    let of = instance(x, object);
    lower(x, key);
    match key.descendants().find(|it| it.kind() == "string_fragment").filter(|_| key.kind() == "literal_type") {
        Some(name) => x.derive(of, |of| Expr::Member { of, name: name.name(), called: false }),
        None if key.text() == "number" => x.derive(of, Expr::Element),
        None => ExprId::UNKNOWN,
    }
}
