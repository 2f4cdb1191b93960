//! One file and the project's symbols to findings. Nothing from here down reads a file.

mod analysis;
mod declarations;
mod directives;
mod edits;
mod finding;
mod keywords;
mod other_files;
mod other_languages;
mod prose;
mod prose_safety;
mod references;
mod renames;
mod sound_sentences;

pub use analysis::{Options, analyse, check, check_document, prepare};
pub use directives::ignore_comment;
pub use edits::safe_edits;
pub use finding::{Declaration, Finding, Fix, Kind, Rename, Severity};
pub use other_files::{check_other_file, ignore_comment_in};
#[cfg(feature = "internals")]
pub use {declarations::sentences as declared_names, prose::OwnWords};
