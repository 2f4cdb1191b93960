//! `meant lsp`, through the real binary over standard input and output.

#[path = "../support/mod.rs"]
mod support;

mod buffer;
mod client;
mod detection;
mod documents;
mod editing;
mod projects;
mod protocol;
mod typing;
