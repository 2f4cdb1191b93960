//! One file and the project's symbols to findings. Nothing from here down reads a file.

mod analysis;
mod declarations;
mod finding;
mod ignores;
mod keywords;
mod other_languages;
mod prose;
mod references;

pub use analysis::{analyse, check, check_document};
pub use finding::{Declaration, Finding, Fix, Kind, Rename};
#[cfg(feature = "internals")]
pub use {declarations::sentences as declared_names, prose::OwnWords};
