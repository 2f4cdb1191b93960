//! `meant check`, through the real binary.

#[path = "../support/mod.rs"]
mod support;

mod arguments;
mod encodings;
mod output;
mod projects;
mod run;
