//! Finds the project that a file belongs to.

use std::path::{Component, Path, PathBuf};

use crate::Language;

/// The files and folders that make their folder a project.
fn markers() -> impl Iterator<Item = &'static str> {
    Language::ALL.iter().map(|language| language.semantics().manifest_name()).chain(["meant.toml", ".git"])
}

/// The most files and folders that are listed in order to index a project.
const MAX_PROJECT_ENTRIES: usize = 200_000;
/// The same for a folder that is probably no project: one without a marker, or a home folder.
const MAX_PLAIN_FOLDER_ENTRIES: usize = 10_000;

/// Where a project's files are.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Root {
    /// Everything in a folder.
    Folder(PathBuf),
    /// One file, outside every project. What lies around it is not known.
    Stray(PathBuf),
    /// One text that is not a file, under a made-up path. Nothing lies around it.
    Unsaved(PathBuf),
}

impl Root {
    /// The nearest folder above `file` with a marker, else the first of `fallbacks` that holds it.
    pub fn of<'a>(file: &Path, fallbacks: impl IntoIterator<Item = &'a Path>) -> Root {
        let marked = file.ancestors().skip(1).find(|folder| has_marker(folder));
        match marked.or_else(|| fallbacks.into_iter().find(|folder| file.starts_with(folder))) {
            Some(folder) => Root::Folder(folder.to_owned()),
            None => Root::Stray(file.to_owned()),
        }
    }

    /// Its folder, if all that is in it belongs to the project.
    pub fn as_project(&self) -> Option<&Path> {
        if let Root::Folder(folder) = self { Some(folder) } else { None }
    }

    pub fn folder(&self) -> &Path {
        match self {
            Root::Folder(folder) => folder,
            Root::Stray(file) | Root::Unsaved(file) => file.parent().unwrap_or(file),
        }
    }
}

/// What the user is told of a [`Root::Stray`].
pub const STRAY_NOTICE: &str = "it is in no project, so names that other files could define are not checked";

/// Whether creating or deleting `path` can move files to another project.
pub fn is_marker(path: &Path) -> bool {
    markers().any(|marker| path.ends_with(marker))
}

pub fn has_marker(folder: &Path) -> bool {
    markers().any(|marker| folder.join(marker).exists())
}

/// How many entries of `folder` may be listed when nobody asked for the whole of it.
pub fn entry_limit(folder: &Path) -> usize {
    let holds_home = std::env::home_dir().is_some_and(|home| home.starts_with(folder));
    if has_marker(folder) && !holds_home { MAX_PROJECT_ENTRIES } else { MAX_PLAIN_FOLDER_ENTRIES }
}

/// Removes `.` and `..` from an absolute path. Symbolic links are resolved only where `..` leaves one.
pub fn normalise(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => {
                if normal.is_symlink()
                    && let Ok(target) = normal.canonicalize()
                {
                    normal = target;
                }
                normal.pop();
            }
            _ => normal.push(component),
        }
    }
    normal
}
