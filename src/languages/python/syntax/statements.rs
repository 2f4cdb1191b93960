//! Python's statements, and the dispatch to the rest.

use super::names::last_name;
use super::{annotations, definitions, expressions, imports, patterns, version};
use crate::syntax::*;

pub fn lower(x: &mut Extractor, node: Node) -> ExprId {
    match node.kind() {
        "module" if node.parent().is_none() && !x.place.in_type => {
            x.facts.is_legacy = version::is_python_2(node);
            x.visit_children(node);
        }
        "function_definition" => definitions::function(x, node, &[]),
        "class_definition" => definitions::class(x, node, &[]),
        "decorated_definition" => definitions::decorated(x, node),
        "type_alias_statement" => definitions::type_alias(x, node),
        "import_statement" => imports::import(x, node),
        "import_from_statement" => imports::import_from(x, node),
        "global_statement" | "nonlocal_statement" => redirect(x, node),
        "future_import_statement" | "exec_statement" => {}
        "assignment" => return assignment(x, node),
        "case_pattern" => patterns::bind(x, node, BindingKind::Variable, ExprId::UNKNOWN),
        "call" | "subscript" if adds_globals(node) => {
            x.admit_any_name(ScopeId::FILE);
            return expressions::lower(x, node);
        }
        "for_statement" => {
            let iterated = x.visit_field(node, "right");
            patterns::bind_element(x, node, iterated);
            x.visit_except(node, &["left", "right"]);
        }
        "try_statement" => try_statement(x, node),
        "if_statement" if node.field("condition").is_some_and(|it| version::is_guard(x, it)) => {
            x.at(|place| place.guarded = true, |x| x.visit_children(node));
        }
        "except_clause" => handler(x, node),
        "with_statement" if node.child("with_clause").is_some_and(expressions::expects_a_wrong_name) => {
            x.visit_except(node, &["body"]);
            x.at(|place| place.unchecked = true, |x| x.visit_field(node, "body"));
        }
        "as_pattern" => as_pattern(x, node),
        "return_statement" => {
            let value = if node.first_child().is_some() { x.visit_last(node) } else { ExprId::NOTHING };
            x.returns.push(value);
        }
        _ => return expressions::lower(x, node),
    }
    ExprId::UNKNOWN
}

/// Whether a call or subscript may add names to the module: `exec(…)`, `vars()[…]`, `sys.modules[__name__]`.
fn adds_globals(node: Node) -> bool {
    if node.kind() == "subscript" {
        return node.children().any(|key| key.role() == "subscript" && key.text() == "__name__");
    }
    match node.field_text("function") {
        "exec" | "execfile" => true,
        "locals" | "vars" => {
            matches!((node.parent_kind(), node.role()), ("attribute", "object") | ("subscript", "value"))
        }
        _ => false,
    }
}

fn redirect(x: &mut Extractor, node: Node) {
    let here = x.place.scope;
    let outer_function =
        x.facts.ancestors(here).skip(1).find(|&scope| x.facts[scope].kind == ScopeKind::Function).unwrap_or(here);
    for name in node.children() {
        if node.kind() == "global_statement" {
            x.redirects.insert((here, name.name()), ScopeId::FILE);
            // Whoever declares it expects it to exist, even if something unseen assigns it.
            x.bind(name, BindingKind::Variable, Namespace::VALUE, ExprId::NOTHING);
        } else {
            x.within(outer_function, |x| x.name(name, Namespace::VALUE));
            let owner = x.within(outer_function, |x| x.declared(name.name()).map(|binding| binding.scope));
            x.redirects.insert((here, name.name()), owner.unwrap_or(outer_function));
        }
    }
}

fn assignment(x: &mut Extractor, node: Node) -> ExprId {
    let Some(left) = node.field("left") else { return x.visit_children(node) };
    let annotation = node.field("type");
    let is_alias = annotation.is_some_and(|it| last_name(it) == "TypeAlias");
    let declared = annotation.map(|it| annotations::instance(x, it));
    let assigned = match node.field("right") {
        Some(right) if is_alias => annotations::lower(x, right),
        Some(right) if declares_type_variable(right) => {
            x.visit(right);
            let value = x.expr(Expr::TypeParameter { name: left.name(), scope: x.place.scope });
            x.bind(left, BindingKind::TypeParameter, Namespace::VALUE, value);
            return value;
        }
        Some(right) => x.visit(right),
        None => ExprId::UNKNOWN,
    };
    let first_new = x.facts.bindings.len();
    match declared.filter(|_| !is_alias && annotation.is_none_or(|it| last_name(it) != "Final")) {
        Some(declared) => {
            x.set_slot(assigned, Slot::Declared(declared));
            x.define(node, |x| patterns::bind(x, left, BindingKind::Variable, declared));
            x.facts.bindings[first_new..].iter_mut().for_each(|binding| binding.annotated = true);
        }
        None => x.define(node, |x| patterns::bind(x, left, BindingKind::Variable, assigned)),
    }
    if left.text() == "__metaclass__" && x.place.scope != ScopeId::FILE {
        let members = x.place.scope;
        x.facts[members].open = true;
    }
    if let ("__slots__", Some(slots)) = (left.text(), node.field("right")) {
        for slot in slots.descendants().filter(|it| it.kind() == "string_content") {
            x.bind(slot, BindingKind::Field, Namespace::MEMBER, ExprId::NOTHING);
        }
    }
    assigned
}

fn declares_type_variable(value: Node) -> bool {
    value.kind() == "call" && value.field_text("function").rsplit('.').next() == Some("TypeVar")
}

fn try_statement(x: &mut Extractor, node: Node) {
    let handlers = || node.children().filter(|child| child.kind() == "except_clause");
    let catches = |error: &str| handlers().any(|clause| caught_classes(clause).any(|class| class == error));
    let is_bare = handlers().any(|clause| clause.field("value").is_none());
    let catches_all = ["BaseException", "Exception", "TypeError"].into_iter().any(catches);
    let probes_names = catches("NameError");
    let guarded = is_bare || ["ImportError", "ModuleNotFoundError", "AttributeError"].into_iter().any(catches);
    for child in node.children() {
        let first_new = x.facts.references.len();
        let is_caught = catches_all && child.role() == "body";
        x.at(
            |place| (place.guarded, place.is_caught) = (place.guarded | guarded, place.is_caught | is_caught),
            |x| x.visit(child),
        );
        if probes_names && child.role() == "body" {
            // A name that is tried this way is then used outside the `try` as well.
            for reference in x.facts.references.split_off(first_new) {
                if matches!(x.facts[reference.expr], Expr::Name { .. }) {
                    x.facts.words.probed.insert(reference.name);
                }
                x.facts.references.push(reference);
            }
        }
    }
}

/// The names in what an `except` clause catches.
fn caught_classes<'t>(clause: Node<'t>) -> impl Iterator<Item = &'t str> {
    let parts = clause.children().filter(|child| child.role() == "value").flat_map(Node::descendants);
    parts.filter(|node| node.kind() == "identifier").map(Node::text)
}

fn handler(x: &mut Extractor, clause: Node) {
    let old_target = version::old_handler_target(clause).map(Node::range);
    for child in clause.children() {
        if old_target == Some(child.range()) {
            x.bind(child, BindingKind::Variable, Namespace::VALUE, ExprId::UNKNOWN);
        } else {
            let caught = x.visit(child);
            x.set_sort(caught, Sort::Class);
        }
    }
}

/// `with value as target` and `except Class as target`.
fn as_pattern(x: &mut Extractor, node: Node) {
    let subject = node.first_child().map_or(ExprId::UNKNOWN, |child| x.visit(child));
    let value = match node.parent_kind() {
        "except_clause" => {
            x.set_sort(subject, Sort::Class);
            expressions::instance_of_any(x, subject)
        }
        _ => {
            let statement =
                std::iter::successors(node.parent(), |it| it.parent()).find(|it| it.kind() == "with_statement");
            let is_async = statement.is_some_and(|it| it.child("async").is_some());
            let name = Name::from(if is_async { "__aenter__" } else { "__enter__" });
            let callee = x.derive(subject, |of| Expr::Member { of, name, called: true });
            let entered = x.derive(callee, |callee| Expr::Call { callee, arguments: Box::new([]) });
            if is_async { x.derive(entered, Expr::Await) } else { entered }
        }
    };
    if let Some(target) = node.field("alias") {
        x.define(node, |x| patterns::bind(x, target, BindingKind::Variable, value));
    }
}
