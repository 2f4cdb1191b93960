//! The strings that a Python program reads as names.

use crate::syntax::*;

/// The methods of a mapping whose first argument is a key.
const TAKES_A_KEY: &[&str] = &["get", "pop", "setdefault"];

/// Notes what the place of the string literal at `node` makes of it.
pub fn note(x: &mut Extractor, node: Node) {
    let (Some(text), Some(parent)) =
        (node.child("string_content").filter(|_| node.children().count() == 3), node.parent())
    else {
        return;
    };
    // Each string of `x in ("a", "b")` is compared.
    let is_listed = matches!(parent.kind(), "list" | "tuple" | "set");
    let owner = parent.parent().filter(|_| is_listed).unwrap_or(parent);
    match owner.kind() {
        _ if is_choice(parent) => x.loose_name(text, None, Position::Choice),
        "comparison_operator" => compared(x, text, owner),
        "assignment" | "augmented_assignment" if is_listed && owner.field_text("left") == "__all__" => {
            x.loose_name(text, None, Position::Export)
        }
        _ if is_listed => {}
        "subscript" if node.role() == "subscript" => x.loose_name(text, parent.field("value"), Position::Key),
        "attribute" if parent.field_text("attribute") == "format" => placeholders(x, text, parent),
        "argument_list" => argument(x, text, parent, parent.children().position(|it| it.range() == node.range())),
        "keyword_argument" if parent.field_text("name") == "encoding" => x.loose_name(text, None, Position::Encoding),
        "keyword_argument" => x.loose_name(text, parent.field("name"), Position::Passed),
        "assignment" if parent.field("type").is_some() => x.loose_name(text, parent.field("left"), Position::Passed),
        _ => {}
    }
}

/// Whether `parent` is `Literal[…]`, in either form that the grammar has for it.
fn is_choice(parent: Node) -> bool {
    let generic = if parent.kind() == "type" { parent.parent().and_then(Node::parent) } else { Some(parent) };
    let generic = generic.filter(|it| matches!(it.kind(), "subscript" | "generic_type")).and_then(Node::first_child);
    generic.is_some_and(|it| it.text().rsplit('.').next() == Some("Literal"))
}

fn compared(x: &mut Extractor, text: Node, comparison: Node) {
    let other = comparison.children().find(|it| !it.span().covers(text.span()));
    let is_searched_for = other.is_some_and(|it| it.span() > text.span())
        && comparison.all_children().any(|it| matches!(it.kind(), "in" | "not in"));
    match other {
        Some(other) if other.text() == "__name__" => {
            x.loose_name(text, None, Position::OneOf(Box::new([Name::from("__main__")])))
        }
        // It may as well be a part of a longer text.
        _ if is_searched_for => x.loose_name(text, other, Position::Passed),
        _ => x.loose_name(text, other, Position::Compared),
    }
}

fn argument(x: &mut Extractor, text: Node, list: Node, index: Option<usize>) {
    let Some(function) = list.parent().and_then(|call| call.field("function")) else { return };
    let creates = || list.children().any(|it| it.field_text("name") == "create");
    match (function.field("attribute").unwrap_or(function).text(), index) {
        ("getattr" | "hasattr" | "delattr" | "setattr", Some(1)) => {
            x.loose_name(text, list.first_child(), Position::Attribute)
        }
        ("object", Some(1)) if !creates() => x.loose_name(text, list.first_child(), Position::Attribute),
        ("patch", Some(0)) if !creates() => patch_target(x, text),
        ("encode" | "decode", Some(0)) => x.loose_name(text, None, Position::Encoding),
        (method, Some(0)) if TAKES_A_KEY.contains(&method) => {
            x.loose_name(text, function.field("object"), Position::Key)
        }
        ("on" | "once" | "emit", Some(0)) => x.loose_name(text, function.field("object"), Position::Event),
        _ => x.loose_name(text, Some(function), Position::Passed),
    }
}

/// `"package.module.name"`
fn patch_target(x: &mut Extractor, text: Node) {
    let Some((path, _)) = text.text().rsplit_once('.').filter(|(path, _)| path.split('.').all(is_identifier)) else {
        return;
    };
    let mut steps = path.split('.').map(Name::from);
    let Some(name) = steps.next() else { return };
    let module = x.expr(Expr::Module { name, scope: ScopeId::FILE });
    let owner = steps.fold(module, |of, name| x.expr(Expr::Item { of, name }));
    x.loose_part(text, path.len() + 1..text.text().len(), None, Position::MemberOf(owner));
}

/// The `{name}` fields of `"…".format(name=…)`.
fn placeholders(x: &mut Extractor, text: Node, method: Node) {
    let Some(list) = method.parent().and_then(|call| call.field("arguments")) else { return };
    let names: Box<[Name]> = list.children().filter_map(|it| it.field("name")).map(Node::name).collect();
    if list.child("dictionary_splat").is_some() || names.is_empty() {
        return;
    }
    let (template, mut at) = (text.text(), 0);
    while let Some(brace) = template[at..].find('{').map(|found| at + found + 1) {
        at = brace + usize::from(template[brace..].starts_with('{'));
        let length = template[brace..].find(['{', '}', '!', ':', '.', '[']).unwrap_or(0);
        x.loose_part(text, brace..brace + length, None, Position::Placeholder(names.clone()));
    }
}
