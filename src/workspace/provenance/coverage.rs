//! The one rule for what is looked for in a file, and what is reported of it. Both front ends ask here.

use std::path::Path;

use super::Provenance;
use crate::check::{Finding, Kind, Options};
use crate::config::Rules;
use crate::workspace::data_files::may_be_test_data;
use crate::workspace::format::FileFormat;
use crate::workspace::skipped::SkipReason;

/// How far a file is checked.
#[derive(Clone, Copy)]
pub struct Coverage {
    pub provenance: Provenance,
    /// Whether the user asked for this very file. Opening it in an editor does not.
    pub was_named: bool,
}

impl Coverage {
    /// Whether it can have findings. Broken code is broken whichever program wrote it.
    pub fn is_checked(self, format: FileFormat) -> bool {
        self.is_whole() || self.provenance == Provenance::Generated && format.language().is_some()
    }

    /// Why it is not checked, or not wholly.
    pub fn skip_reason(self, format: FileFormat) -> Option<SkipReason> {
        SkipReason::of(self.provenance, self.is_checked(format)).filter(|_| !self.was_named)
    }

    pub fn options(self, rules: &Rules) -> Options {
        let mut options = rules.options();
        options.kinds_off.extend(Kind::ALL.into_iter().filter(|&kind| !self.reports(kind)));
        options
    }

    /// Keeps the findings that it gets. An edit to a generated file would be lost when that is next made.
    pub fn restrict(self, path: &Path, format: FileFormat, findings: &mut Vec<Finding>) {
        findings.retain(|finding| self.reports(finding.kind));
        if self.provenance == Provenance::Generated || format.is_document() && may_be_test_data(path) {
            findings.iter_mut().for_each(|finding| finding.is_safe = false);
        }
    }

    fn is_whole(self) -> bool {
        self.was_named || self.provenance == Provenance::Own
    }

    fn reports(self, kind: Kind) -> bool {
        self.is_whole() || self.provenance == Provenance::Generated && !kind.is_prose()
    }
}
