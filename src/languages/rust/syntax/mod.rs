//! Lowers Rust.

mod attributes;
mod expressions;
mod functions;
mod grammar;
mod items;
mod macros;
mod paths;
mod patterns;
mod types;

pub use grammar::LOWERING;
