//! The strings and keys that a JavaScript program reads as names.

use crate::syntax::*;

const TYPEOF_RESULTS: [&str; 8] =
    ["bigint", "boolean", "function", "number", "object", "string", "symbol", "undefined"];
/// The methods whose first argument names an event, and those whose first is a key.
const TAKES_AN_EVENT: &str = "on once off emit trigger addListener removeListener addEventListener removeEventListener";
const TAKES_A_KEY: &[&str] = &["get", "has", "delete", "getItem"];

/// Notes what the place of the string literal at `node` makes of it.
pub fn note(x: &mut Extractor, node: Node) {
    let (Some(text), Some(parent)) = (text_of(node), node.parent()) else { return };
    match parent.kind() {
        "subscript_expression" if node.role() == "index" => x.loose_name(text, parent.field("object"), Position::Key),
        "binary_expression" => match parent.field_text("operator") {
            "in" => x.loose_name(text, parent.field("right"), Position::Key),
            "==" | "!=" | "===" | "!==" => compared(x, text, parent.children().find(|it| it.range() != node.range())),
            _ => {}
        },
        "switch_case" => {
            let value = parent.parent().and_then(Node::parent).and_then(|switch| switch.field("value"));
            compared(x, text, value.and_then(Node::first_child));
        }
        "arguments" => {
            let Some(callee) = parent.parent().and_then(|call| call.field("function").or(call.field("constructor")))
            else {
                return;
            };
            let is_first = parent.first_child().is_some_and(|it| it.range() == node.range());
            match callee.field_text("property") {
                method if is_first && TAKES_AN_EVENT.split(' ').any(|it| it == method) => {
                    x.loose_name(text, callee.field("object"), Position::Event)
                }
                method if is_first && TAKES_A_KEY.contains(&method) => {
                    x.loose_name(text, callee.field("object"), Position::Key)
                }
                _ => x.loose_name(text, Some(callee), Position::Passed),
            }
        }
        "variable_declarator" if parent.field("type").is_some() => {
            x.loose_name(text, parent.field("name"), Position::Passed)
        }
        "pair" if node.role() == "value" => x.loose_name(text, parent.field("key"), Position::Passed),
        "jsx_attribute" => x.loose_name(text, parent.first_child(), Position::Passed),
        _ => {}
    }
}

/// What stands between the quotes, if it has no escapes.
pub fn text_of(string: Node) -> Option<Node> {
    string.child("string_fragment").filter(|_| string.children().count() == 1)
}

fn compared(x: &mut Extractor, text: Node, other: Option<Node>) {
    if other.is_some_and(|it| it.field_text("operator") == "typeof") {
        x.loose_name(text, None, Position::OneOf(TYPEOF_RESULTS.map(Name::from).into()));
    } else {
        x.loose_name(text, other, Position::Compared);
    }
}

/// Notes the keys of an object literal that is passed to something, or that has a declared type. Any other is a table,
/// whose keys are its own.
pub fn note_keys(x: &mut Extractor, object: Node) {
    let Some(parent) = object.parent() else { return };
    let slot = x.place.argument.map(|(callee, position)| Slot::Position { callee, position });
    let (subject, slot) = match parent.kind() {
        "arguments" => (parent.parent().and_then(|call| call.field("function").or(call.field("constructor"))), slot),
        "variable_declarator" if parent.field("type").is_some() => (parent.field("name"), slot),
        "pair" if parent.parent().is_some_and(|outer| outer.parent_kind() == "arguments") => {
            (parent.field("key"), None)
        }
        _ => return,
    };
    for key in object.children().filter_map(|it| it.field("key")).filter(|it| it.kind() == "property_identifier") {
        x.loose_name(key, subject, Position::Property(slot));
    }
}

/// Notes the attributes of a JSX tag. `component` is its value, unless it is one of the host's elements.
pub fn note_attributes(x: &mut Extractor, tag: Node, component: Option<ExprId>) {
    let attributes = tag.children().filter(|it| it.kind() == "jsx_attribute").filter_map(Node::first_child);
    // A custom element has whatever attributes it likes, and React keeps some for itself.
    let is_custom = tag.field_text("name").contains('-');
    for name in attributes.filter(|it| !is_custom && is_identifier(it.text()) && !matches!(it.text(), "key" | "ref")) {
        let slot = component.map(|callee| Slot::Position { callee, position: 0 });
        x.loose_name(
            name,
            tag.field("name"),
            slot.map_or(Position::ElementAttribute, |it| Position::Property(Some(it))),
        );
    }
}
