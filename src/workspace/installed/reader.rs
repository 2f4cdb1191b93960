//! Reads files, folders and the environment, and can tell later whether any of them has changed.
//!
//! Installers share no signal of an install, but none can change an answer without changing something that was read.
//! The cache rests on that too, so whatever an answer depends on must be read through here.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::stored::packed;
use crate::workspace::cache::{Digest, Digester, Stamp};
use crate::workspace::read::read_text;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Missing,
    File(Stamp),
    /// A digest of its names. Its time changes too often: whenever an editor saves a file in it.
    Folder(Digest),
}

packed! { enum State { Missing, File(stamp), Folder(names) } }

impl State {
    /// The state of `path`, and the names in it in order.
    fn of(path: &Path) -> (State, Vec<String>) {
        match path.metadata() {
            Ok(metadata) if metadata.is_dir() => {
                let entries = fs::read_dir(path).into_iter().flatten().flatten();
                let mut names: Vec<String> = entries.filter_map(|it| it.file_name().into_string().ok()).collect();
                names.retain(|name| name != "__pycache__");
                names.sort_unstable();
                (State::Folder(names.iter().fold(&mut Digester::default(), Digester::bytes).finish()), names)
            }
            Ok(metadata) => (State::File(Stamp::of(&metadata)), Vec::new()),
            Err(_) => (State::Missing, Vec::new()),
        }
    }
}

/// The first answer to each question.
#[derive(Clone, Default)]
pub struct Observations {
    states: FxHashMap<PathBuf, State>,
    real_paths: FxHashMap<PathBuf, Option<PathBuf>>,
    variables: FxHashMap<String, Option<PathBuf>>,
}

packed! { struct Observations { states, real_paths, variables } }

impl Observations {
    pub fn still_hold(&self) -> bool {
        self.variables.iter().all(|(name, value)| variable(name) == *value)
            && self.real_paths.par_iter().all(|(path, real)| path.canonicalize().ok() == *real)
            && self.states.par_iter().all(|(path, state)| State::of(path).0 == *state)
    }
}

#[derive(Default)]
pub struct Reader {
    seen: Mutex<Observations>,
    /// Whether a file was so new that its stamp may miss the next write.
    has_seen_unsettled: AtomicBool,
}

impl Reader {
    /// A reader that has made `observations`, which still hold.
    pub fn after(observations: Observations) -> Reader {
        Reader { seen: Mutex::new(observations), has_seen_unsettled: false.into() }
    }

    /// The names in a folder, in order; none if it is not one.
    pub fn entries(&self, folder: &Path) -> Vec<String> {
        self.look_at(folder).1
    }

    pub fn exists(&self, path: &Path) -> bool {
        self.look_at(path).0 != State::Missing
    }

    pub fn is_folder(&self, path: &Path) -> bool {
        matches!(self.look_at(path).0, State::Folder(_))
    }

    /// The size in bytes of a file, if it is one.
    pub fn size(&self, path: &Path) -> Option<u64> {
        match self.look_at(path).0 {
            State::File(stamp) => Some(stamp.size),
            State::Missing | State::Folder(_) => None,
        }
    }

    pub fn text(&self, path: &Path) -> Option<String> {
        self.size(path)?;
        read_text(path, crate::Language::from_path(path)).ok()
    }

    /// Where `path` leads through all its links, if it exists. What it holds may change.
    pub fn real_path(&self, path: &Path) -> Option<PathBuf> {
        let real = path.canonicalize().ok();
        self.seen().real_paths.entry(path.to_owned()).or_insert_with(|| real.clone());
        real
    }

    /// An environment variable that names a path. `HOME` stands for the home folder on every system.
    pub fn variable(&self, name: &str) -> Option<PathBuf> {
        self.seen().variables.entry(name.to_owned()).or_insert_with(|| variable(name)).clone()
    }

    /// All that it has seen, unless that cannot stand for what was read.
    pub fn observations(&self) -> Option<Observations> {
        (!self.has_seen_unsettled.load(Ordering::Relaxed)).then(|| self.seen().clone())
    }

    /// Whether any of the paths that were read, and that `is_suspect` picks, is no longer as it was.
    pub fn has_changed(&self, is_suspect: impl Fn(&Path) -> bool) -> bool {
        let Observations { states, real_paths, variables: _ } = self.seen().clone();
        states.iter().any(|(path, state)| is_suspect(path) && State::of(path).0 != *state)
            || real_paths.iter().any(|(path, real)| is_suspect(path) && path.canonicalize().ok() != *real)
    }

    fn look_at(&self, path: &Path) -> (State, Vec<String>) {
        let (state, names) = State::of(path);
        if matches!(state, State::File(stamp) if !stamp.is_settled()) {
            self.has_seen_unsettled.store(true, Ordering::Relaxed);
        }
        self.seen().states.entry(path.to_owned()).or_insert(state);
        (state, names)
    }

    fn seen(&self) -> MutexGuard<'_, Observations> {
        self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn variable(name: &str) -> Option<PathBuf> {
    if name == "HOME" { std::env::home_dir() } else { std::env::var_os(name).map(PathBuf::from) }
}
