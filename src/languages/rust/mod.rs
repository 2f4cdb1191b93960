//! Rust.

pub mod cargo;
mod modules;
pub mod syntax;
