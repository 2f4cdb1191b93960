//! Lowers Python.

mod annotations;
mod definitions;
mod expressions;
mod grammar;
mod imports;
mod loading;
mod names;
mod patterns;
mod statements;
mod strings;
mod version;

pub use grammar::LOWERING;
