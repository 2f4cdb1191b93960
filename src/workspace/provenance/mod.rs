//! Tells what a project's people wrote from what they copied or had a program write.

mod copies;
mod coverage;
mod folders;
mod generated;
mod rule;

pub use coverage::Coverage;
pub use generated::{is_list, is_minified};
pub use rule::Provenance;
