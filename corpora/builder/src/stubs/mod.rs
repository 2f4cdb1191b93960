//! The standard libraries as declaration-only source text, from which the tables of global names are compiled.

mod generate;
mod javascript;
mod parse;
mod python;
mod rust;

pub use generate::generate;
pub use generate::{Stub, run};
