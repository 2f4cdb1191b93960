//! Renames across a project, for both front ends.

mod outcome;
mod plan;
mod reading;

pub use outcome::{FileEdits, ProjectRename, Warning};
pub use plan::plan_renames;
pub use reading::Texts;
