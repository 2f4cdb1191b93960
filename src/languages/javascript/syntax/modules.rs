//! `import` and `export`, and whether `require`, `module` and `exports` are Node's.

use rustc_hash::FxHashSet;

use super::typescript;
use crate::syntax::*;

/// The module that a string names.
pub fn module(x: &mut Extractor, specifier: Node) -> ExprId {
    let Some(text) = specifier.child("string_fragment").filter(|_| specifier.children().count() == 1) else {
        return ExprId::UNKNOWN;
    };
    let module = x.expr(Expr::Module { name: text.name(), scope: ScopeId::FILE });
    x.at(|place| place.in_import = true, |x| x.refer((text.name(), text.span()), module))
}

fn imported(x: &mut Extractor, module: ExprId, name: Node) -> ExprId {
    if name.kind() == "identifier" && name.text() != "default" {
        return x.at(|place| place.in_import = true, |x| x.item(module, name));
    }
    x.expr(Expr::Item { of: module, name: unquoted(name).name() })
}

fn unquoted(name: Node) -> Node {
    name.child("string_fragment").unwrap_or(name)
}

pub fn import(x: &mut Extractor, node: Node) {
    x.facts.is_module |= x.place.scope == ScopeId::FILE;
    typescript::import(x, node);
    let namespace = typescript::name_namespace(x);
    let source = node.field("source").map_or(ExprId::UNKNOWN, |it| module(x, it));
    let bind = |x: &mut Extractor, name: Node, value| _ = x.bind(name, BindingKind::Import, namespace, value);
    for clause in node.child("import_clause").into_iter().flat_map(Node::children) {
        if clause.kind() == "identifier" {
            let value = x.expr(Expr::Item { of: source, name: Name::from("default") });
            bind(x, clause, value);
        }
        for child in clause.children() {
            match child.field("name") {
                Some(name) => {
                    let value = imported(x, source, name);
                    bind(x, child.field("alias").unwrap_or(name), value);
                }
                None => bind(x, child, source),
            }
        }
    }
}

/// The value of what `export default` or a list exports. A name there may be a type's.
pub fn exported(x: &mut Extractor, node: Node) -> ExprId {
    if node.kind() == "identifier" { x.name(node, typescript::name_namespace(x)) } else { x.visit(node) }
}

pub fn export(x: &mut Extractor, node: Node) {
    if typescript::is_typescript(x) && typescript::export(x, node) {
        return;
    }
    node.children().filter(|child| child.kind() == "decorator").for_each(|child| _ = x.visit(child));
    x.facts.is_module = true;
    let source = node.field("source").map(|it| module(x, it));
    let export = |x: &mut Extractor, name: (Name, Span), kind, value| {
        x.declare(ScopeId::EXPORTS, name, kind, Namespace::MEMBER, value);
    };
    let first_new = x.facts.bindings.len();
    let value = node.field("declaration").or(node.field("value")).map(|it| exported(x, it));
    if let (Some(keyword), Some(value)) = (node.child("default"), value) {
        export(x, (keyword.name(), keyword.span()), BindingKind::Field, value);
    } else if value.is_some() {
        let here = x.place.scope;
        let namespace = typescript::name_namespace(x);
        let is_exported = |it: &&Binding| it.scope == here && it.namespace.overlaps(namespace);
        let declared: Vec<Binding> = x.facts.bindings[first_new..].iter().filter(is_exported).cloned().collect();
        for binding in declared {
            let value = x.lookup(binding.name, binding.namespace, 0);
            export(x, (binding.name, binding.span), binding.kind, value);
        }
    } else if let Some(clause) = node.child("export_clause") {
        for specifier in clause.children() {
            let Some(name) = specifier.field("name") else { continue };
            let value = match source {
                Some(source) => imported(x, source, name),
                None => x.name(name, typescript::name_namespace(x)),
            };
            let public = unquoted(specifier.field("alias").unwrap_or(name));
            export(x, (public.name(), public.span()), BindingKind::Import, value);
        }
    } else if let Some(source) = source {
        match node.child("namespace_export").and_then(|it| it.all_children().last()).map(unquoted) {
            Some(name) => export(x, (name.name(), name.span()), BindingKind::Import, source),
            None => x.facts[ScopeId::EXPORTS].globs.push(source),
        }
    }
}

/// A `require` that the file declares, as bundles and AMD modules do, follows rules of its own. This runs last, since
/// a declaration may follow its uses.
pub fn forget_other_requires(x: &mut Extractor) {
    let facts = &mut x.facts;
    let is_other =
        |it: &&Binding| it.name == "require" && it.namespace == Namespace::VALUE && !is_created_here(facts, it.value);
    let declaring: FxHashSet<ScopeId> = facts.bindings.iter().filter(is_other).map(|it| it.scope).collect();
    for &(scope, module) in &x.requires {
        if facts.ancestors(scope).any(|scope| declaring.contains(&scope)) {
            facts[module] = Expr::Unknown;
        }
    }
}

/// Whether the value is `createRequire(import.meta.url)`, or the same by the file's name.
fn is_created_here(facts: &FileFacts, value: ExprId) -> bool {
    let Expr::Call { callee, arguments } = &facts[value] else { return false };
    let base = arguments.first().and_then(|&it| facts.head(it));
    facts.head(*callee).is_some_and(|name| name == "createRequire")
        && base.is_some_and(|name| matches!(name.as_str(), "url" | "filename" | "__filename"))
}

/// Whether the `module` or `exports` that `object` starts with is a function's own, and so perhaps not the file's.
pub fn is_wrapped(x: &Extractor, object: Node) -> bool {
    let name = object.field("object").unwrap_or(object).name();
    x.declared(name).is_some_and(|binding| binding.scope != ScopeId::FILE)
}
