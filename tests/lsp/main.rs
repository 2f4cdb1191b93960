//! `meant lsp`, through the real binary over standard input and output.

#[path = "../support/mod.rs"]
mod support;

mod actions;
mod buffer;
mod client;
mod configuration;
mod detection;
mod documents;
mod editing;
mod faults;
mod other_tools;
mod projects;
mod protocol;
mod random_edits;
mod typing;
