//! What is known: the project's files, its dependencies, the standard libraries, and popular names.

mod disk;
mod file;
mod library;
mod manifest;
mod name_index;
mod project;
mod vocabulary;

pub use disk::Disk;
pub use file::{File, Origin};
pub use library::Library;
pub use manifest::{Manifest, Mapping, PathOptions};
pub use name_index::{NameCounts, NameIndex};
pub use project::Project;
pub use vocabulary::{Popularity, Vocabulary};
