//! `--since`: what has changed since a commit. Git gives the earlier files, and they are compared here.

mod base;
mod git;
mod lines;
mod moves;

pub use base::Base;
