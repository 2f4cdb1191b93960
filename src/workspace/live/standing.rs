//! Treats an open file as a walk of its folder would. Opening a file, perhaps by a jump to a definition, does not ask
//! to have it checked.

use std::path::{Path, PathBuf};

use crate::prose::TextFormat;
use crate::workspace::format::FileFormat;
use crate::workspace::provenance::Provenance;
use crate::workspace::root::Root;
use crate::workspace::walk::is_foreign;

/// Whose an open text is.
pub struct Standing {
    pub provenance: Provenance,
    /// Whether its repository holds it as a copy. Some editors open a copy that has a manifest as a folder by itself.
    pub is_copy_in_repository: bool,
}

impl Standing {
    /// `open_folders` has the innermost first.
    pub fn of(path: &Path, root: &Root, open_folders: &[PathBuf], format: FileFormat, text: &str) -> Standing {
        if matches!(root, Root::Unsaved(_)) || matches!(format, FileFormat::Text(TextFormat::CommitMessage(_))) {
            return Standing { provenance: Provenance::Own, is_copy_in_repository: false };
        }
        let folder = path.parent().unwrap_or(path);
        let repository = folder.ancestors().find(|outer| outer.join(".git").exists());
        let opened = open_folders.iter().rev().map(PathBuf::as_path).find(|open| path.starts_with(open));
        let top = opened.or(repository).unwrap_or_else(|| match root {
            Root::Folder(project) => project,
            _ => folder.ancestors().last().unwrap_or(folder),
        });
        let provenance = match Provenance::of(path, top, format, text) {
            Provenance::Own | Provenance::Generated if is_never_walked(folder, top) => Provenance::Built,
            provenance => provenance,
        };
        let is_copy = |repository: &Path| {
            Provenance::of_folder(folder, repository) != Provenance::Own || is_never_walked(folder, repository)
        };
        Standing { provenance, is_copy_in_repository: repository.filter(|it| *it != top).is_some_and(is_copy) }
    }
}

/// A walk also stays out of folders such as `dist` and `target`. A hidden one, such as `.github`, is the user's own.
fn is_never_walked(folder: &Path, top: &Path) -> bool {
    let is_hidden = |outer: &Path| outer.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    folder.ancestors().take_while(|outer| *outer != top).any(|outer| !is_hidden(outer) && is_foreign(outer))
}
