//! Expressions, reduced to what decides their type, and the references that are checked.

use serde::{Deserialize, Serialize};

use super::{ClassId, ExprId, FunctionId, Name, Namespace, ScopeId, Span};

/// A value or a type. A type is the value of its class, and [`Expr::Instance`] is a value of that type.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Expr {
    Unknown,
    Nothing,
    /// A name looked up from `scope`, at the offset `at`.
    Name {
        name: Name,
        scope: ScopeId,
        namespace: Namespace,
        at: u32,
    },
    /// A class of the standard library, whatever the file binds to that name.
    Builtin(Name),
    /// `of.name`; `called` tells a Rust method from a field.
    Member {
        of: ExprId,
        name: Name,
        called: bool,
    },
    /// `of::name`, or an imported name.
    Item {
        of: ExprId,
        name: Name,
    },
    /// Where an import starts: a top-level package, leading dots, a specifier, `crate`, `super` or `self`.
    Module {
        name: Name,
        scope: ScopeId,
    },
    /// A Python module inside a package, whatever the package binds to that name.
    Submodule {
        of: ExprId,
        name: Name,
    },
    /// The file of a Rust `mod name;` declared in `scope`, with its `#[path]`.
    ModuleFile {
        name: Name,
        scope: ScopeId,
        path: Option<Name>,
    },
    InlineModule(ScopeId),
    Class(ClassId),
    Function(FunctionId),
    /// A type parameter, whose bounds are the hints on `name` that `scope` sees.
    TypeParameter {
        name: Name,
        scope: ScopeId,
    },
    Instance(ExprId),
    /// A subscript: type arguments on a class, else an element.
    Apply {
        of: ExprId,
        arguments: Box<[ExprId]>,
    },
    /// The `Item = T` among a trait's type arguments.
    Associated {
        name: Name,
        value: ExprId,
    },
    /// A generic type alias.
    Alias {
        parameters: Box<[Name]>,
        body: ExprId,
    },
    /// A function type.
    Callable {
        parameters: Box<[ExprId]>,
        returns: ExprId,
    },
    Call {
        callee: ExprId,
        arguments: Box<[ExprId]>,
    },
    /// A keyword argument of `callee`, or a field in a literal or pattern of it.
    Argument {
        callee: ExprId,
        name: Name,
    },
    /// What `callee` passes as parameter `index` to the closure that is its argument number `argument`.
    ClosureParameter {
        callee: ExprId,
        argument: u8,
        index: u8,
    },
    /// The field `name` of `subject`, matched as the struct or variant `pattern`.
    Destructured {
        pattern: ExprId,
        subject: ExprId,
        name: Name,
    },
    Union(Box<[ExprId]>),
    Tuple(Box<[ExprId]>),
    /// The item at an index of a tuple or sequence.
    Nth(ExprId, u8),
    /// What iterating yields.
    Element(ExprId),
    Await(ExprId),
    /// What Rust's `?` yields.
    Try(ExprId),
    Dereference(ExprId),
    Super(ClassId),
}

/// A place that uses a name, and may misspell it.
#[derive(Clone, Debug)]
pub struct Reference {
    pub name: Name,
    pub span: Span,
    pub expr: ExprId,
    pub scope: ScopeId,
    pub usage: Usage,
    /// Whether it is part of an import.
    pub imports: bool,
    /// Whether the code around it expects that it may not exist.
    pub guarded: bool,
    /// Whether the program may catch its failure and go on.
    pub is_caught: bool,
    /// Where its value goes, or its result if it is called.
    pub slot: Option<Slot>,
    pub sort: Sort,
}

/// What a place can hold, as far as its syntax says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Any,
    /// After `new`, `extends`, `instanceof` or `except`, or among the bases of a class.
    Class,
    /// After `impl` or `dyn`, or in a bound.
    Trait,
    /// A JSX tag, which needs a capital.
    Component,
}

/// A place whose declaration may say what type it wants.
#[derive(Clone, Copy, Debug)]
pub enum Slot {
    /// An annotated variable or result, by the value that the annotation gives it.
    Declared(ExprId),
    Position {
        callee: ExprId,
        position: u8,
    },
    /// A keyword argument, or a field of a struct literal.
    Keyword {
        callee: ExprId,
        name: Name,
    },
}

/// What the code does with a reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Usage {
    Read,
    Write,
    /// Calls it with so many arguments, unless they are spread.
    Call(Option<u8>),
    /// Takes this member from it.
    Receiver(Name),
    Type,
    /// Only tests whether it is set.
    Test,
    /// The `name` of `{ name }` in a struct or object literal, which is both a key and a variable.
    Shorthand,
}
