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
use crate::workspace::cache::Cache;
use crate::workspace::error::Problem;
use crate::workspace::installed::Installed;
use crate::workspace::walk::TooManyEntries;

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
    let abandon =
        |error: TooManyEntries| Problem { path: folder.clone(), message: error.to_string(), is_failure: true };
    let mut scanner = Scanner::new(folder.clone());
    let (mut contents, problems) = pool.install(|| scanner.load(Cache::open())).map_err(abandon)?;
    let mut installed = Arc::new(Installed::default());
    contents.project.set_disk(installed.clone());
    contents.project.set_complete(true);
    tell(IndexUpdate::Loaded(Box::new(contents), problems));

    while let Ok(first) = inbox.recv() {
        let mut suspects = FxHashSet::default();
        let mut closed = FxHashSet::default();
        let mut unindexed = FxHashSet::default();
        let mut rescans = 0;
        for request in [first].into_iter().chain(inbox.try_iter()) {
            match request {
                Request::Rescan => rescans += 1,
                Request::Touched(path) if !scanner.cares_about(&path) => {
                    unindexed.extend(path.ancestors().map(Path::to_owned))
                }
                Request::Touched(path) => drop(suspects.insert(path)),
                Request::Closed(path) => drop(closed.insert(path)),
            }
        }
        let reread = (rescans == 0 && suspects.is_empty()).then(|| pool.install(|| scanner.reread(&closed))).flatten();
        let rescan = reread.is_none();
        suspects.extend(closed);
        let scan = || pool.install(|| scanner.scan(suspects)).map_err(abandon);
        let changes = reread.map_or_else(scan, Ok)?;
        if rescan || !changes.files.is_empty() {
            tell(IndexUpdate::Changed(changes));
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
