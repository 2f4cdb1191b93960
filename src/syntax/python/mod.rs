//! Lowers Python.

mod annotations;
mod definitions;
mod expressions;
mod imports;
mod patterns;
mod statements;

pub use statements::LOWERING;
