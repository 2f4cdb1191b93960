//! Types, generics and bounds. References are dropped, since member look-up sees through them.

use super::paths;
use crate::syntax::*;

/// A value of the type at `node`.
pub fn instance(x: &mut Extractor, node: Option<Node>) -> ExprId {
    let class = node.map_or(ExprId::UNKNOWN, |it| lower(x, it));
    x.derive(class, Expr::Instance)
}

pub fn lower_field(x: &mut Extractor, node: Node, field: &str) -> ExprId {
    node.field(field).map_or(ExprId::UNKNOWN, |it| lower(x, it))
}

pub fn lower(x: &mut Extractor, node: Node) -> ExprId {
    x.at(|place| place.in_type = true, |x| lower_here(x, node))
}

fn lower_here(x: &mut Extractor, node: Node) -> ExprId {
    match node.kind() {
        "type_identifier" | "identifier" | "scoped_type_identifier" | "scoped_identifier" => {
            // A bare name among type arguments may be a constant.
            let may_be_value = node.parent_kind() == "type_arguments";
            paths::lower(x, node, if may_be_value { Namespace::TYPE | Namespace::VALUE } else { Namespace::TYPE })
        }
        "primitive_type" => x.expr(Expr::Builtin(node.name())),
        "reference_type" => lower_field(x, node, "type"),
        "generic_type" | "generic_type_with_turbofish" => {
            let of = lower_field(x, node, "type");
            apply(x, of, node)
        }
        "type_binding" => {
            let value = lower_field(x, node, "type");
            x.expr(Expr::Associated { name: Name::from(node.field_text("name")), value })
        }
        "array_type" => {
            let element = lower_field(x, node, "element");
            let length = node.field("length").map(|it| x.at(|place| place.in_type = false, |x| x.visit(it)));
            x.builtin_type(if length.is_some() { "array" } else { "slice" }, &[element])
        }
        "pointer_type" => {
            let target = lower_field(x, node, "type");
            x.builtin_type("pointer", &[target])
        }
        "tuple_type" => {
            let items: Vec<ExprId> = node.children().map(|it| lower_here(x, it)).collect();
            match items[..] {
                [parenthesised] if node.child(",").is_none() => parenthesised,
                _ => x.expr(Expr::Tuple(items.into())),
            }
        }
        "function_type" => {
            lower_field(x, node, "trait");
            let list = node.field("parameters").into_iter().flat_map(Node::children);
            let parameters = list
                .map(|it| instance(x, it.field("type").filter(|_| it.kind() == "parameter").or(Some(it))))
                .collect();
            let returns = instance(x, node.field("return_type"));
            x.expr(Expr::Callable { parameters, returns })
        }
        "abstract_type" | "dynamic_type" => node.field("trait").map_or(ExprId::UNKNOWN, |it| bound(x, it)),
        "higher_ranked_trait_bound" => lower_field(x, node, "type"),
        "bounded_type" | "trait_bounds" => {
            let all = bounds(x, node);
            x.union(all)
        }
        "bracketed_type" => node.first_child().map_or(ExprId::UNKNOWN, |it| lower_here(x, it)),
        "qualified_type" => {
            let both = vec![lower_field(x, node, "type"), lower_field(x, node, "alias")];
            x.union(both)
        }
        "never_type" => ExprId::NOTHING,
        "removed_trait_bound" | "unit_type" => ExprId::UNKNOWN,
        _ => x.at(|place| place.in_type = false, |x| x.visit(node)),
    }
}

/// `of` with the `type_arguments` of `node`.
pub fn apply(x: &mut Extractor, of: ExprId, node: Node) -> ExprId {
    let mut arguments = Vec::new();
    let list: Vec<Node> = node.field("type_arguments").into_iter().flat_map(Node::children).collect();
    for (at, &argument) in list.iter().enumerate().filter(|(_, it)| it.kind() != "lifetime") {
        // In `Item: Bound`, `Item` belongs to the trait.
        if list.get(at + 1).is_none_or(|next| next.kind() != "trait_bounds") {
            arguments.push(lower(x, argument));
        }
    }
    x.derive(of, |of| Expr::Apply { of, arguments: arguments.into() })
}

/// The traits in a list of bounds.
pub fn bounds(x: &mut Extractor, list: Node) -> Vec<ExprId> {
    let is_trait = |it: &Node| !matches!(it.kind(), "lifetime" | "removed_trait_bound" | "use_bounds");
    list.children().filter(is_trait).map(|it| bound(x, it)).collect()
}

fn bound(x: &mut Extractor, node: Node) -> ExprId {
    let value = lower(x, node);
    x.set_sort(value, Sort::Trait);
    value
}

/// Runs `walk` in a scope that holds the item's type parameters and their bounds.
pub fn with_generics<T>(x: &mut Extractor, item: Node, walk: impl FnOnce(&mut Extractor, Vec<Name>) -> T) -> T {
    let scope = x.scope(ScopeKind::Generics);
    x.within(scope, |x| {
        let mut names = Vec::new();
        for parameter in item.field("type_parameters").into_iter().flat_map(Node::children) {
            match (parameter.kind(), parameter.field("name")) {
                ("type_parameter", Some(name)) => {
                    let value = x.expr(Expr::TypeParameter { name: name.name(), scope });
                    x.bind(name, BindingKind::TypeParameter, Namespace::TYPE, value);
                    add_bounds(x, name.name(), parameter);
                    lower_field(x, parameter, "default_type");
                    names.push(name.name());
                }
                ("const_parameter", Some(name)) => {
                    let value = instance(x, parameter.field("type"));
                    x.bind(name, BindingKind::Constant, Namespace::VALUE, value);
                    names.push(name.name());
                }
                _ => {}
            }
        }
        for predicate in item.child("where_clause").into_iter().flat_map(Node::children) {
            lower_field(x, predicate, "left");
            add_bounds(x, Name::from(predicate.field_text("left")), predicate);
        }
        walk(x, names)
    })
}

fn add_bounds(x: &mut Extractor, name: Name, holder: Node) {
    for bound in holder.field("bounds").map_or(Vec::new(), |list| bounds(x, list)) {
        x.hint(x.place.scope, name, bound);
    }
}
