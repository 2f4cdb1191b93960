//! The thread that parses and checks.

use std::path::PathBuf;
use std::sync::{Arc, mpsc};
use std::{io, thread};

use rayon::ThreadPool;
use ropey::Rope;
use rustc_hash::FxHashMap;
use tokio::sync::oneshot;
use tower_lsp_server::ls_types::{Location, TextEdit, Uri};

use super::diagnostics::Marker;
use super::document::{CheckResult, Snapshot};
use super::documents::Documents;
use super::outbox::{Outbox, Outgoing};
use super::uris::file_uri;
use crate::Language;
use crate::check::{Declaration, Finding, safe_edits};
use crate::config::Settings;
use crate::syntax::STACK_BYTES;
use crate::workspace::{IndexEvent, Place, Problem, WordScope, Workspace, read_text};

pub enum Job {
    Update(Place, Snapshot),
    Close(Place),
    SetFolders(Vec<PathBuf>),
    /// These paths changed on disk.
    Touch(Vec<PathBuf>),
    /// Anything may have changed on disk.
    Rescan,
    /// Replies once the document's result reflects every scan that was asked for before.
    CatchUp(Place, oneshot::Sender<()>),
    Index(IndexEvent),
    Configure(Box<Settings>),
    /// Texts are parsed and projects indexed meanwhile.
    PauseChecks,
    ResumeChecks,
    AddWord(Place, WordScope, String, oneshot::Sender<Result<(), String>>),
}

pub struct Worker {
    workspace: Workspace,
    /// The texts that the workspace holds.
    snapshots: FxHashMap<Place, Snapshot>,
    /// Why each unchecked document is unchecked, so that the user is told once and not at each keystroke.
    told: FxHashMap<Place, Problem>,
    catching_up: Vec<(Place, oneshot::Sender<()>)>,
    is_paused: bool,
    was_indexing: bool,
    documents: Arc<Documents>,
    outbox: Outbox,
}

impl Worker {
    /// Starts the thread on both ends of its queue, in which it also receives the news of its indexes.
    pub fn start(
        pool: ThreadPool,
        (own_queue, inbox): (mpsc::Sender<Job>, mpsc::Receiver<Job>),
        documents: Arc<Documents>,
        outbox: Outbox,
    ) -> io::Result<()> {
        thread::Builder::new().name("meant-analyst".to_owned()).stack_size(STACK_BYTES).spawn(move || {
            let workspace = Workspace::new(pool, move |event| drop(own_queue.send(Job::Index(event))));
            let (snapshots, told, catching_up, is_paused, was_indexing) = Default::default();
            Worker { workspace, snapshots, told, catching_up, is_paused, was_indexing, documents, outbox }.run(&inbox);
        })?;
        Ok(())
    }

    /// Looks at the queue between any two checks, so an edit never waits for other files' turns.
    fn run(mut self, inbox: &mpsc::Receiver<Job>) {
        while let Ok(first) = inbox.recv() {
            self.take_in([first].into_iter().chain(inbox.try_iter()));
            while !self.is_paused
                && let Some((place, outcome)) = self.workspace.check_next()
            {
                self.report(&place, outcome);
                self.take_in(inbox.try_iter());
            }
            if !self.is_paused {
                self.report_indexing(self.workspace.is_indexing());
                let is_done = |(place, _): &mut (Place, _)| !self.workspace.awaits_scan(place);
                self.catching_up.extract_if(.., is_done).for_each(|(_, reply)| _ = reply.send(()));
            }
        }
    }

    /// Of a burst of edits to one document, only the last is parsed, and a burst of openings scans once.
    fn take_in(&mut self, jobs: impl Iterator<Item = Job>) {
        let mut updates: Vec<(Place, Snapshot)> = Vec::new();
        let mut wants_rescan = false;
        for job in jobs {
            match job {
                Job::Update(place, snapshot) => {
                    updates.retain(|(other, _)| *other != place);
                    updates.push((place, snapshot));
                }
                Job::Close(place) => {
                    updates.retain(|(other, _)| *other != place);
                    self.forget(&place);
                }
                Job::SetFolders(folders) => self.workspace.set_folders(folders),
                Job::Touch(paths) => self.workspace.touch(&paths),
                Job::Rescan => wants_rescan = true,
                Job::CatchUp(place, reply) => self.catching_up.push((place, reply)),
                Job::PauseChecks => self.is_paused = true,
                Job::ResumeChecks => self.is_paused = false,
                Job::Index(event) => self.workspace.apply(event),
                Job::Configure(settings) => self.workspace.set_editor_settings(*settings),
                Job::AddWord(place, scope, word, reply) => {
                    drop(reply.send(self.workspace.add_word(&place, scope, &word)))
                }
            }
        }
        if wants_rescan {
            self.workspace.rescan();
        }
        for (place, snapshot) in updates {
            let Some(format) = snapshot.format else {
                self.forget(&place);
                let result = CheckResult { revision: snapshot.revision, ..CheckResult::default() };
                self.documents.accept(&place, result);
                continue;
            };
            self.workspace.update(&place, format, String::from(&snapshot.text));
            self.snapshots.insert(place, snapshot);
        }
        self.workspace.take_problems().into_iter().for_each(|problem| self.outbox.send(Outgoing::Problem(problem)));
        // The indicator ends only in `run`, once the open files have their final findings.
        self.report_indexing(self.was_indexing || self.workspace.is_indexing());
    }

    fn forget(&mut self, place: &Place) {
        self.snapshots.remove(place);
        self.told.remove(place);
        self.workspace.close(place);
    }

    fn report_indexing(&mut self, is_indexing: bool) {
        if std::mem::replace(&mut self.was_indexing, is_indexing) != is_indexing
            && self.documents.capabilities().shows_progress
        {
            self.outbox.send(Outgoing::Indexing(is_indexing));
        }
    }

    fn report(&mut self, place: &Place, outcome: Result<Vec<Finding>, Problem>) {
        let findings = match outcome {
            Ok(findings) => {
                self.told.remove(place);
                findings
            }
            Err(problem) => {
                if self.told.insert(place.clone(), problem.clone()).is_none() {
                    self.outbox.send(Outgoing::Problem(problem));
                }
                Vec::new()
            }
        };
        let Some(snapshot) = self.snapshots.get(place) else { return };
        let encoding = self.documents.capabilities().encoding;
        let mut sources = FxHashMap::default();
        sources.insert(place.path().to_owned(), Some((snapshot.uri.clone(), snapshot.text.clone())));
        let mut locate = |Declaration { path, span }: &Declaration| {
            let (uri, text) = sources.entry(path.clone()).or_insert_with(|| self.source(path.clone())).as_ref()?;
            Some(Location::new(uri.clone(), encoding.range(text, *span)))
        };
        let edit = |(span, fix): (_, &str)| TextEdit::new(encoding.range(&snapshot.text, span), fix.to_owned());
        let safe_edits = safe_edits(&findings).into_iter().map(edit).collect();
        let markers =
            findings.into_iter().map(|finding| Marker::new(finding, &snapshot.text, encoding, &mut locate)).collect();
        let (is_provisional, has_project) = (self.workspace.awaits_index(place), self.workspace.has_project(place));
        let result = CheckResult { revision: snapshot.revision, markers, safe_edits, is_provisional, has_project };
        self.documents.accept(place, result);
    }

    /// The text that a declaration's span refers to.
    fn source(&self, path: PathBuf) -> Option<(Uri, Rope)> {
        let place = Place::File(path);
        if let Some(open) = self.snapshots.get(&place) {
            return Some((open.uri.clone(), open.text.clone()));
        }
        let text = read_text(place.path(), Language::from_path(place.path())).ok()?;
        Some((file_uri(place.path())?, Rope::from_str(&text)))
    }
}
