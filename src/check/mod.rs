//! One file and the project's symbols to findings. Nothing from here down reads a file.

mod analysis;
mod declarations;
mod edits;
mod finding;
mod ignores;
mod keywords;
mod other_languages;
mod prose;
mod prose_safety;
mod references;
mod sound_sentences;

pub use analysis::{Options, analyse, check, check_document, prepare};
pub use edits::safe_edits;
pub use finding::{Declaration, Finding, Fix, Kind, Rename, Severity};
pub use ignores::ignore_comment;
#[cfg(feature = "internals")]
pub use {declarations::sentences as declared_names, prose::OwnWords};
