//! Python.

pub mod environment;
mod modules;
pub mod syntax;
