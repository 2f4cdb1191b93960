//! References to their declarations: `index` holds what is known, `modules` and `infer` look names and types up in
//! it, and `evidence` describes what they could not find to the corrector. `renaming` proves that a name can change,
//! and `uses` finds all that changes with it in the project.

mod describe;
mod evidence;
mod index;
mod infer;
mod modules;
mod renaming;
mod semantics;
mod uses;

pub use describe::Description;
pub use evidence::*;
pub use index::{
    Contribution, Disk, File, Library, Manifest, Mapping, Origin, PathOptions, Popularity, Project, ProjectCounts,
    Storage, Summary, Vocabulary,
};
#[cfg(feature = "internals")]
pub use index::{FileCounts, NameIndex};
pub use infer::*;
pub use modules::{ModuleSystem, joined, with_suffix};
pub use renaming::{Renamer, Renaming};
pub use semantics::Semantics;
pub use uses::{Form, Outside, Search, Source, Use, occurrences};
