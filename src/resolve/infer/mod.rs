//! Looks up names and members, and infers just enough of a value's type to list its members.

mod calls;
mod containers;
mod evaluate;
mod expected;
mod generics;
mod globals;
mod hierarchy;
mod member_scopes;
mod members;
mod memo;
mod names;
mod ownership;
mod resolver;
mod rules;
mod ty;

pub use member_scopes::{Access, MemberLookup, MemberScope, MemberScopes};
pub use names::{Reach, Visible};
pub use ownership::Ownership;
pub use resolver::Resolver;
pub use rules::{Members, NameUse, Scoping, StandardTypes, Typing};
pub use ty::{Arguments, BindingRef, Callee, ClassRef, Substitution, Ty, Types};
