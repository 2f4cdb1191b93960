//! Tells whose a file is.

use std::path::Path;

use super::copies::{is_bundle, is_library_copy, is_tools_script};
use super::folders::{holds_built_files, holds_copies};
use super::generated::{is_generated, is_list, is_minified};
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
        Provenance::of_file(path, format, text).within(Provenance::of_folder(path.parent().unwrap_or(path), top))
    }

    /// That of a file whose folder has `surroundings`. A list is one wherever it lies.
    pub fn within(self, surroundings: Provenance) -> Provenance {
        if surroundings == Provenance::Own || self == Provenance::List { self } else { surroundings }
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
}
