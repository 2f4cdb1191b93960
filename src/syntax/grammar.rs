//! Each language's tree-sitter grammar, prepared on first use.

use std::sync::OnceLock;

use crate::Language;
use crate::name::Name;

/// What a kind of node is to the passes that all languages share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeClass {
    Comment,
    /// The contents of a string, or other literal text.
    Text,
    /// A regular expression: a literal that holds no prose.
    Regex,
    Number,
    /// A quote or an escape, which is no token.
    Ignored,
    Identifier,
    /// The list of a call's arguments.
    Arguments,
    /// A statement or declaration. One that parsed by itself stays usable inside an error.
    Statement,
    /// What the grammar found no place for.
    Error,
    Other,
}

/// A grammar with its names in tables, since tree-sitter's own accessors scan a C string at each call.
pub struct Grammar {
    pub language: tree_sitter::Language,
    kinds: Vec<&'static str>,
    fields: Vec<&'static str>,
    kind_names: Vec<Name>,
    classes: Vec<NodeClass>,
}

impl Grammar {
    pub fn of(language: Language) -> &'static Grammar {
        static GRAMMARS: [OnceLock<Grammar>; Language::COUNT] = [const { OnceLock::new() }; Language::COUNT];
        GRAMMARS[language as usize]
            .get_or_init(|| Grammar::new((language.lowering().grammar)(), language.lowering().classify))
    }

    fn new(language: tree_sitter::Language, classify: fn(&str) -> NodeClass) -> Grammar {
        let keep = |name: Option<&str>| Name::from(name.unwrap_or("")).as_str();
        let kinds: Vec<_> =
            (0..language.node_kind_count() as u16).map(|id| keep(language.node_kind_for_id(id))).collect();
        Grammar {
            classes: kinds.iter().map(|kind| classify(kind)).collect(),
            kind_names: kinds.iter().map(|&kind| Name::from(kind)).collect(),
            kinds,
            fields: (0..=language.field_count() as u16).map(|id| keep(language.field_name_for_id(id))).collect(),
            language,
        }
    }

    pub fn kind(&self, id: u16) -> &'static str {
        self.kinds.get(id as usize).copied().unwrap_or("ERROR")
    }

    pub fn class(&self, id: u16) -> NodeClass {
        self.classes.get(id as usize).copied().unwrap_or(NodeClass::Error)
    }

    pub fn field(&self, id: u16) -> &'static str {
        self.fields.get(id as usize).copied().unwrap_or("")
    }

    /// The kind, interned. That of a keyword or an operator is its text too.
    pub fn kind_name(&self, id: u16) -> Name {
        self.kind_names.get(id as usize).copied().unwrap_or_default()
    }
}
