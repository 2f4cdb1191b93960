//! How Rust finds the value of a name, an expression and a member.

mod impls;
mod members;
mod scoping;
mod typing;
