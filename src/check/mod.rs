//! One file and the project's symbols to findings. Nothing from here down reads a file.

mod analysis;
mod clean_sentences;
mod declared_names;
mod directives;
mod doc_names;
mod edits;
mod finding;
mod implied_names;
mod keystroke;
mod keywords;
mod near_names;
mod other_files;
mod other_languages;
mod own_words;
mod prose;
mod prose_safety;
mod references;
mod renames;

pub use analysis::{Options, analyse, check, check_document, prepare, prepare_code};
pub use directives::{drop_ignored, ignore_comment, passages_of_document};
pub use doc_names::{Mention, ParameterList, code_spans, leading_name, span_in};
pub use edits::safe_edits;
pub use finding::{Declaration, Finding, Fix, Kind, Rename, Severity};
pub use keystroke::{Keystroke, Settled};
pub use other_files::{check_other_file, drop_ignored_in, ignore_comment_in};
pub use prose_safety::{Documentation, mentions_any};
#[cfg(feature = "internals")]
pub use {declared_names::sentences as declared_names, own_words::OwnWords};
