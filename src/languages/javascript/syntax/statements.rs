//! JavaScript's statements, and the dispatch to the rest.

use super::{classes, comments, expressions, functions, jsdoc, modules, patterns};
use crate::syntax::*;

pub static LOWERING: Lowering = Lowering {
    grammar: || tree_sitter_javascript::LANGUAGE.into(),
    query: include_str!("../../../../queries/javascript/scopes.scm"),
    keywords: "as async await break case catch class const continue debugger default delete do else export extends \
        finally for from function if import in instanceof let new of return static switch throw try typeof var void \
        while yield",
    reserved: "arguments enum eval false implements interface null package private protected public super this true \
        undefined with",
    reflection: Reflection { of_scope: &["eval"], of_frames: &["callee", "getFunctionName"], of_modules: &["__get__"] },
    blocks: BlockSyntax { kinds: &["statement_block"], is_indented: false, wrapper: |_| ("", "\n") },
    is_misparsed: |_| false,
    lower,
    bind_pattern: |x, node, kind, value| patterns::bind(x, node, patterns::Target::Declare(x.place.scope, kind), value),
};

fn lower(x: &mut Extractor, node: Node) -> ExprId {
    match node.kind() {
        "program" => {
            comments::read_directives(x, node);
            x.visit_children(node);
            modules::forget_other_requires(x);
        }
        "variable_declaration" | "lexical_declaration" | "using_declaration" => declaration(x, node),
        "function_declaration" | "generator_function_declaration" => return functions::declaration(x, node),
        "class_declaration" => return classes::declaration(x, node),
        "import_statement" => modules::import(x, node),
        "export_statement" => modules::export(x, node),
        "for_in_statement" => for_in(x, node),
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
    let declared = jsdoc::Doc::of(node).value_of(x, "type");
    for declarator in node.children() {
        let Some(name) = declarator.field("name") else { continue };
        let assigned = match declarator.field("value") {
            Some(value) if functions::is_function(value) => functions::named(x, value, name, scope),
            Some(value) => x.visit(value),
            None if x.place.unchecked => ExprId::UNKNOWN,
            None => ExprId::NOTHING,
        };
        x.set_slot(assigned, Slot::Declared(declared.unwrap_or(ExprId::UNKNOWN)));
        let imports = matches!(x.facts[assigned], Expr::Module { .. });
        let kind = if imports { BindingKind::Import } else { BindingKind::Variable };
        let target = patterns::Target::Declare(scope, kind);
        let bind = |x: &mut Extractor| patterns::bind(x, name, target, declared.unwrap_or(assigned));
        x.at(|place| place.in_import = imports, |x| x.define(declarator, bind));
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
