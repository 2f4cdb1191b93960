//! The two passes over a file: its facts for the index, and then its findings.

use std::path::Path;

use super::{Finding, declarations, ignores, keywords, prose, references};
use crate::Language;
use crate::prose::{TextFormat, sentences, sentences_of_document};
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

/// The findings, in order of position, of the source file that `project` holds at `path`, made from `text`.
pub fn check(project: &Project, path: &Path, text: &str) -> Vec<Finding> {
    let Some(file) = project.own_file(path) else { return Vec::new() };
    let resolver = Resolver::new(project, file.language);
    let mut findings = references::check(&resolver, file, text);
    findings.extend(file.repairs.iter().filter_map(|repair| keywords::finding(repair, text)));
    findings.extend(prose::check(project, text, &sentences(file, text)));
    let in_names = prose::check(project, text, &declarations::sentences(file, text));
    findings.extend(in_names.into_iter().filter_map(|finding| declarations::own(&resolver, file, text, finding)));
    settle(findings, text)
}

/// The findings, in order of position, of a file that holds only prose.
pub fn check_document(project: &Project, format: TextFormat, text: &str) -> Vec<Finding> {
    settle(prose::check(project, text, &sentences_of_document(format, text)), text)
}

/// Drops the findings that are switched off or that overlap an earlier one.
fn settle(mut findings: Vec<Finding>, text: &str) -> Vec<Finding> {
    let ignored = if findings.is_empty() { Vec::new() } else { ignores::ignored(text) };
    findings.retain(|finding| !ignored.iter().any(|range| range.contains(&(finding.span.start as usize))));
    findings.sort_by_key(|finding| finding.span.start);
    findings.dedup_by(|later, earlier| later.span.start < earlier.span.end);
    findings
}
