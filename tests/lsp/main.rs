//! `meant lsp`, through the real binary over standard input and output.

#[path = "../support/mod.rs"]
mod support;

mod actions;
mod buffer;
mod client;
mod commands;
mod configuration;
mod containers;
mod detection;
mod documents;
mod editing;
mod faults;
mod fix_all;
mod keystrokes;
mod modules;
mod other_files;
mod other_tools;
mod projects;
mod protocol;
mod random_edits;
mod renames;
mod settings;
mod typing;
mod uris;
