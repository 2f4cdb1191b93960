//! References to their declarations: `index` holds what is known, `modules` and `infer` look names and types up in
//! it, and `evidence` describes what they could not find to the corrector. `renaming` proves that a name can change.

mod evidence;
mod index;
mod infer;
mod modules;
mod renaming;

pub use evidence::{ReferenceChecker, Role, UnresolvedReference};
#[cfg(feature = "internals")]
pub use index::NameIndex;
pub use index::{
    CargoPackage, Disk, File, Library, Manifest, Mapping, NodePackage, Origin, PathOptions, Popularity, Project,
    Vocabulary,
};
pub use infer::{Access, BindingRef, Resolver, Ty};
pub use modules::{joined, with_suffix};
pub use renaming::Renamer;
