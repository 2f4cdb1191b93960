//! Namespaces, ambient declarations, and TypeScript's own forms of import and export.

use super::declarations::name_namespace;
use super::types;
use crate::languages::javascript::syntax::modules;
use crate::syntax::*;

/// `namespace A.B { … }`, or `declare module "name" { … }`.
pub fn namespace(x: &mut Extractor, node: Node) -> ExprId {
    let Some(path) = node.field("name") else { return ExprId::UNKNOWN };
    let first_new = x.facts.bindings.len();
    let (scope, declared) = body(x, node.field("body"));
    if path.kind() == "string" {
        // It adds to a module that is declared elsewhere, and sees that one's exports.
        x.admit_any_name(scope);
        x.facts.words.assigned.extend(declared.iter().map(|binding| binding.name));
        share_members(x, first_new);
        return ExprId::UNKNOWN;
    }
    // In a declaration file all is exported with no keyword, so what is private counts as a member too.
    let mut members = Vec::new();
    for binding in declared {
        let value = x.within(scope, |x| x.lookup(binding.name, binding.namespace, 0));
        members.push(((binding.name, binding.span), binding.kind, value));
    }
    let names: Vec<Node> = path.descendants().filter(|it| it.is_leaf() && it.is_named()).collect();
    for name in names.iter().rev() {
        let class = x.class(name.name(), ClassKind::Class);
        for (name, kind, value) in members.drain(..) {
            x.declare(x.facts[class].scope, name, kind, Namespace::MEMBER, value);
        }
        members.push(((name.name(), name.span()), BindingKind::Module, x.expr(Expr::Class(class))));
    }
    let Some((name, kind, value)) = members.pop() else { return ExprId::UNKNOWN };
    x.declare(x.place.scope, name, kind, name_namespace(x), value);
    // The parts of a namespace see each other's members.
    let whole = x.lookup(name.0, Namespace::TYPE, 0);
    let parts = names[1..].iter().fold(whole, |of, name| x.expr(Expr::Item { of, name: name.name() }));
    x.facts[scope].globs.push(parts);
    value
}

/// Lowers a body in a scope of its own, and gives what it declares there.
fn body(x: &mut Extractor, body: Option<Node>) -> (ScopeId, Vec<Binding>) {
    let (scope, first_new) = (x.scope(ScopeKind::Function), x.facts.bindings.len());
    body.map(|body| x.within(scope, |x| x.visit_children(body)));
    let own = x.facts.bindings[first_new..].iter_mut().filter(|it| it.scope == scope && it.namespace.is_lexical());
    let publish = |binding: &mut Binding| {
        binding.is_published = true;
        binding.clone()
    };
    (scope, own.map(publish).collect())
}

/// `declare …`: the names exist, but other code made them.
pub fn ambient(x: &mut Extractor, node: Node) -> ExprId {
    let first_new = x.facts.bindings.len();
    if let Some(block) = node.child("statement_block") {
        let (_, declared) = body(x, Some(block));
        x.facts.words.globals.extend(declared.iter().map(|binding| binding.name));
        share_members(x, first_new);
        return ExprId::UNKNOWN;
    }
    let value = x.visit_last(node);
    for binding in &mut x.facts.bindings[first_new..] {
        binding.is_published = true;
        if binding.value == ExprId::NOTHING && binding.kind == BindingKind::Variable {
            binding.value = ExprId::UNKNOWN;
        }
    }
    value
}

/// The members declared from binding `first` on may be merged into a type of another file.
pub fn share_members(x: &mut Extractor, first: usize) {
    let members = x.facts.bindings[first..].iter().filter(|binding| binding.namespace == Namespace::MEMBER);
    x.facts.words.assigned.extend(members.map(|binding| binding.name));
}

/// `import Short = Long.Name`
pub fn alias(x: &mut Extractor, node: Node) -> ExprId {
    let (Some(name), Some(target)) = (node.first_child(), node.children().nth(1)) else { return ExprId::UNKNOWN };
    let value = types::qualified(x, target);
    x.bind(name, BindingKind::Import, name_namespace(x), value);
    value
}

/// `import name = require("module")`
pub fn import(x: &mut Extractor, statement: Node) {
    let Some(clause) = statement.child("import_require_clause") else { return };
    let module = clause.field("source").map_or(ExprId::UNKNOWN, |source| modules::module(x, source));
    clause.first_child().map(|name| x.bind(name, BindingKind::Import, name_namespace(x), module));
}

/// Lowers an export that only TypeScript has, and says whether `node` is one.
pub fn export(x: &mut Extractor, node: Node) -> bool {
    if x.place.scope != ScopeId::FILE {
        node.field("declaration").or(node.field("value")).map(|declaration| x.visit(declaration));
        for specifier in node.child("export_clause").into_iter().flat_map(Node::children) {
            specifier.field("alias").map(|it| x.bind(it, BindingKind::Import, name_namespace(x), ExprId::UNKNOWN));
        }
    } else if node.child("=").is_some() {
        let value = node.first_child().map_or(ExprId::UNKNOWN, |it| modules::exported(x, it));
        x.facts.is_module = true;
        x.facts.exported_values.push(value);
    } else if node.child("namespace").is_some() {
        x.facts.words.globals.extend(node.first_child().map(Node::name));
    } else {
        return false;
    }
    true
}
