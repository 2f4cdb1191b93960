//! Each language's tree-sitter grammar, query and lowering, prepared on first use.

use std::sync::OnceLock;

use super::blocks::BlockSyntax;
use super::extractor::Extractor;
use super::query::Query;
use super::reflection::Reflection;
use super::tree::Node;
use super::{BindingKind, ExprId, Name};
use crate::Language;
use crate::languages::{javascript, python, rust};

/// What a language's folder provides.
pub struct Lowering {
    pub grammar: fn() -> tree_sitter::Language,
    pub query: &'static str,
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
    /// Binds every name in a pattern that matches the given value.
    pub bind_pattern: fn(&mut Extractor, Node, BindingKind, ExprId),
}

/// The reserved words of a language that are not values.
pub fn keywords(language: Language) -> impl Iterator<Item = &'static str> {
    Grammar::of(language).lowering.keywords.split(' ')
}

/// Whether the language keeps a word for itself.
pub fn is_reserved(language: Language, word: &str) -> bool {
    keywords(language).chain(Grammar::of(language).lowering.reserved.split(' ')).any(|reserved| reserved == word)
}

/// A grammar with its names in tables, since tree-sitter's own accessors scan a C string at each call.
pub struct Grammar {
    pub language: tree_sitter::Language,
    pub lowering: &'static Lowering,
    kinds: Vec<&'static str>,
    fields: Vec<&'static str>,
    kind_names: Vec<Name>,
    pub query: Query,
}

impl Grammar {
    pub fn of(language: Language) -> &'static Grammar {
        static GRAMMARS: [OnceLock<Grammar>; 3] = [const { OnceLock::new() }; 3];
        GRAMMARS[language as usize].get_or_init(|| {
            Grammar::new(match language {
                Language::Python => &python::syntax::LOWERING,
                Language::JavaScript => &javascript::syntax::LOWERING,
                Language::Rust => &rust::syntax::LOWERING,
            })
        })
    }

    fn new(lowering: &'static Lowering) -> Grammar {
        let language = (lowering.grammar)();
        let keep = |name: Option<&str>| super::Name::from(name.unwrap_or("")).as_str();
        let kinds: Vec<_> =
            (0..language.node_kind_count() as u16).map(|id| keep(language.node_kind_for_id(id))).collect();
        Grammar {
            query: Query::new(lowering.query, &kinds),
            kind_names: kinds.iter().map(|&kind| Name::from(kind)).collect(),
            kinds,
            fields: (0..=language.field_count() as u16).map(|id| keep(language.field_name_for_id(id))).collect(),
            language,
            lowering,
        }
    }

    pub fn kind(&self, id: u16) -> &'static str {
        self.kinds.get(id as usize).copied().unwrap_or("ERROR")
    }

    pub fn field(&self, id: u16) -> &'static str {
        self.fields.get(id as usize).copied().unwrap_or("")
    }

    /// The kind, interned. That of a keyword or an operator is its text too.
    pub fn kind_name(&self, id: u16) -> Name {
        self.kind_names.get(id as usize).copied().unwrap_or_default()
    }
}
