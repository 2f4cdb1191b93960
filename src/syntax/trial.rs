//! Asks the grammar whether keywords and comments fit, by parsing the file with them in place.

use super::Span;
use super::grammar::{Grammar, NodeClass};
use super::parse::Parsed;
use super::syntax_errors::{error_nodes, lines_of};
use super::tree::Tree;

impl Parsed {
    /// How many nodes the grammar rejects.
    pub fn syntax_errors(&self) -> usize {
        error_nodes(&Tree::new(self)).count()
    }

    /// Whether the byte at `offset` is part of a comment or a docstring.
    pub fn is_in_comment(&self, offset: usize) -> bool {
        let tree = Tree::new(self);
        tree.root().descendants().filter(|node| node.range().contains(&offset)).any(|node| match node.class() {
            NodeClass::Comment => true,
            NodeClass::Text => (self.language.lowering().is_docstring)(node),
            _ => false,
        })
    }

    /// The file with each span replaced by its keyword, and its number of errors, if the grammar then reads each as a keyword
    /// on a line without errors. Spans in the result still refer to the user's text.
    pub fn with_keywords(&self, replacements: &[(Span, &str)]) -> Option<(Parsed, usize)> {
        let mut replacements = replacements.to_vec();
        replacements.sort_unstable();
        let (mut text, mut copied) = (String::with_capacity(self.text.len()), 0);
        let (mut placed, mut shifts) = (Vec::new(), Vec::new());
        for (span, keyword) in replacements {
            text += self.text.get(copied..span.start as usize)?;
            placed.push(text.len()..text.len() + keyword.find(' ').unwrap_or(keyword.len()));
            text += keyword;
            copied = span.end as usize;
            shifts.push((text.len() as u32, copied as i64 - text.len() as i64));
        }
        text += self.text.get(copied..)?;
        let parsed = Parsed { shifts, ..Parsed::new(self.language, text, Some(self)).ok()? };

        // Where no keyword may stand, the grammars read one as a name.
        let is_keyword = |place: &std::ops::Range<usize>| {
            let node = parsed.tree.root_node().descendant_for_byte_range(place.start, place.end);
            node.is_some_and(|node| {
                let class = Grammar::of(self.language).class(node.kind_id());
                node.byte_range() == *place && !matches!(class, NodeClass::Identifier | NodeClass::Error)
            })
        };
        if !placed.iter().all(is_keyword) {
            return None;
        }
        let tree = Tree::new(&parsed);
        let error_lines: Vec<_> = error_nodes(&tree).map(|node| lines_of(tree.text(), node)).collect();
        let is_sound = placed.iter().all(|place| error_lines.iter().all(|lines| !lines.contains(&place.start)));
        is_sound.then_some((parsed, error_lines.len()))
    }
}
