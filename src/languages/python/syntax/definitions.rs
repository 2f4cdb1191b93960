//! Functions, classes and type aliases.

use super::names::last_name;
use super::{annotations, patterns};
use crate::syntax::*;

/// Standard decorators that leave a signature, or a class's members, as they are written.
const TRANSPARENT_DECORATORS: &[&str] = &[
    "abstractmethod",
    "cache",
    "cached_property",
    "classmethod",
    "dataclass",
    "deleter",
    "deprecated",
    "disjoint_base",
    "final",
    "lru_cache",
    "overload",
    "override",
    "property",
    "runtime_checkable",
    "setter",
    "staticmethod",
    "total_ordering",
    "type_check_only",
    "unique",
];

pub fn decorated(x: &mut Extractor, node: Node) {
    let mut decorators = Vec::new();
    for decorator in node.children().filter(|child| child.kind() == "decorator") {
        x.visit(decorator);
        let path = decorator.text().split(['(', '#']).next().unwrap_or("");
        let name = path.rsplit(['.', '@']).next().unwrap_or("").trim();
        decorators.push(name);
        if name == "dataclass" && decorator.first_child().is_some_and(|it| !is_from_dataclasses(x, it)) {
            // pydantic's, for one, also takes fields by other names.
            decorators.push("");
        }
    }
    match node.field("definition") {
        Some(definition) if definition.kind() == "class_definition" => class(x, definition, &decorators),
        Some(definition) => function(x, definition, &decorators),
        None => {}
    }
}

/// Whether the first name in a decorator is imported from `dataclasses`, or is that module.
fn is_from_dataclasses(x: &Extractor, decorator: Node) -> bool {
    let first = decorator.descendants().find(|it| it.kind() == "identifier");
    let Some(binding) = first.and_then(|it| x.declared(it.name())) else { return true };
    let module = if let Expr::Item { of, .. } = x.facts[binding.value] { of } else { binding.value };
    matches!(x.facts[module], Expr::Module { name, .. } if name == "dataclasses")
}

fn any_is_opaque(decorators: &[&str]) -> bool {
    decorators.iter().any(|name| !TRANSPARENT_DECORATORS.contains(name))
}

/// The scope of a definition's `[T, U]`, or the present one if it has none.
fn generics(x: &mut Extractor, list: Option<Node>) -> (ScopeId, Vec<Name>) {
    let Some(list) = list else { return (x.place.scope, Vec::new()) };
    let scope = x.scope(ScopeKind::Generics);
    let mut names = Vec::new();
    x.within(scope, |x| {
        for parameter in list.children() {
            let Some(name) = parameter.descendants().find(|it| it.kind() == "identifier") else { continue };
            let value = x.expr(Expr::TypeParameter { name: name.name(), scope });
            x.bind(name, BindingKind::TypeParameter, Namespace::VALUE, value);
            names.push(name.name());
            if let Some(bound) = parameter.child("constrained_type").and_then(|it| it.children().nth(1)) {
                annotations::lower(x, bound);
            }
        }
    });
    (scope, names)
}

pub fn type_alias(x: &mut Extractor, node: Node) {
    let Some(left) = node.field("left") else { return };
    let (scope, _) = generics(x, left.descendants().find(|it| it.kind() == "type_parameter"));
    let value = node.field("right").map_or(ExprId::UNKNOWN, |it| x.within(scope, |x| annotations::lower(x, it)));
    // The grammar also reads `type(x).y = z` as an alias.
    match left.first_child().filter(|it| matches!(it.kind(), "identifier" | "generic_type")) {
        Some(name) => _ = x.bind(name.first_child().unwrap_or(name), BindingKind::TypeAlias, Namespace::VALUE, value),
        None => x.facts.words.assigned.extend(left.descendants().last().map(Node::name)),
    }
}

pub fn class(x: &mut Extractor, node: Node, decorators: &[&str]) {
    let Some(name) = node.field("name") else { return };
    let (outer, type_parameters) = generics(x, node.field("type_parameters"));
    let value = x.within(outer, |x| {
        let is_record = decorators.contains(&"dataclass")
            || node
                .field("superclasses")
                .into_iter()
                .flat_map(Node::children)
                .any(|base| last_name(base) == "NamedTuple");
        let class = x.class(name.name(), if is_record { ClassKind::Record } else { ClassKind::Class });
        let members = x.facts[class].scope;
        x.facts[class].type_parameters = type_parameters;
        x.facts[members].open = any_is_opaque(decorators);
        for base in node.field("superclasses").into_iter().flat_map(Node::children) {
            if base.kind() != "keyword_argument" {
                let value = x.visit(base);
                x.set_sort(value, Sort::Class);
                x.facts[class].bases.push(value);
                continue;
            }
            let callee = class_keywords(x);
            x.at(|place| place.argument = Some((callee, 0)), |x| x.visit(base));
            x.facts[members].open |=
                base.field_text("name") == "metaclass" && base.field("value").map(last_name) != Some("ABCMeta");
        }
        x.at(|place| (place.scope, place.receiver) = (members, None), |x| x.visit_field(node, "body"));
        x.expr(Expr::Class(class))
    });
    if decorators.contains(&"global_enum") {
        x.admit_any_name(ScopeId::FILE);
    }
    bind_definition(x, node, (name, BindingKind::Class), value, decorators);
}

/// A decorator is given the name, and may register the definition under it.
fn bind_definition(
    x: &mut Extractor,
    node: Node,
    (name, kind): (Node, BindingKind),
    value: ExprId,
    decorators: &[&str],
) {
    let binding = x.bind(name, kind, Namespace::VALUE, value);
    x.facts[binding].definition = node.parent().filter(|_| !decorators.is_empty()).unwrap_or(node).span();
    x.facts[binding].is_published = !decorators.is_empty();
}

/// The signature that the keywords of a `class` statement are given to. Any others go to `__init_subclass__`.
fn class_keywords(x: &mut Extractor) -> ExprId {
    let parameter = |(name, kind)| {
        let name = Name::from(name);
        Parameter { name, kind, is_optional: true, value: ExprId::UNKNOWN, span: Span::default() }
    };
    let keywords = ["metaclass", "total"].map(|name| (name, ParameterKind::Keyword));
    x.function(Function {
        parameters: keywords.into_iter().chain([("", ParameterKind::RestKeywords)]).map(parameter).collect(),
        type_parameters: Vec::new(),
        returns: ExprId::UNKNOWN,
        takes_receiver: false,
        is_class_method: false,
        is_async: false,
        is_property: false,
        is_wrapped: false,
    })
}

pub fn function(x: &mut Extractor, node: Node, decorators: &[&str]) {
    let Some(name) = node.field("name") else { return };
    let owner = match x.facts[x.place.scope].kind {
        ScopeKind::Class(class) if !decorators.contains(&"staticmethod") => Some(class),
        _ => None,
    };
    // Stubs declare `__getattribute__` on ordinary classes; only a real body changes look-ups.
    let intercepts = name.text() == "__getattribute__" && node.field_text("body") != "...";
    if owner.is_some() && (intercepts || name.text() == "__getattr__") {
        let members = x.place.scope;
        x.facts[members].open = true;
    }
    let takes_class = decorators.iter().any(|it| it.starts_with("class"))
        || matches!(name.text(), "__new__" | "__init_subclass__" | "__class_getitem__");
    let (outer, _) = generics(x, node.field("type_parameters"));
    let skips_types = decorators.contains(&"no_type_check");
    let value = x.within(outer, |x| {
        let body = x.scope(ScopeKind::Function);
        let (mut parameters, declared) = x.at(
            |place| place.unchecked |= skips_types,
            |x| {
                let parameters = parameters(x, node, body);
                (parameters, node.field("return_type").map(|it| annotations::instance(x, it)))
            },
        );
        let first = parameters.first().filter(|it| it.kind != ParameterKind::Rest).map(|it| it.name);
        let receiver = owner.zip(first);
        if let Some((class, name)) = receiver {
            let parameter = parameters.remove(0);
            let class = x.expr(Expr::Class(class));
            let value = if takes_class { class } else { x.expr(Expr::Instance(class)) };
            if let Some(binding) = x.facts.bindings.iter_mut().rfind(|it| it.scope == body && it.name == name) {
                binding.kind = BindingKind::Receiver;
                binding.value = if parameter.value == ExprId::UNKNOWN { value } else { parameter.value };
            }
        }
        let inferred = x.at(
            |place| (place.scope, place.receiver) = (body, receiver.or(place.receiver)),
            |x| x.collect_returns(declared, |x| _ = x.visit_field(node, "body")),
        );
        let is_wrapped = any_is_opaque(decorators);
        x.function(Function {
            parameters,
            type_parameters: Vec::new(),
            returns: if is_wrapped { ExprId::UNKNOWN } else { declared.unwrap_or(inferred) },
            takes_receiver: receiver.is_some(),
            is_class_method: takes_class,
            is_async: node.child("async").is_some(),
            is_property: decorators.iter().any(|it| it.ends_with("property")),
            is_wrapped,
        })
    });
    let is_accessor = decorators.iter().any(|it| matches!(*it, "setter" | "deleter"));
    bind_definition(
        x,
        node,
        (name, BindingKind::Function),
        if is_accessor { ExprId::NOTHING } else { value },
        decorators,
    );
}

pub fn lambda(x: &mut Extractor, node: Node) -> ExprId {
    let body = x.scope(ScopeKind::Function);
    parameters(x, node, body);
    x.within(body, |x| x.collect_returns(None, |x| _ = x.visit_field(node, "body")));
    ExprId::UNKNOWN
}

/// Binds the parameters in `body`. Their annotations and defaults belong to the scope around it.
fn parameters(x: &mut Extractor, function: Node, body: ScopeId) -> Vec<Parameter> {
    let mut parameters: Vec<Parameter> = Vec::new();
    let mut next_kind = ParameterKind::PositionalOrKeyword;
    for node in function.field("parameters").into_iter().flat_map(Node::children) {
        let target = match node.kind() {
            "positional_separator" => {
                parameters.iter_mut().for_each(|earlier| earlier.kind = ParameterKind::Positional);
                continue;
            }
            "keyword_separator" => {
                next_kind = ParameterKind::Keyword;
                continue;
            }
            "typed_parameter" | "default_parameter" | "typed_default_parameter" => node.first_child().unwrap_or(node),
            _ => node,
        };
        let declared = node.field("type").map_or(ExprId::UNKNOWN, |it| annotations::instance(x, it));
        x.visit_field(node, "value");
        let (kind, value) = match target.kind() {
            "list_splat_pattern" => (ParameterKind::Rest, x.collection("tuple", declared)),
            "dictionary_splat_pattern" => (ParameterKind::RestKeywords, x.builtin_value("dict")),
            _ => (next_kind, declared),
        };
        if kind == ParameterKind::Rest {
            next_kind = ParameterKind::Keyword;
        }
        let name = if kind == next_kind { target } else { target.first_child().unwrap_or(target) };
        let first_new = x.facts.bindings.len();
        x.within(body, |x| patterns::bind(x, name, BindingKind::Parameter, value));
        for binding in &mut x.facts.bindings[first_new..] {
            binding.annotated = declared != ExprId::UNKNOWN;
            // Any caller may pass it by keyword, and frameworks read it from the signature.
            binding.is_published = true;
        }
        let is_optional = node.field("value").is_some();
        parameters.push(Parameter { name: name.name(), kind, is_optional, value: declared, span: name.span() });
    }
    parameters
}
