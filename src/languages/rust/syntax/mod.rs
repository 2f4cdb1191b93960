//! Lowers Rust.

mod attributes;
mod expressions;
mod functions;
mod items;
mod macros;
mod paths;
mod patterns;
mod types;

pub use items::LOWERING;
