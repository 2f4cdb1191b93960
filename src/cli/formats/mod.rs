//! The ways in which `meant check` prints what it found.

pub mod diff;
pub mod github;
pub mod json;
pub mod sarif;
pub mod text;

mod lines;
