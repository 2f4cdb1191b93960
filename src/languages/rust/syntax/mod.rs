//! Lowers Rust.

mod attributes;
mod build_scripts;
mod expressions;
mod functions;
mod grammar;
mod items;
mod macros;
mod paths;
mod patterns;
mod types;

pub use attributes::STANDARD_DERIVES;
pub use grammar::LOWERING;
