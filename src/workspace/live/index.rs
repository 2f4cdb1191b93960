//! The thread that reads one project from disk.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::thread;

use rayon::ThreadPool;
use rustc_hash::FxHashSet;

use super::contents::Contents;
use super::scan::{Changes, Scanner};
use crate::syntax::STACK_BYTES;
use crate::workspace::error::Problem;
use crate::workspace::installed::Installed;

/// Receives events on the threads that make them, and passes them to [`super::Workspace::apply`].
pub type Listener = Arc<dyn Fn(IndexEvent) + Send + Sync>;

/// The result of some background reading.
pub struct IndexEvent {
    pub(super) index: u64,
    pub(super) update: IndexUpdate,
}

pub enum IndexUpdate {
    /// The whole project, built in the background so that open files are answered meanwhile.
    Loaded(Box<Contents>, Vec<Problem>),
    Changed(Changes),
    /// Something that was read outside the index has changed, so all of that is to be read anew.
    Reinstalled(Arc<Installed>),
    /// So many requests to rescan have had all their news.
    Rescanned(usize),
    /// The folder is past its bounds. No more news follows.
    Abandoned(Problem),
}

/// A reason to look at the disk again.
pub enum Request {
    /// Anything may have changed.
    Rescan,
    /// The editor saw this path change.
    Touched(PathBuf),
    /// An open buffer no longer stands in for this path.
    Closed(PathBuf),
}

/// A handle on the thread, which ends when the handle is dropped.
pub struct Index {
    pub id: u64,
    requests: mpsc::Sender<Request>,
}

impl Index {
    pub fn start(id: u64, folder: PathBuf, pool: Arc<ThreadPool>, tell: Listener) -> io::Result<Index> {
        let (requests, inbox) = mpsc::channel();
        let tell = move |update| tell(IndexEvent { index: id, update });
        thread::Builder::new().name("meant-index".to_owned()).stack_size(STACK_BYTES).spawn(move || {
            if let Err(problem) = serve(folder, &pool, &inbox, &tell) {
                tell(IndexUpdate::Abandoned(problem));
            }
        })?;
        Ok(Index { id, requests })
    }

    pub fn request(&self, request: Request) {
        // If the thread has ended, its last news is on the way.
        let _ = self.requests.send(request);
    }
}

fn serve(
    folder: PathBuf,
    pool: &ThreadPool,
    inbox: &mpsc::Receiver<Request>,
    tell: &dyn Fn(IndexUpdate),
) -> Result<(), Problem> {
    let scan = |scanner: &mut Scanner, suspects| {
        let outcome = pool.install(|| scanner.scan(suspects));
        outcome.map_err(|error| Problem { path: folder.clone(), message: error.to_string(), is_failure: true })
    };
    let mut scanner = Scanner::new(folder.clone());

    let Changes { files, mut problems } = scan(&mut scanner, FxHashSet::default())?;
    let mut contents = Contents::new(&folder);
    for (path, entry) in files {
        problems.extend(entry.and_then(|entry| {
            entry.insert_into(&mut contents.project, &path).err().map(|error| Problem::not_indexed(&path, &error))
        }));
        contents.note_on_disk(path, true);
    }
    let mut installed = Arc::new(Installed::default());
    contents.project.set_disk(installed.clone());
    contents.project.set_complete(true);
    tell(IndexUpdate::Loaded(Box::new(contents), problems));

    while let Ok(first) = inbox.recv() {
        let mut suspects = FxHashSet::default();
        let mut unindexed = FxHashSet::default();
        let mut rescans = 0;
        for request in [first].into_iter().chain(inbox.try_iter()) {
            match request {
                Request::Rescan => rescans += 1,
                Request::Touched(path) if !scanner.cares_about(&path) => {
                    unindexed.extend(path.ancestors().map(Path::to_owned))
                }
                Request::Touched(path) | Request::Closed(path) => drop(suspects.insert(path)),
            }
        }
        let rescan = rescans > 0 || !suspects.is_empty();
        if rescan {
            tell(IndexUpdate::Changed(scan(&mut scanner, suspects)?));
        }
        // Editors watch few of the places that packages go to, so every scan looks at them all.
        if installed.is_outdated(|path| rescan || unindexed.contains(path)) {
            installed = Arc::default();
            tell(IndexUpdate::Reinstalled(installed.clone()));
        }
        if rescans > 0 {
            tell(IndexUpdate::Rescanned(rescans));
        }
    }
    Ok(())
}
