//! Lowers JavaScript.

mod assignments;
mod classes;
mod comments;
mod expressions;
mod functions;
mod jsdoc;
mod modules;
mod patterns;
mod statements;

pub use statements::LOWERING;
