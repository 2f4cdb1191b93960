//! The commands, through the real binary.

#[path = "../support/mod.rs"]
mod support;

mod arguments;
mod correct;
mod dependencies;
mod detect;
mod documents;
mod encodings;
mod output;
mod projects;
mod run;
