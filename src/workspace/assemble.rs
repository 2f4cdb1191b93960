//! Puts a project together from its files' records, for both front ends.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::cache::{Cache, Snapshot, Snapshots};
use super::entry::Record;
use super::error::FileError;
use crate::resolve::{Contribution, Project, ProjectCounts};
use crate::stats::Phase;

/// The files of one project.
pub struct Assembly<'a> {
    root: &'a Path,
    /// In the order of the name index, which is then quickest to build.
    records: Vec<(&'a Path, &'a Record)>,
    snapshots: &'a Snapshots,
    snapshot: Option<&'a Snapshot>,
    /// Set if the project is to be saved.
    cache: Option<&'a Cache>,
}

impl<'a> Assembly<'a> {
    /// Of two records for one path the first counts. `cache` is `None` for a project that is not kept there.
    pub fn new(
        root: &'a Path,
        mut records: Vec<(&'a Path, &'a Record)>,
        cache: Option<&'a Cache>,
        snapshots: &'a Snapshots,
    ) -> Assembly<'a> {
        records.sort_by_key(|(path, _)| path.as_os_str());
        records.dedup_by_key(|(path, _)| path.as_os_str());
        let snapshot = cache.and_then(|_| snapshots.of(root));
        let cache = cache.filter(|_| snapshot.is_none_or(|snapshot| snapshot.is_stale(&records)));
        Assembly { root, records, snapshots, snapshot, cache }
    }

    pub fn records(&self) -> &[(&'a Path, &'a Record)] {
        &self.records
    }

    /// Whether [building](Self::build) it also writes to the cache.
    pub fn is_unsaved(&self) -> bool {
        self.cache.is_some()
    }

    /// An incomplete project with no disk, and the files that could not be put into it.
    pub fn build(&self) -> (Project, Vec<(&'a Path, FileError)>) {
        let (counts, counted) = self.resume().unwrap_or_default();
        let (mut project, mut failures) = (Project::resume(self.root.to_owned(), counts), Vec::new());
        for (at, &(path, record)) in self.records.iter().enumerate() {
            match record.entry.summary().filter(|_| counted.contains(&at)) {
                Some(summary) => project.restore(path.to_owned(), summary.clone()),
                None => {
                    failures.extend(record.entry.clone().insert_into(&mut project, path).err().map(|it| (path, it)))
                }
            }
        }
        if let Some(cache) = self.cache.filter(|_| failures.is_empty() && !self.snapshots.is_damaged()) {
            Phase::Cache.time(|| Snapshot::save(cache, self.root, &self.records, project.counts()));
        }
        (project, failures)
    }

    /// The snapshot's counts without the files that have changed or gone, and the positions of the records they hold.
    fn resume(&self) -> Option<(ProjectCounts, FxHashSet<usize>)> {
        let snapshot = self.snapshot?;
        let (mut counts, mut counted) = (snapshot.counts()?, FxHashSet::default());
        for (path, old) in snapshot.records() {
            let Some(summary) = old.entry.summary() else { continue };
            match self.records.binary_search_by_key(&path.as_os_str(), |(path, _)| path.as_os_str()) {
                Ok(at) if self.records[at].1.digest == old.digest => _ = counted.insert(at),
                _ => counts.replace(path, &summary.contribution()?, &Contribution::default()),
            }
        }
        Some((counts, counted))
    }
}
