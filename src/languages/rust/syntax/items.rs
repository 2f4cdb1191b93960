//! Rust's items, and the dispatch to the rest.

use super::attributes::Attributes;
use super::{expressions, functions, macros, paths, types};
use crate::syntax::*;

type LowerItem = fn(&mut Extractor, Node, &Attributes) -> Option<(BindingKind, Namespace, ExprId)>;

pub fn lower(x: &mut Extractor, node: Node) -> ExprId {
    let item: LowerItem = match node.kind() {
        "function_item" | "function_signature_item" => {
            |x, node, attributes| Some((BindingKind::Function, Namespace::VALUE, functions::item(x, node, attributes)))
        }
        "struct_item" | "union_item" | "enum_item" | "trait_item" => data_type,
        "impl_item" => implementation,
        "mod_item" => module,
        "const_item" | "static_item" => |x, node, _| {
            let value = types::instance(x, node.field("type"));
            x.visit_field(node, "value");
            Some((BindingKind::Constant, Namespace::VALUE, value))
        },
        "type_item" | "associated_type" => type_alias,
        "macro_definition" => |x, node, _| {
            macros::note_words(x, node);
            Some((BindingKind::Macro, Namespace::MACRO, ExprId::NOTHING))
        },
        "extern_crate_declaration" => extern_crate,
        "use_declaration" => |x, node, _| {
            let tree = node.field("argument")?;
            x.at(|place| place.in_import = true, |x| paths::import(x, tree, None));
            None
        },
        "attribute_item" | "inner_attribute_item" => {
            macros::note_words(x, node);
            return ExprId::UNKNOWN;
        }
        "visibility_modifier" | "for_lifetimes" | "use_bounds" | "lifetime" => return ExprId::UNKNOWN,
        "block" | "while_expression" | "for_expression" | "loop_expression" => {
            return x.in_block(|x| expressions::lower(x, node));
        }
        _ => return expressions::lower(x, node),
    };
    let attributes = Attributes::of(node);
    attributes.open_scope(x);
    let first_scope = x.facts.scopes.len();
    let declared = item(x, node, &attributes);
    if attributes.is_macro() {
        x.facts.scopes[first_scope..].iter_mut().for_each(|scope| scope.is_reflected = true);
    }
    if let (Some((kind, namespace, value)), Some(name)) = (declared, node.field("name")) {
        let in_list = matches!(x.facts[x.place.scope].kind, ScopeKind::Class(_) | ScopeKind::Impl);
        let namespace = if in_list { Namespace::MEMBER } else { namespace };
        let name = node.field("alias").unwrap_or(name);
        let binding = x.declare(x.place.scope, paths::plain(name), kind, namespace, value);
        x.facts[binding].definition = node.span();
        x.facts[binding].is_published = kind == BindingKind::Module || is_linked(node) || attributes.may_show_name();
        x.facts.aliases.extend(attributes.aliases().map(|alias| (binding, alias)));
    }
    ExprId::UNKNOWN
}

/// Whether other crates, or the linker, know the item by its name.
fn is_linked(item: Node) -> bool {
    let is_extern = item.child("function_modifiers").is_some_and(|it| it.child("extern_modifier").is_some());
    let is_foreign = item.parent().is_some_and(|list| list.parent_kind() == "foreign_mod_item");
    item.child("visibility_modifier").is_some() || is_extern || is_foreign
}

fn bind_self_type(x: &mut Extractor, value: ExprId) {
    let name = (Name::from("Self"), Span::default());
    x.declare(x.place.scope, name, BindingKind::TypeAlias, Namespace::TYPE | Namespace::VALUE, value);
}

fn data_type(x: &mut Extractor, node: Node, attributes: &Attributes) -> Option<(BindingKind, Namespace, ExprId)> {
    let kind = match node.kind() {
        "enum_item" => ClassKind::Enum,
        "trait_item" => ClassKind::Trait,
        _ => ClassKind::Record,
    };
    let name = node.field("name")?.name();
    let value = types::with_generics(x, node, |x, type_parameters| {
        let class = x.class(name, kind);
        let (members, value) = (x.facts[class].scope, x.expr(Expr::Class(class)));
        x.facts[class].type_parameters = type_parameters;
        x.facts[members].open = attributes.generates_code();
        // A derive adds only to the side of a type, but an attribute macro may add fields.
        if attributes.is_macro() && kind == ClassKind::Record {
            x.admit_any_name(members);
        }
        if kind == ClassKind::Trait {
            let (name, scope) = (Name::from("Self"), x.place.scope);
            let implementer = x.expr(Expr::TypeParameter { name, scope });
            bind_self_type(x, implementer);
            x.hint(scope, name, value);
            x.facts[class].bases = node.field("bounds").map_or(Vec::new(), |it| types::bounds(x, it));
        } else {
            bind_self_type(x, value);
        }
        for derived in attributes.derives() {
            let implements = x.expr(Expr::Builtin(derived));
            x.facts.impls.push(Impl::derived(value, implements));
        }
        if let Some(body) = node.field("body") {
            x.within(members, |x| fill(x, body, class));
        }
        value
    });
    let is_value = node.kind() == "struct_item" && node.child("field_declaration_list").is_none();
    Some((BindingKind::Class, if is_value { Namespace::TYPE | Namespace::VALUE } else { Namespace::TYPE }, value))
}

/// Binds the fields, variants or trait items of `class`.
fn fill(x: &mut Extractor, body: Node, class: ClassId) {
    let mut position = 0..;
    for child in body.children() {
        match (child.kind(), child.field("name")) {
            ("field_declaration", Some(name)) => {
                let value = types::instance(x, child.field("type"));
                x.declare(x.place.scope, paths::plain(name), BindingKind::Field, Namespace::MEMBER, value);
            }
            ("enum_variant", Some(name)) => {
                let variant = x.class(name.name(), ClassKind::Variant(class));
                if let Some(fields) = child.field("body") {
                    x.within(x.facts[variant].scope, |x| fill(x, fields, variant));
                }
                x.visit_field(child, "value");
                let value = x.expr(Expr::Class(variant));
                x.declare(x.place.scope, paths::plain(name), BindingKind::Class, Namespace::MEMBER, value);
            }
            _ if child.role() == "type" => {
                let name = Name::from(&position.next().unwrap_or(0).to_string());
                let value = types::instance(x, Some(child));
                x.declare(x.place.scope, (name, child.span()), BindingKind::Field, Namespace::MEMBER, value);
            }
            _ => _ = x.visit(child),
        }
    }
}

fn implementation(x: &mut Extractor, node: Node, attributes: &Attributes) -> Option<(BindingKind, Namespace, ExprId)> {
    types::with_generics(x, node, |x, _| {
        let self_type = types::lower_field(x, node, "type");
        let implements = node.field("trait").map(|it| types::lower(x, it));
        implements.into_iter().for_each(|implemented| x.set_sort(implemented, Sort::Trait));
        bind_self_type(x, self_type);
        let scope = x.scope(ScopeKind::Impl);
        x.facts[scope].open = attributes.generates_code();
        x.facts.impls.push(Impl { self_type, implements, scope });
        x.within(scope, |x| x.visit_field(node, "body"));
    });
    None
}

fn type_alias(x: &mut Extractor, node: Node, _: &Attributes) -> Option<(BindingKind, Namespace, ExprId)> {
    let value = types::with_generics(x, node, |x, parameters| match node.field("bounds") {
        Some(bounds) => {
            let bounds = types::bounds(x, bounds);
            x.union(bounds)
        }
        None => {
            let body = types::lower_field(x, node, "type");
            if parameters.is_empty() { body } else { x.expr(Expr::Alias { parameters: parameters.into(), body }) }
        }
    });
    Some((BindingKind::TypeAlias, Namespace::TYPE, value))
}

fn module(x: &mut Extractor, node: Node, attributes: &Attributes) -> Option<(BindingKind, Namespace, ExprId)> {
    let (name, _) = paths::plain(node.field("name")?);
    let value = match node.field("body") {
        Some(body) => {
            let scope = x.scope(ScopeKind::Module);
            x.facts.loading.module_folders.extend(attributes.paths().map(|folder| (scope, folder)));
            if attributes.generates_code() {
                x.admit_any_name(scope);
            }
            x.within(scope, |x| x.visit(body));
            x.expr(Expr::InlineModule(scope))
        }
        None => {
            let scope = x.place.scope;
            let files = attributes.paths().map(Some).chain(attributes.may_use_default_path().then_some(None));
            let files = files.map(|path| x.expr(Expr::ModuleFile { name, scope, path })).collect();
            x.union(files)
        }
    };
    Some((BindingKind::Module, Namespace::TYPE, value))
}

fn extern_crate(x: &mut Extractor, node: Node, attributes: &Attributes) -> Option<(BindingKind, Namespace, ExprId)> {
    let name = match node.field_text("name") {
        "self" => "crate",
        name => name,
    };
    x.facts.imports_macros |= attributes.has("macro_use") && !matches!(name, "std" | "core" | "alloc");
    let value = x.expr(Expr::Module { name: Name::from(name), scope: x.place.scope });
    Some((BindingKind::Import, Namespace::TYPE, value))
}
