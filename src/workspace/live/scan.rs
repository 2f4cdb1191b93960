//! Finds what changed on disk in one project.
//!
//! A scan lists the whole folder and compares stamps. That one path covers renamed folders, edited
//! ignore files and events that an editor never sent.

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::contents::Contents;
use crate::workspace::assemble::Assembly;
use crate::workspace::cache::{self, Cache, Snapshots};
use crate::workspace::entry::{Entry, Record};
use crate::workspace::error::Problem;
use crate::workspace::root::entry_limit;
use crate::workspace::walk::{TooManyEntries, walk};

/// What tells one version of a file from the next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stamp {
    Contents(Option<cache::Stamp>),
    /// Only the file's existence matters.
    Exists,
}

impl Stamp {
    fn of(path: &Path) -> Stamp {
        if !Entry::is_read(path) {
            return Stamp::Exists;
        }
        Stamp::Contents(path.metadata().ok().as_ref().map(cache::Stamp::of))
    }

    /// The record of the file at `path` that has this stamp, and why it is opaque if it should not be.
    fn read(self, path: &Path, snapshots: &Snapshots) -> (Record, Option<Problem>) {
        let read = if self == Stamp::Exists { Ok(Record::OPAQUE) } else { Record::read(path, snapshots) };
        read.map_or_else(|error| (Record::OPAQUE, Some(Problem::not_indexed(path, &error))), |record| (record, None))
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

    /// The whole project, with as much as possible from the cache.
    pub fn load(&mut self, cache: Option<Cache>) -> Result<(Contents, Vec<Problem>), TooManyEntries> {
        let mut problems = Vec::new();
        self.stamps = self.list(&mut problems)?;
        let (project, more_problems) = Snapshots::open(cache.as_ref(), [&*self.folder]).attempt(|snapshots| {
            let read: Vec<_> =
                self.stamps.par_iter().map(|(path, stamp)| (path, stamp.read(path, snapshots))).collect();
            let records = read.iter().map(|(path, (record, _))| (path.as_path(), record)).collect();
            let assembly = Assembly::new(&self.folder, records, cache.as_ref(), snapshots);
            let (mut project, failures) = assembly.build();
            cache.iter().filter(|_| assembly.is_unsaved()).for_each(Cache::trim);
            let mut problems: Vec<_> = failures.iter().map(|(path, error)| Problem::not_indexed(path, error)).collect();
            problems.extend(read.into_iter().filter_map(|(_, (_, problem))| problem));
            problems.sort_unstable();
            // After this, the server does not depend on the cache.
            project.drop_bodies();
            (project, problems)
        });
        problems.extend(more_problems);
        Ok((Contents { project, on_disk: self.stamps.keys().cloned().collect() }, problems))
    }

    /// What changed since the last scan. `suspects` count as changed, whatever their stamps say.
    pub fn scan(&mut self, suspects: FxHashSet<PathBuf>) -> Result<Changes, TooManyEntries> {
        let mut problems = Vec::new();
        let stamps = self.list(&mut problems)?;
        let changed =
            stamps.iter().filter(|&(path, stamp)| self.stamps.get(path) != Some(stamp) || suspects.contains(path));
        let mut changes = read(changed.collect(), problems);
        let gone = self.stamps.keys().chain(&suspects).filter(|path| !stamps.contains_key(*path));
        changes.files.extend(gone.map(|path| (path.clone(), None)));
        self.stamps = stamps;
        Ok(changes)
    }

    /// Reads files whose buffers were closed, and no others. `None` if one has come or gone, which takes a scan.
    pub fn reread(&mut self, closed: &FxHashSet<PathBuf>) -> Option<Changes> {
        let is_as_listed = |path: &PathBuf| match self.stamps.contains_key(path) {
            true => path.is_file(),
            false => !path.exists() || !self.cares_about(path),
        };
        closed.iter().all(is_as_listed).then_some(())?;
        for path in closed {
            self.stamps
                .get_mut(path)
                .filter(|it| **it != Stamp::Exists)
                .into_iter()
                .for_each(|it| *it = Stamp::of(path));
        }
        let mut changes = read(closed.iter().filter_map(|path| self.stamps.get_key_value(path)).collect(), Vec::new());
        changes
            .files
            .extend(closed.iter().filter(|path| !self.stamps.contains_key(*path)).map(|it| (it.clone(), None)));
        Some(changes)
    }

    fn list(&mut self, problems: &mut Vec<Problem>) -> Result<FxHashMap<PathBuf, Stamp>, TooManyEntries> {
        let listing = walk(&self.folder, entry_limit(&self.folder))?;
        let untold = listing.unreadable.into_iter().filter(|problem| self.unreadable.insert(problem.path.clone()));
        problems.extend(untold.map(|problem| Problem::notice(problem.path, problem.message)));
        self.skipped_folders = listing.skipped_folders;
        let stamped = listing.files.into_iter().map(|path| (Stamp::of(&path), path)).map(|(stamp, path)| (path, stamp));
        Ok(stamped.chain(listing.ignored_files.into_iter().map(|path| (path, Stamp::Exists))).collect())
    }
}

fn read(mut files: Vec<(&PathBuf, &Stamp)>, problems: Vec<Problem>) -> Changes {
    files.sort_unstable_by_key(|&(path, _)| path);
    let read = |(path, stamp): (&PathBuf, &Stamp)| {
        let (Record { entry, .. }, problem) = stamp.read(path, &Snapshots::default());
        let summary = entry.summary().and_then(|summary| summary.without_body());
        ((path.clone(), Some(summary.map_or(entry, Entry::Summary))), problem)
    };
    let (files, more_problems): (_, Vec<_>) = files.into_par_iter().map(read).unzip();
    Changes { files, problems: problems.into_iter().chain(more_problems.into_iter().flatten()).collect() }
}
