//! The two passes over a file: its facts for the index, and then its findings.

use std::path::Path;

use super::{Finding, keywords, references};
use crate::Language;
use crate::resolve::{Project, Resolver};
use crate::syntax::{self, FileFacts, LimitError, ParseCache};

/// Parses `text` and extracts its facts.
pub fn analyse(language: Language, text: &str, cache: Option<&mut ParseCache>) -> Result<FileFacts, LimitError> {
    let parsed = syntax::parse(language, text, cache)?;
    let facts = syntax::extract(&parsed)?;
    // One broken keyword must not hide the declarations after it from the rest of the project.
    let Some((repaired, repairs)) = keywords::repair(&parsed, &facts, text) else { return Ok(facts) };
    let mut facts = syntax::extract(&repaired)?;
    facts.repairs = repairs;
    Ok(facts)
}

/// The findings, in order of position, of the file that `project` holds at `path`, made from `text`.
pub fn check(project: &Project, path: &Path, text: &str) -> Vec<Finding> {
    let Some(file) = project.own_file(path) else { return Vec::new() };
    let mut findings = references::check(&Resolver::new(project, file.language), file, text);
    findings.extend(file.repairs.iter().filter_map(|repair| keywords::finding(repair, text)));
    findings.sort_by_key(|finding| finding.span);
    findings
}
