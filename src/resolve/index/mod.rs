//! What is known: the project's files, its dependencies, the standard libraries, and popular names.

mod disk;
mod file;
mod file_counts;
mod library;
mod manifest;
mod name_index;
mod path_map;
mod project;
mod project_counts;
mod summary;
mod vocabulary;

pub use disk::Disk;
pub use file::{File, Origin};
pub use file_counts::{FileCounts, NameCounts};
pub use library::Library;
pub use manifest::{Manifest, Mapping, PathOptions};
pub use name_index::NameIndex;
pub use project::Project;
pub use project_counts::{Contribution, ProjectCounts};
pub use summary::{Storage, Summary};
pub use vocabulary::{Popularity, Vocabulary};
