//! What the syntax floor asks of a language.

use super::blocks::BlockSyntax;
use super::extractor::Extractor;
use super::facts::{ExprId, FileFacts};
use super::grammar::NodeClass;
use super::tree::Node;
use crate::Language;

/// A language's syntax: its grammar, its words, and the way from its trees to facts.
pub struct Lowering {
    pub grammar: fn() -> tree_sitter::Language,
    /// What the shared passes make of each kind of node in the grammar.
    pub classify: fn(&str) -> NodeClass,
    /// Separated by spaces.
    pub keywords: &'static str,
    /// The other words that no binding may be called, separated by spaces.
    pub reserved: &'static str,
    pub reflection: Reflection,
    pub blocks: BlockSyntax,
    /// Whether the grammar accepted a node that the language would not.
    pub is_misparsed: fn(Node) -> bool,
    /// Records a node's declarations and references, and gives its value.
    pub lower: fn(&mut Extractor, Node) -> ExprId,
    /// Records what only a pass over the whole file shows, once it is lowered.
    pub finish: fn(Node, &mut FileFacts),
    /// Whether a node of the class [`NodeClass::Text`] is documentation.
    pub is_docstring: fn(Node) -> bool,
    /// The normal form in which the language compares a name that is not ASCII.
    pub normalize: fn(&str) -> String,
    /// What starts a comment that runs to the end of its line, and the usual space between code and it.
    pub line_comment: &'static str,
    pub comment_gap: &'static str,
    /// What opens and closes a comment inside markup, where the other would be text.
    pub markup_comment: Option<(&'static str, &'static str)>,
    /// Whether a line break ends a statement, and so counts as a token.
    pub line_breaks_are_tokens: bool,
    /// Whether a `{name}` in any string may be filled from a keyword argument.
    pub has_template_fields: bool,
    /// Whether files that neither import nor export share one top level.
    pub has_scripts: bool,
}

/// The reserved words of a language that are not values.
pub fn keywords(language: Language) -> impl Iterator<Item = &'static str> {
    language.lowering().keywords.split(' ')
}

/// Whether the language keeps a word for itself.
pub fn is_reserved(language: Language, word: &str) -> bool {
    keywords(language).chain(language.lowering().reserved.split(' ')).any(|reserved| reserved == word)
}

/// The names through which a language's programs look at themselves.
pub struct Reflection {
    /// Built-ins that see the scope that they are used in, and those around it.
    pub of_scope: &'static [&'static str],
    /// Names that lead to frames, code or source, and so to any scope.
    pub of_frames: &'static [&'static str],
    /// Names that list or look up the top level of another file.
    pub of_modules: &'static [&'static str],
}
