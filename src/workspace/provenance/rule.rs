//! The one rule for which files get findings and edits. Both front ends ask here.

use std::path::Path;

use super::copies::{is_bundle, is_library_copy, is_tools_script};
use super::folders::{holds_built_files, holds_copies};
use super::generated::{is_generated, is_list, is_minified};
use crate::check::Finding;
use crate::prose::Genre;
use crate::workspace::format::FileFormat;

/// Where a file's text comes from. Whatever the answer, its names count for the other files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Provenance {
    Own,
    /// A copy of someone else's work.
    ThirdParty,
    /// A bundle, or part of a built site or report.
    Built,
    Minified,
    /// It says that a program wrote it.
    Generated,
    /// A word list, a table or a log.
    List,
}

impl Provenance {
    /// Only the folders below `top` count, since a project may itself lie in a `vendor` folder.
    pub fn of(path: &Path, top: &Path, format: FileFormat, text: &str) -> Provenance {
        match Provenance::of_folder(path.parent().unwrap_or(path), top) {
            Provenance::Own => Provenance::of_file(path, format, text),
            of_folder => of_folder,
        }
    }

    /// What holds for every file in `folder`.
    pub fn of_folder(folder: &Path, top: &Path) -> Provenance {
        let mut folders = folder.ancestors().take_while(|outer| outer.starts_with(top) && *outer != top);
        let judge = |outer| match () {
            () if holds_copies(outer, folder) => Some(Provenance::ThirdParty),
            () if holds_built_files(outer) => Some(Provenance::Built),
            () => None,
        };
        folders.find_map(judge).unwrap_or(Provenance::Own)
    }

    /// What a file's own name and text show.
    pub fn of_file(path: &Path, format: FileFormat, text: &str) -> Provenance {
        let is_code = match format {
            FileFormat::Other(notation) => notation.genre != Genre::Document,
            parsed => parsed.language().is_some(),
        };
        match () {
            () if is_list(format, text) => Provenance::List,
            () if is_code && is_minified(path, text) => Provenance::Minified,
            () if is_bundle(path, text) => Provenance::Built,
            () if is_library_copy(path, text) || is_tools_script(path) => Provenance::ThirdParty,
            () if is_generated(text) => Provenance::Generated,
            () => Provenance::Own,
        }
    }

    /// Whether such a file can have findings. Broken code is broken whichever program wrote it.
    pub fn is_checked(self, format: FileFormat) -> bool {
        self == Provenance::Own || self == Provenance::Generated && format.language().is_some()
    }

    /// Keeps the findings that such a file gets. An edit to it would be lost when it is next made or copied.
    pub fn restrict(self, findings: &mut Vec<Finding>) {
        if self != Provenance::Own {
            findings.retain(|finding| self == Provenance::Generated && !finding.kind.is_prose());
            findings.iter_mut().for_each(|finding| finding.is_safe = false);
        }
    }
}
