//! Looks up names and members, and infers just enough of a value's type to list its members.

mod calls;
mod containers;
mod evaluate;
mod expected;
mod generics;
mod globals;
mod members;
mod names;
mod ownership;
mod resolver;
mod tables;
mod ty;

pub use globals::Environment;
pub use members::{Access, MemberLookup};
pub use names::{Reach, Visible};
pub use resolver::Resolver;
pub use tables::MemberScope;
pub use ty::{BindingRef, ClassRef, Ty};
