//! One file and the project's symbols to findings.
use std::path::Path;

use crate::Language;
use crate::resolve::Project;
use crate::syntax::{FileFacts, LimitError, ParseCache};

mod finding;
pub use finding::{Declaration, Finding, Fix, Kind};

/// Parses `text` and extracts its facts.
pub fn analyse(_language: Language, _text: &str, _cache: Option<&mut ParseCache>) -> Result<FileFacts, LimitError> {
    Ok(FileFacts::default())
}

/// The findings, in order of position, of the file that `project` holds at `path`, made from `text`.
pub fn check(_project: &Project, _path: &Path, _text: &str) -> Vec<Finding> {
    Vec::new()
}
