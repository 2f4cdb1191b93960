//! Lists the files of a folder.

use std::fs;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use rustc_hash::FxHashSet;

use super::error::Problem;
use crate::Language;
use crate::stats::Phase;

/// What a walk found.
#[derive(Debug, Default)]
pub struct Listing {
    /// Regular files, and links to them, in order.
    pub files: Vec<PathBuf>,
    /// Ignored files that lie beside listed ones. Code can still import them: they are often built.
    pub ignored_files: Vec<PathBuf>,
    /// The outermost folders that were not entered.
    pub skipped_folders: FxHashSet<PathBuf>,
    /// Folders that could not be listed, as failures.
    pub unreadable: Vec<Problem>,
}

/// A folder with more entries than a walk may list.
#[derive(Debug, thiserror::Error)]
#[error(
    "not indexed: it holds more than {0} files and folders, so names that other files could define are not checked"
)]
pub struct TooManyEntries(usize);

/// Lists `root`, but for what is ignored, hidden, installed or built. Links to folders are not followed.
pub fn walk(root: &Path, entry_limit: usize) -> Result<Listing, TooManyEntries> {
    Phase::List.time(|| list(root, entry_limit))
}

fn list(root: &Path, entry_limit: usize) -> Result<Listing, TooManyEntries> {
    let in_repository = root.ancestors().any(|folder| folder.join(".git").exists());
    let walker = WalkBuilder::new(root)
        .hidden(false)
        // Only when git is required do the ignore files of an outer repository stop at an inner one.
        .require_git(in_repository)
        .filter_entry(|entry| !(entry.file_type().is_some_and(|kind| kind.is_dir()) && is_foreign(entry.path())))
        .build();

    let mut listing = Listing::default();
    let mut folders = FxHashSet::default();
    for (count, entry) in walker.enumerate() {
        if count > entry_limit {
            return Err(TooManyEntries(entry_limit));
        }
        match entry {
            Ok(entry) => match entry.file_type() {
                Some(kind) if kind.is_dir() || entry.depth() == 0 => drop(folders.insert(entry.into_path())),
                Some(kind) if kind.is_file() || entry.path().is_file() => listing.files.push(entry.into_path()),
                _ => {}
            },
            Err(error) => listing.unreadable.extend(unreadable(root, &error)),
        }
    }
    listing.files.sort_unstable();
    note_what_was_left_out(&mut listing, &folders);
    Ok(listing)
}

/// Whether a folder holds other people's code or a tool's output.
pub fn is_foreign(folder: &Path) -> bool {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.') && ![".github", ".gitlab", ".circleci"].contains(&&*name)
        || Language::ALL.iter().any(|language| language.packages().is_tool_output(folder))
        || folder.join("CACHEDIR.TAG").exists()
}

/// A pattern that does not parse is no failure: git passes over it too.
fn unreadable(root: &Path, error: &ignore::Error) -> Option<Problem> {
    let path = match error {
        ignore::Error::WithPath { path, .. } => path,
        _ => root,
    };
    let cause = error.io_error()?.kind();
    let problem = Problem { path: path.to_owned(), message: format!("not listed: {cause}"), is_failure: true };
    (cause != std::io::ErrorKind::NotFound).then_some(problem)
}

fn note_what_was_left_out(listing: &mut Listing, folders: &FxHashSet<PathBuf>) {
    let listed: FxHashSet<&Path> = listing.files.iter().chain(folders).map(PathBuf::as_path).collect();
    let entries = folders.iter().filter_map(|folder| fs::read_dir(folder).ok()).flatten().flatten();
    for path in entries.map(|entry| entry.path()).filter(|path| !listed.contains(path.as_path())) {
        if path.is_dir() {
            listing.skipped_folders.insert(path);
        } else {
            listing.ignored_files.push(path);
        }
    }
    listing.ignored_files.sort_unstable();
}
