//! The tables of one file, and look-ups in them.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::{
    Binding, BindingId, BindingKind, Class, Expr, ExprId, Function, Impl, Name, Namespace, Reference, Scope, ScopeId,
    Span,
};
use crate::Language;

/// What is known of one file once its tree is gone. A library table holds only the declarations, through
/// serde. The cache holds all of it, through `packing.rs`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FileFacts {
    pub language: Language,
    pub scopes: Vec<Scope>,
    pub bindings: Vec<Binding>,
    pub exprs: Vec<Expr>,
    pub classes: Vec<Class>,
    pub functions: Vec<Function>,
    pub impls: Vec<Impl>,
    /// Other words that people reach for when they mean a binding.
    pub aliases: Vec<(BindingId, Name)>,
    /// What is assigned to `module.exports`.
    pub exported_values: Vec<ExprId>,
    /// Whether a JavaScript file imports or exports; if not, its top level is shared with other scripts.
    pub is_module: bool,
    /// Whether macros may come from somewhere unread, through `#[macro_use] extern crate`.
    pub imports_macros: bool,
    #[serde(skip)]
    pub references: Vec<Reference>,
    #[serde(skip)]
    pub loose_names: Vec<super::LooseName>,
    #[serde(skip)]
    pub tokens: Tokens,
    #[serde(skip)]
    pub words: Words,
    /// The comments and strings, in order.
    #[serde(skip)]
    pub passages: Vec<Passage>,
    /// Whether the grammar rejected part of the file.
    #[serde(skip)]
    pub has_syntax_errors: bool,
    /// Whether it has syntax or names that only a retired version of its language has.
    #[serde(skip)]
    pub is_legacy: bool,
    /// The misspelled keywords that were put right before the facts were extracted.
    #[serde(skip)]
    pub repairs: Vec<Repair>,
    #[serde(skip)]
    pub loading: super::Loading,
    /// Every binding, ordered by scope, then name, then position.
    #[serde(skip)]
    pub(super) order: Vec<BindingId>,
    /// The hash of each name in `order`, so that a search reads nothing else.
    #[serde(skip)]
    pub(super) hashes: Vec<u64>,
    /// Where each scope's bindings start in `order`.
    #[serde(skip)]
    pub(super) scope_starts: Vec<u32>,
}

/// Text that may hold prose.
#[derive(Clone, Copy, Debug)]
pub struct Passage {
    pub span: Span,
    pub kind: PassageKind,
}

/// A comment's span has its marks, and a string's has no quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PassageKind {
    Comment,
    Docstring,
    String,
}

/// A word that the grammar accepts only as a keyword.
#[derive(Clone, Debug)]
pub struct Repair {
    pub span: Span,
    /// Each keyword that fits, with its probability, best first.
    pub keywords: Vec<(&'static str, f32)>,
}

/// The file as the token model reads it: no comments, and literals by their class.
#[derive(Clone, Debug, Default)]
pub struct Tokens {
    pub texts: Vec<Name>,
    pub starts: Vec<u32>,
}

/// Words that the file holds outside its declarations.
#[derive(Clone, Debug, Default)]
pub struct Words {
    /// How often each identifier occurs.
    pub counts: FxHashMap<Name, u32>,
    /// Identifiers spelled out in strings and type comments, as `getattr` and `__slots__` need them.
    pub quoted: FxHashSet<Name>,
    /// Identifiers in macro bodies and attributes.
    pub in_macros: FxHashSet<Name>,
    /// Members assigned on receivers of any type.
    pub assigned: FxHashSet<Name>,
    /// Variables that are given members under computed names: `setattr(x, …)`, `x[key] = …`.
    pub extended: FxHashSet<Name>,
    /// Names that the file gives to every other file: `window.x = …`, `builtins.x = …`.
    pub globals: FxHashSet<Name>,
    /// Names whose existence the file tests, with `typeof` or by handling `NameError`.
    pub probed: FxHashSet<Name>,
    /// The words of its comments and docstrings, in lower case.
    pub in_prose: Vec<super::WordHash>,
    /// Identifiers near a syntax error, which may be half-typed declarations.
    pub doubtful: FxHashSet<Name>,
}

impl FileFacts {
    pub fn new(language: Language) -> FileFacts {
        FileFacts {
            language,
            scopes: Vec::new(),
            bindings: Vec::new(),
            exprs: vec![Expr::Unknown, Expr::Nothing],
            classes: Vec::new(),
            functions: Vec::new(),
            impls: Vec::new(),
            aliases: Vec::new(),
            exported_values: Vec::new(),
            is_module: false,
            imports_macros: false,
            references: Vec::new(),
            loose_names: Vec::new(),
            tokens: Tokens::default(),
            words: Words::default(),
            passages: Vec::new(),
            has_syntax_errors: false,
            is_legacy: false,
            repairs: Vec::new(),
            loading: Default::default(),
            order: Vec::new(),
            hashes: Vec::new(),
            scope_starts: Vec::new(),
        }
    }

    /// Prepares the look-ups, once every binding is in.
    pub fn index(&mut self) {
        let key = |(binding, id): (&Binding, u32)| (binding.scope, binding.name.text_hash(), BindingId(id));
        let mut keys: Vec<_> = self.bindings.iter().zip(0..).map(key).collect();
        keys.sort_unstable();
        let start = |wanted| keys.partition_point(|(scope, ..)| scope.0 < wanted) as u32;
        self.scope_starts = (0..=self.scopes.len() as u32).map(start).collect();
        (self.hashes, self.order) = keys.into_iter().map(|(_, hash, id)| (hash, id)).unzip();
    }

    /// The bindings of `scope`, with those of one name together.
    pub fn bindings_in(&self, scope: ScopeId) -> &[BindingId] {
        let at = scope.0 as usize;
        &self.order[self.scope_starts[at] as usize..self.scope_starts[at + 1] as usize]
    }

    /// The bindings of `name` in `scope` itself, in order of position.
    pub fn named(&self, scope: ScopeId, name: Name, namespace: Namespace) -> impl Iterator<Item = BindingId> {
        let (all, hash) = (self.bindings_in(scope), name.text_hash());
        let hashes = &self.hashes[self.scope_starts[scope.0 as usize] as usize..][..all.len()];
        let first = hashes.partition_point(|&other| other < hash);
        let same_hash = all[first..].iter().zip(&hashes[first..]).take_while(move |&(_, &other)| other == hash);
        same_hash.map(|(&id, _)| id).filter(move |&id| self[id].name == name && self[id].namespace.overlaps(namespace))
    }

    /// `scope` and the scopes around it, innermost first.
    pub fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self[scope].parent)
    }

    /// The last name in a type or path as it is written: `Vec` for `std::vec::Vec<T>`.
    pub fn head(&self, mut expr: ExprId) -> Option<Name> {
        loop {
            match self[expr] {
                Expr::Apply { of, .. } | Expr::Instance(of) => expr = of,
                Expr::Class(class) => return Some(self[class].name),
                Expr::Name { name, .. } | Expr::Builtin(name) | Expr::Member { name, .. } | Expr::Item { name, .. } => {
                    return Some(name);
                }
                _ => return None,
            }
        }
    }

    /// The type aliases for the type called `name`.
    pub fn aliases_of(&self, name: Name) -> impl Iterator<Item = Name> {
        let target = |binding: &Binding| match self[binding.value] {
            Expr::Alias { body, .. } => self.head(body),
            _ => self.head(binding.value),
        };
        let aliases = self.bindings.iter().filter(|it| it.kind == BindingKind::TypeAlias && it.is_written());
        aliases.filter(move |it| it.name != name && target(it) == Some(name)).map(|it| it.name)
    }

    /// Whether its top level is shared with the other scripts of its language.
    pub fn is_script(&self) -> bool {
        self.language.lowering().has_scripts && !self.is_module
    }

    /// The top-level declarations that other files see as globals.
    pub fn script_globals(&self) -> impl Iterator<Item = Name> {
        let top_level = if self.is_script() { self.bindings_in(ScopeId::FILE) } else { &[] };
        let declared = top_level.iter().map(|&id| &self[id]);
        declared
            .filter(|it| it.namespace.overlaps(Namespace::VALUE | Namespace::TYPE) && it.kind != BindingKind::Import)
            .map(|it| it.name)
    }
}
