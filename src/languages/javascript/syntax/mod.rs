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

pub use grammar::LOWERING;
