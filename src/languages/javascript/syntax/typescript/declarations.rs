//! TypeScript's own declarations, and the dispatch to the rest.

use super::{expressions, members, namespaces, types};
use crate::Language;
use crate::languages::javascript::syntax::{classes, functions};
use crate::syntax::*;

pub fn is_typescript(x: &Extractor) -> bool {
    x.facts.language != Language::JavaScript
}

/// Where the name of a class or an import goes: in TypeScript it is a type too.
pub fn name_namespace(x: &Extractor) -> Namespace {
    if is_typescript(x) { Namespace::VALUE | Namespace::TYPE } else { Namespace::VALUE }
}

/// Lowers any node that JavaScript's own rules have no case for.
pub fn lower(x: &mut Extractor, node: Node) -> ExprId {
    match node.kind() {
        "interface_declaration" => declare(x, node, BindingKind::Class, Namespace::TYPE, interface),
        "type_alias_declaration" => declare(x, node, BindingKind::TypeAlias, Namespace::TYPE, alias),
        "enum_declaration" => declare(x, node, BindingKind::Class, name_namespace(x), |x, node, name| {
            node.field("body").map_or(ExprId::UNKNOWN, |body| members::enumeration(x, body, name))
        }),
        "abstract_class_declaration" => classes::declaration(x, node),
        "function_signature" => functions::declaration(x, node),
        "ambient_declaration" => namespaces::ambient(x, node),
        "internal_module" | "module" => namespaces::namespace(x, node),
        "import_alias" => namespaces::alias(x, node),
        "type_annotation" | "type_arguments" => {
            types::all(x, node);
            ExprId::UNKNOWN
        }
        _ => expressions::lower(x, node),
    }
}

fn declare(
    x: &mut Extractor,
    node: Node,
    kind: BindingKind,
    namespace: Namespace,
    lower_value: fn(&mut Extractor, Node, Name) -> ExprId,
) -> ExprId {
    let Some(name) = node.field("name") else { return ExprId::UNKNOWN };
    let header = x.scope(ScopeKind::Generics);
    let value = x.within(header, |x| lower_value(x, node, name.name()));
    x.bind(name, kind, namespace, value);
    value
}

fn interface(x: &mut Extractor, node: Node, name: Name) -> ExprId {
    let type_parameters = bind_type_parameters(x, node);
    let bases = node.child("extends_type_clause").map_or(Vec::new(), |clause| types::all(x, clause));
    let value = node.field("body").map_or(ExprId::UNKNOWN, |it| members::object_type(x, it, name, type_parameters));
    if let Expr::Class(class) = x.facts[value] {
        x.facts[class].bases = bases;
    }
    value
}

fn alias(x: &mut Extractor, node: Node, name: Name) -> ExprId {
    let parameters = bind_type_parameters(x, node);
    match node.field("value") {
        Some(body) if body.kind() == "object_type" && body.first_child().is_some() => {
            members::object_type(x, body, name, parameters)
        }
        Some(body) if parameters.is_empty() => types::lower(x, body),
        Some(body) => {
            let body = types::lower(x, body);
            x.derive(body, |body| Expr::Alias { parameters: parameters.into(), body })
        }
        None => ExprId::UNKNOWN,
    }
}

/// Binds the `<T extends Bound>` of `node` in the present scope.
pub fn bind_type_parameters(x: &mut Extractor, node: Node) -> Vec<Name> {
    let (scope, mut names) = (x.place.scope, Vec::new());
    for parameter in node.field("type_parameters").into_iter().flat_map(Node::children) {
        let Some(name) = parameter.field("name") else { continue };
        let value = x.expr(Expr::TypeParameter { name: name.name(), scope });
        x.bind(name, BindingKind::TypeParameter, Namespace::TYPE, value);
        if let Some(bound) = parameter.field("constraint").map(|it| types::lower(x, it)) {
            x.hint(scope, name.name(), bound);
        }
        parameter.field("value").map(|default| types::lower(x, default));
        names.push(name.name());
    }
    names
}

/// The bases in a clause of a class's header. An interface that it implements counts as one.
pub fn heritage(x: &mut Extractor, clause: Node) -> Vec<ExprId> {
    if clause.kind() == "implements_clause" {
        return types::all(x, clause);
    }
    let (base, arguments) = match clause.kind() {
        "extends_clause" => (x.visit_field(clause, "value"), clause.field("type_arguments")),
        _ => (x.visit(clause), None),
    };
    x.set_sort(base, Sort::Class);
    let arguments = arguments.map(|list| types::all(x, list).into());
    vec![arguments.map_or(base, |arguments| x.derive(base, |of| Expr::Apply { of, arguments }))]
}
