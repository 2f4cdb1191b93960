//! A [`Project`] and the paths that the disk gave it.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::resolve::Project;
use crate::workspace::analysis::contained;
use crate::workspace::entry::Entry;
use crate::workspace::error::Problem;

/// How much that was unpacked of closed files stays, so that the next check need not unpack it again.
const MAX_UNPACKED_BYTES: usize = 32 << 20;

/// A project whose files come and go.
pub struct Contents {
    pub project: Project,
    /// The files that the last scan listed.
    pub on_disk: FxHashSet<PathBuf>,
}

impl Contents {
    pub fn new(folder: &Path) -> Contents {
        Contents { project: Project::new(folder.to_owned()), on_disk: FxHashSet::default() }
    }

    /// Puts `entry` at `path` in place of whatever was there; `None` leaves nothing there.
    pub fn set(&mut self, path: &Path, entry: Option<Entry>) -> Option<Problem> {
        if matches!(entry, Some(Entry::Source(_))) {
            self.project.trim(MAX_UNPACKED_BYTES);
        }
        // New facts replace old ones by themselves, which is quicker.
        let removed = match entry {
            Some(Entry::Source(_) | Entry::Summary(_)) => Ok(()),
            _ => contained(|| self.project.remove(path)),
        };
        let inserted = entry.map_or(Ok(()), |entry| entry.insert_into(&mut self.project, path));
        removed.and(inserted).err().map(|error| Problem::not_indexed(path, &error))
    }

    pub fn note_on_disk(&mut self, path: PathBuf, exists: bool) {
        if exists {
            self.on_disk.insert(path);
        } else {
            self.on_disk.remove(&path);
        }
    }
}
