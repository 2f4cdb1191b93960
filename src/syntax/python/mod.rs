//! Lowers Python.

mod annotations;
mod definitions;
mod expressions;
mod imports;
mod patterns;
mod statements;
mod version;

pub use statements::LOWERING;
