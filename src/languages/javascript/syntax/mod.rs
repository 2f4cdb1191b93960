//! Lowers JavaScript.

mod assignments;
mod classes;
mod comments;
mod expressions;
mod functions;
mod grammar;
mod jsdoc;
mod modules;
mod patterns;
mod statements;
mod strings;
mod typescript;

pub use grammar::{LOWERING, TSX, TYPESCRIPT};
pub use jsdoc::Doc;
pub use typescript::INDEXED;
