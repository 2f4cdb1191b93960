//! Finds what changed on disk in one project.
//!
//! Every scan lists the whole folder and compares times and sizes. That one path covers renamed folders, edited
//! ignore files and events that an editor never sent.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::workspace::entry::Entry;
use crate::workspace::error::Problem;
use crate::workspace::root::entry_limit;
use crate::workspace::walk::{TooManyEntries, walk};

/// What tells one version of a file from the next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stamp {
    Contents(Option<(SystemTime, u64)>),
    /// Only the file's existence matters.
    Exists,
}

impl Stamp {
    fn of(path: &Path) -> Stamp {
        if !Entry::is_read(path) {
            return Stamp::Exists;
        }
        Stamp::Contents(path.metadata().and_then(|metadata| Ok((metadata.modified()?, metadata.len()))).ok())
    }
}

/// The difference between two scans.
#[derive(Default)]
pub struct Changes {
    /// `None` for a file that is gone.
    pub files: Vec<(PathBuf, Option<Entry>)>,
    pub problems: Vec<Problem>,
}

/// What one project's folder held when it was last scanned.
pub struct Scanner {
    folder: PathBuf,
    stamps: FxHashMap<PathBuf, Stamp>,
    skipped_folders: FxHashSet<PathBuf>,
    /// Folders that the user has been told of, so that each scan does not tell them again.
    unreadable: FxHashSet<PathBuf>,
}

impl Scanner {
    pub fn new(folder: PathBuf) -> Scanner {
        let (stamps, skipped_folders, unreadable) = Default::default();
        Scanner { folder, stamps, skipped_folders, unreadable }
    }

    /// Whether news of `path` is worth a scan. A build's stream of output files is not.
    pub fn cares_about(&self, path: &Path) -> bool {
        let is_ignore_file = path.ends_with(".gitignore") || path.ends_with(".ignore");
        let only_rewritten = || self.stamps.get(path) == Some(&Stamp::Exists) && !is_ignore_file && path.exists();
        !path.ancestors().skip(1).any(|folder| self.skipped_folders.contains(folder)) && !only_rewritten()
    }

    /// What changed since the last scan. `suspects` count as changed, whatever their stamps say.
    pub fn scan(&mut self, suspects: FxHashSet<PathBuf>) -> Result<Changes, TooManyEntries> {
        let listing = walk(&self.folder, entry_limit(&self.folder))?;
        let mut stamps: FxHashMap<PathBuf, Stamp> =
            listing.files.into_iter().map(|path| (Stamp::of(&path), path)).map(|(stamp, path)| (path, stamp)).collect();
        stamps.extend(listing.ignored_files.into_iter().map(|path| (path, Stamp::Exists)));

        let mut changed: Vec<_> = stamps
            .iter()
            .filter(|&(path, stamp)| self.stamps.get(path) != Some(stamp) || suspects.contains(path))
            .collect();
        changed.sort_unstable_by_key(|&(path, _)| path);
        let read = |stamp, path| if stamp == Stamp::Exists { Ok(Entry::Opaque) } else { Entry::read(path) };
        let entries: Vec<_> = changed.into_par_iter().map(|(path, &stamp)| (path, read(stamp, path))).collect();

        let mut changes = Changes::default();
        let untold = listing.unreadable.into_iter().filter(|problem| self.unreadable.insert(problem.path.clone()));
        changes.problems.extend(untold.map(|problem| Problem::notice(problem.path, problem.message)));
        for (path, entry) in entries {
            changes.problems.extend(entry.as_ref().err().map(|error| Problem::not_indexed(path, error)));
            changes.files.push((path.clone(), Some(entry.unwrap_or(Entry::Opaque))));
        }
        let gone = self.stamps.keys().chain(&suspects).filter(|path| !stamps.contains_key(*path));
        changes.files.extend(gone.map(|path| (path.clone(), None)));

        self.stamps = stamps;
        self.skipped_folders = listing.skipped_folders;
        Ok(changes)
    }
}
