//! Interned names, spans, and the typed indices into a file's tables.

use serde::{Deserialize, Serialize};

pub use crate::name::Name;

/// A range of bytes in a file's text; the end is exclusive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset after the last byte.
    pub end: u32,
}

impl Span {
    /// The span as an index into the text.
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Whether `other` lies inside it.
    pub fn covers(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    /// Whether they overlap or meet.
    pub fn touches(self, other: Span) -> bool {
        self.start <= other.end && other.start <= self.end
    }
}

impl From<std::ops::Range<usize>> for Span {
    fn from(range: std::ops::Range<usize>) -> Span {
        Span { start: range.start as u32, end: range.end as u32 }
    }
}

macro_rules! ids {
    ($($id:ident indexes $table:ident: $row:ident;)*) => {$(
        #[doc = concat!("An index into a file's `", stringify!($table), "`.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        pub struct $id(pub u32);

        impl std::ops::Index<$id> for super::FileFacts {
            type Output = super::$row;

            fn index(&self, id: $id) -> &super::$row {
                &self.$table[id.0 as usize]
            }
        }

        impl std::ops::IndexMut<$id> for super::FileFacts {
            fn index_mut(&mut self, id: $id) -> &mut super::$row {
                &mut self.$table[id.0 as usize]
            }
        }
    )*};
}

ids! {
    ScopeId indexes scopes: Scope;
    BindingId indexes bindings: Binding;
    ExprId indexes exprs: Expr;
    ClassId indexes classes: Class;
    FunctionId indexes functions: Function;
    ImplId indexes impls: Impl;
}

impl ScopeId {
    /// The file's top level.
    pub const FILE: ScopeId = ScopeId(0);
    /// What a JavaScript module exports; empty in other languages.
    pub const EXPORTS: ScopeId = ScopeId(1);
}

impl ExprId {
    /// An expression about which nothing is known.
    pub const UNKNOWN: ExprId = ExprId(0);
    /// `None`, `null` or `!`: a value that adds no members to a union.
    pub const NOTHING: ExprId = ExprId(1);
}
