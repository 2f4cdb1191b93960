//! Lowers Python.

mod annotations;
mod definitions;
mod expressions;
mod imports;
mod loading;
mod patterns;
mod statements;
mod version;

pub use loading::note_loading;
pub use statements::LOWERING;
