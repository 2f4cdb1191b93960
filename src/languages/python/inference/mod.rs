//! How Python finds the value of a name, an expression and a member.

mod members;
mod scoping;
mod typing;
