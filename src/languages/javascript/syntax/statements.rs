//! JavaScript's statements, and the dispatch to the rest.

use super::{classes, comments, expressions, functions, jsdoc, modules, patterns, typescript};
use crate::syntax::*;

pub fn lower(x: &mut Extractor, node: Node) -> ExprId {
    match node.kind() {
        "program" => {
            comments::read_directives(x, node);
            x.visit_children(node);
            modules::forget_other_requires(x);
            // The interfaces of a script are merged with their namesakes in all other files.
            if typescript::is_typescript(x) && !x.facts.is_module {
                typescript::share_members(x, 0);
            }
        }
        "variable_declaration" | "lexical_declaration" | "using_declaration" => declaration(x, node),
        "function_declaration" | "generator_function_declaration" => return functions::declaration(x, node),
        "class_declaration" => return classes::declaration(x, node),
        "import_statement" => modules::import(x, node),
        "export_statement" => modules::export(x, node),
        "statement_block" | "switch_body" | "for_statement" | "labeled_statement" => {
            _ = x.in_block(|x| x.visit_children(node))
        }
        "for_in_statement" => x.in_block(|x| for_in(x, node)),
        "catch_clause" => x.in_block(|x| catch(x, node)),
        "with_statement" => x.in_block(|x| {
            x.admit_any_name(x.place.scope);
            x.visit_children(node);
        }),
        "statement_identifier" => match node.parent_kind() {
            "labeled_statement" => _ = x.bind(node, BindingKind::Label, Namespace::LABEL, ExprId::UNKNOWN),
            "break_statement" | "continue_statement" => _ = x.name(node, Namespace::LABEL),
            _ => {}
        },
        // A closing tag is checked only where it is not that of the opening.
        "jsx_closing_element" if closes_another_tag(node) => return expressions::lower(x, node),
        "jsx_closing_element" | "jsx_namespace_name" | "import_attribute" => {}
        "call_expression" if matches!(node.field_text("function"), "eval" | "importScripts") => {
            x.admit_any_name(ScopeId::FILE);
            return expressions::lower(x, node);
        }
        "return_statement" => {
            let value = if node.first_child().is_some() { x.visit_last(node) } else { ExprId::NOTHING };
            x.returns.push(value);
        }
        "try_statement" => {
            x.at(|place| place.guarded = true, |x| x.visit_field(node, "body"));
            x.visit_except(node, &["body"]);
        }
        "if_statement" => {
            let condition = x.visit_field(node, "condition");
            x.set_usage(condition, Usage::Test);
            x.visit_except(node, &["condition"]);
        }
        _ => return expressions::lower(x, node),
    }
    ExprId::UNKNOWN
}

/// The scope that `var` and function declarations rise to.
pub fn hoisting_scope(x: &Extractor) -> ScopeId {
    x.enclosing(|kind| kind == ScopeKind::Function)
}

fn declaration(x: &mut Extractor, node: Node) {
    let scope = if node.kind() == "variable_declaration" { hoisting_scope(x) } else { x.place.scope };
    let documented = jsdoc::Doc::of(x, node).value_of(x, "type");
    for declarator in node.children() {
        let Some(name) = declarator.field("name") else { continue };
        let annotated = typescript::annotation(x, declarator, "type");
        let declared = annotated.or(documented);
        let assigned = match declarator.field("value") {
            Some(value) if functions::is_function(value) => {
                functions::expecting(x, annotated, |x| functions::named(x, value, name, scope))
            }
            Some(value) => functions::expecting(x, annotated, |x| x.visit(value)),
            None if x.place.unchecked => ExprId::UNKNOWN,
            None => ExprId::NOTHING,
        };
        x.set_slot(assigned, Slot::Declared(declared.unwrap_or(ExprId::UNKNOWN)));
        let imports = matches!(x.facts[assigned], Expr::Module { .. });
        let kind = if imports { BindingKind::Import } else { BindingKind::Variable };
        let target = patterns::Target::Declare(scope, kind);
        let bind = |x: &mut Extractor| patterns::bind(x, name, target, declared.unwrap_or(assigned));
        let first_new = x.facts.bindings.len();
        x.at(|place| place.in_import = imports, |x| x.define(declarator, bind));
        x.facts.bindings[first_new..].iter_mut().for_each(|binding| binding.annotated = annotated.is_some());
    }
}

fn for_in(x: &mut Extractor, node: Node) {
    let iterated = x.visit_field(node, "right");
    let element =
        if node.field_text("operator") == "of" { x.derive(iterated, Expr::Element) } else { x.builtin_value("String") };
    let target = match node.field_text("kind") {
        "" => patterns::Target::Assign,
        "var" => patterns::Target::Declare(hoisting_scope(x), BindingKind::Variable),
        _ => patterns::Target::Declare(x.place.scope, BindingKind::Variable),
    };
    if let Some(left) = node.field("left") {
        patterns::bind(x, left, target, element);
    }
    x.visit_except(node, &["left", "right"]);
}

fn catch(x: &mut Extractor, node: Node) {
    if let Some(parameter) = node.field("parameter") {
        patterns::bind(x, parameter, patterns::Target::Declare(x.place.scope, BindingKind::Variable), ExprId::UNKNOWN);
    }
    x.visit_except(node, &["parameter"]);
}

fn closes_another_tag(closing: Node) -> bool {
    let opening = closing.parent().and_then(|element| element.field("open_tag"));
    opening.is_some_and(|opening| opening.field_text("name") != closing.field_text("name"))
}
