//! Takes note of loose names for a language's lowering.

use super::extractor::Extractor;
use super::grammar::NodeClass;
use super::tree::Node;
use super::{LooseName, Name, Position, Span};

/// A shorter name is near too many others, and a longer one is data.
const LENGTHS: std::ops::RangeInclusive<usize> = 3..=60;

impl Extractor {
    /// Notes the name at `node`, which is an identifier or the text of a string.
    pub fn loose_name(&mut self, node: Node, subject: Option<Node>, position: Position) {
        self.loose_part(node, 0..node.text().len(), subject, position);
    }

    /// The same for some bytes of its text.
    pub fn loose_part(&mut self, node: Node, part: std::ops::Range<usize>, subject: Option<Node>, position: Position) {
        let text = &node.text()[part.clone()];
        if self.place.unchecked || !is_name_like(text) {
            return;
        }
        let name = Name::from(text);
        if node.class() == NodeClass::Text {
            self.facts.words.quoted.insert(name);
        }
        let start = node.range().start;
        let (span, subject) = (node.span_of(start + part.start..start + part.end), subject.map(last_name));
        let scope = self.place.scope;
        self.facts.loose_names.push(LooseName { name, span, scope, subject: subject.unwrap_or_default(), position });
    }
}

fn is_name_like(text: &str) -> bool {
    let is_part = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b':');
    LENGTHS.contains(&text.len())
        && text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.bytes().all(is_part)
}

/// The `b` of `a.b`. A call or a subscript has none.
fn last_name(mut node: Node) -> (Name, Span) {
    while let Some(last) = node.all_children().last() {
        node = last;
    }
    if node.is_named() && node.class() != NodeClass::Text { (node.name(), node.span()) } else { Default::default() }
}
