//! Scopes and what is declared in them.

use serde::{Deserialize, Serialize};

use super::{ClassId, ExprId, Name, ScopeId, Span};

/// A region in which names are bound, or the member list of a class.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Scope {
    pub kind: ScopeKind,
    pub parent: Option<ScopeId>,
    /// Modules and enums whose every name is imported here.
    pub globs: Vec<ExprId>,
    /// Code that cannot be read may add names: a macro, a decorator, `setattr`.
    pub open: bool,
    /// The words given to macros here, any of which they may declare.
    pub generated: Vec<Name>,
    /// Whether code can read the names in it as text: `locals()`, `eval`, a procedural macro.
    #[serde(skip)]
    pub is_reflected: bool,
}

impl Scope {
    pub fn new(kind: ScopeKind, parent: Option<ScopeId>) -> Scope {
        Scope { kind, parent, globs: Vec::new(), open: false, generated: Vec::new(), is_reflected: false }
    }

    /// Whether any name at all may exist here, as if the scope imported all of a module that cannot be read.
    pub fn admits_any_name(&self) -> bool {
        self.globs.contains(&ExprId::UNKNOWN)
    }
}

/// How a scope takes part in look-ups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ScopeKind {
    /// Look-ups go no further out.
    Module,
    Class(ClassId),
    /// The items of a Rust `impl`.
    Impl,
    Function,
    Comprehension,
    Block,
    /// Holds type parameters, and sees into an enclosing Python class.
    Generics,
}

/// A set of the separate tables in which a language keeps names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Namespace(pub(super) u8);

impl Namespace {
    /// No look-up finds it.
    pub const NONE: Namespace = Namespace(0);
    pub const VALUE: Namespace = Namespace(1);
    pub const TYPE: Namespace = Namespace(2);
    pub const MACRO: Namespace = Namespace(4);
    /// Loop labels and lifetimes.
    pub const LABEL: Namespace = Namespace(8);
    /// Reached only through a receiver or a path.
    pub const MEMBER: Namespace = Namespace(16);
    /// Declares nothing, but says more about a name's type: a trait bound, an `isinstance` test.
    pub const HINT: Namespace = Namespace(32);
    /// What an import or a Rust struct occupies.
    pub const ITEM: Namespace = Namespace(1 | 2 | 4);
    /// All that a receiver or a path can reach.
    pub const REACHABLE: Namespace = Namespace(1 | 2 | 4 | 16);

    /// Whether a bare name can reach it.
    pub fn is_lexical(self) -> bool {
        self.overlaps(Namespace::ITEM)
    }

    pub fn overlaps(self, other: Namespace) -> bool {
        self.0 & other.0 != 0
    }
}

impl std::ops::BitOr for Namespace {
    type Output = Namespace;

    fn bitor(self, other: Namespace) -> Namespace {
        Namespace(self.0 | other.0)
    }
}

/// One declaration of, or assignment to, a name.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Binding {
    pub name: Name,
    pub scope: ScopeId,
    pub kind: BindingKind,
    pub namespace: Namespace,
    pub value: ExprId,
    /// Whether `value` comes from an annotation, which outranks what is assigned.
    pub annotated: bool,
    #[serde(skip)]
    pub span: Span,
    /// The offset from which a Rust `let` is visible; 0 for a name that its whole scope sees.
    #[serde(skip)]
    pub visible_from: u32,
    /// The whole assignment or definition that makes it; empty for a parameter, a loop variable or an import.
    #[serde(skip)]
    pub definition: Span,
    /// Whether its declaration shows the name to other code, by visibility, an attribute or a decorator.
    #[serde(skip)]
    pub is_published: bool,
}

impl Binding {
    /// Whether the name stands in the file's text. An implicit binding, or one of a stored library, has no span.
    pub fn is_written(&self) -> bool {
        !self.span.is_empty()
    }
}

/// What a binding declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BindingKind {
    Variable,
    Parameter,
    /// `self`, `cls` or `this`.
    Receiver,
    Constant,
    Function,
    Class,
    TypeAlias,
    TypeParameter,
    Module,
    Import,
    Field,
    Macro,
    Label,
}

/// Anything with a list of members.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Class {
    pub name: Name,
    pub kind: ClassKind,
    /// Holds the members; it is open if there may be more.
    pub scope: ScopeId,
    /// Base classes or supertraits.
    pub bases: Vec<ExprId>,
    pub type_parameters: Vec<Name>,
}

/// What sort of member list a class is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ClassKind {
    Class,
    /// A class whose constructor takes its fields: a dataclass or a struct.
    Record,
    Enum,
    /// A Rust variant of the given enum.
    Variant(ClassId),
    Trait,
    /// A JavaScript object literal, or the properties assigned to a name or its prototype.
    Object,
}

/// A function's signature.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Function {
    /// Without the receiver.
    pub parameters: Vec<Parameter>,
    pub type_parameters: Vec<Name>,
    /// The value that a call gives.
    pub returns: ExprId,
    pub takes_receiver: bool,
    pub is_class_method: bool,
    pub is_async: bool,
    /// Reading it calls it.
    pub is_property: bool,
    /// A decorator may have changed the signature.
    pub is_wrapped: bool,
}

/// One parameter of a function.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Parameter {
    pub name: Name,
    pub kind: ParameterKind,
    pub is_optional: bool,
    pub value: ExprId,
    #[serde(skip)]
    pub span: Span,
}

/// How a call passes a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ParameterKind {
    Positional,
    PositionalOrKeyword,
    Keyword,
    Rest,
    RestKeywords,
}

/// A Rust `impl` block, or a derive.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Impl {
    pub self_type: ExprId,
    pub implements: Option<ExprId>,
    pub scope: ScopeId,
}

impl Impl {
    /// The stored tables give a derive this scope, which is empty in every file that has one.
    const NO_ITEMS: ScopeId = ScopeId::EXPORTS;

    pub fn derived(self_type: ExprId, implements: ExprId) -> Impl {
        Impl { self_type, implements: Some(implements), scope: Impl::NO_ITEMS }
    }

    /// The scope of the block's own items. A derive has none.
    pub fn items(&self) -> Option<ScopeId> {
        (self.scope != Impl::NO_ITEMS).then_some(self.scope)
    }
}
