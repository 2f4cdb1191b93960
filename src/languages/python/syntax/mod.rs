//! Lowers Python.

mod annotations;
mod definitions;
mod expressions;
mod grammar;
mod imports;
mod loading;
mod patterns;
mod statements;
mod version;

pub use grammar::LOWERING;
