//! Reads files and folders, and can tell later whether any of them has changed.
//!
//! Installers share no signal of an install, but none can change an answer without changing something that was read.

use std::fs;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::workspace::read::read_text;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Missing,
    File(Option<SystemTime>, u64),
    /// A hash of its names. Its time changes too often: whenever an editor saves a file in it.
    Folder(u64),
}

impl State {
    /// The state of `path`, and the names in it in order.
    fn of(path: &Path) -> (State, Vec<String>) {
        match path.metadata() {
            Ok(metadata) if metadata.is_dir() => {
                let entries = fs::read_dir(path).into_iter().flatten().flatten();
                let mut names: Vec<String> = entries.filter_map(|it| it.file_name().into_string().ok()).collect();
                names.retain(|name| name != "__pycache__");
                names.sort_unstable();
                (State::Folder(FxBuildHasher.hash_one(&names)), names)
            }
            Ok(metadata) => (State::File(metadata.modified().ok(), metadata.len()), Vec::new()),
            Err(_) => (State::Missing, Vec::new()),
        }
    }
}

/// Holds the state in which each path was first seen.
#[derive(Default)]
pub struct Reader(Mutex<FxHashMap<PathBuf, State>>);

impl Reader {
    /// The names in a folder, in order; none if it is not one.
    pub fn entries(&self, folder: &Path) -> Vec<String> {
        self.look_at(folder).1
    }

    pub fn exists(&self, path: &Path) -> bool {
        self.look_at(path).0 != State::Missing
    }

    /// The size in bytes of a file, if it is one.
    pub fn size(&self, path: &Path) -> Option<u64> {
        match self.look_at(path).0 {
            State::File(_, size) => Some(size),
            State::Missing | State::Folder(_) => None,
        }
    }

    pub fn text(&self, path: &Path) -> Option<String> {
        self.size(path)?;
        read_text(path, crate::Language::from_path(path)).ok()
    }

    /// Whether any of the paths that were read, and that `is_suspect` picks, is no longer as it was.
    pub fn has_changed(&self, is_suspect: impl Fn(&Path) -> bool) -> bool {
        let suspects: Vec<(PathBuf, State)> = self
            .seen()
            .iter()
            .filter(|(path, _)| is_suspect(path))
            .map(|(path, state)| (path.clone(), *state))
            .collect();
        suspects.iter().any(|(path, state)| State::of(path).0 != *state)
    }

    fn look_at(&self, path: &Path) -> (State, Vec<String>) {
        let (state, names) = State::of(path);
        self.seen().entry(path.to_owned()).or_insert(state);
        (state, names)
    }

    fn seen(&self) -> MutexGuard<'_, FxHashMap<PathBuf, State>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
