//! Names that no scope is searched for, so that a slip in one raises no error.

use super::{ExprId, Name, ScopeId, Slot, Span};

/// A member that is written, a key, or a string that a program reads as a name.
#[derive(Clone, Debug)]
pub struct LooseName {
    pub name: Name,
    pub span: Span,
    pub scope: ScopeId,
    /// The last name of what it is written to, taken from, compared with or passed to.
    pub subject: (Name, Span),
    pub position: Position,
}

/// What the code does with a loose name.
#[derive(Clone, Debug)]
pub enum Position {
    /// `receiver.name = …`
    Written(ExprId),
    /// The same on an object of which only these members are ever written.
    WrittenAmong(Box<[Name]>),
    /// `subject["name"]` and `subject.get("name")`.
    Key,
    /// A key of an object literal, or a JSX attribute, with the place that the object goes to.
    Property(Option<Slot>),
    /// An attribute of one of the host's own elements.
    ElementAttribute,
    /// A string that names a member of the subject, as in `getattr`.
    Attribute,
    /// A string that names a member of a value, as in `mock.patch`.
    MemberOf(ExprId),
    /// A string that names something at the top of its file.
    Export,
    /// A placeholder that only these names fill.
    Placeholder(Box<[Name]>),
    /// A string that can only be one of these.
    OneOf(Box<[Name]>),
    Compared,
    /// An argument, or the value of a declared variable.
    Passed,
    /// One of the strings that a type allows.
    Choice,
    Event,
    Encoding,
}
