//! What `meant check` says on standard error when it is done.

use std::collections::BTreeMap;

use super::terminal;
use crate::workspace::{CheckedFile, Report, SkipReason, Skipped};

/// A note for each file that was named, or for all if `lists_all`, and one line for the rest.
pub fn print_skipped(skipped: &[Skipped], lists_all: bool) {
    let mut counts: BTreeMap<SkipReason, usize> = BTreeMap::new();
    for file in skipped {
        if lists_all || file.was_named {
            terminal::note(&format!("{}: {}", file.path.display(), file.reason.message()));
        } else {
            *counts.entry(file.reason).or_default() += 1;
        }
    }
    if !counts.is_empty() {
        let reasons = Vec::from_iter(counts.iter().map(|(reason, count)| format!("{count} {}", reason.label())));
        let files = counted(counts.values().sum(), "file");
        terminal::note(&format!("skipped {files}: {}. --show-skipped lists them", reasons.join(", ")));
    }
}

/// `fixed` is the number of findings that `--fix` mended, if it ran.
pub fn closing_count(report: &Report, fixed: Option<usize>) -> String {
    let findings = || report.files.iter().flat_map(|file| &file.findings);
    let (all, prose) = (findings().count(), findings().filter(|finding| finding.kind.is_prose()).count());
    let (left, files) = (counted(all, "finding"), counted(report.files.len(), "file"));
    let mut line = match fixed {
        Some(fixed) => format!("{fixed} fixed, {left} left in {files}."),
        None => format!("{left} in {files}."),
    };
    if all > 0 {
        line += &format!(" {} about code, {prose} about prose.", all - prose);
    }
    if all > 0 && fixed.is_none() {
        line += &format!(" --fix would mend {}.", report.files.iter().map(CheckedFile::fixable).sum::<usize>());
    }
    line
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
