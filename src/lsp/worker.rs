//! The thread that parses and checks.

use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::{io, thread};

use rayon::ThreadPool;
use ropey::Rope;
use rustc_hash::{FxHashMap, FxHashSet};
use tokio::sync::oneshot;
use tower_lsp_server::ls_types::{Location, TextEdit, Uri};

use super::diagnostics::Marker;
use super::document::{CheckResult, Snapshot};
use super::documents::Documents;
use super::notebooks::{Share, share_out};
use super::outbox::{Outbox, Outgoing};
use super::renames::RenameRequest;
use super::uris::file_uri;
use crate::Language;
use crate::check::{Declaration, Finding, safe_edits};
use crate::config::Settings;
use crate::syntax::{STACK_BYTES, Span};
use crate::workspace::{FileFormat, IndexEvent, Place, Problem, WordScope, Workspace, read_text};

pub enum Job {
    Update(Place, Snapshot),
    /// The typing in a document has paused.
    Settle(Place),
    Close(Place),
    CloseNotebook(Place),
    SetFolders(Vec<PathBuf>),
    /// These paths changed on disk.
    Touch(Vec<PathBuf>),
    /// Anything may have changed on disk.
    Rescan,
    /// Replies once the document's result reflects every scan that was asked for before.
    CatchUp(Place, oneshot::Sender<()>),
    /// Answered once every open text is in the workspace.
    Rename(RenameRequest),
    Index(IndexEvent),
    Configure(Box<Settings>),
    /// Texts are parsed and projects indexed meanwhile.
    PauseChecks,
    ResumeChecks,
    AddWord(Place, WordScope, String, oneshot::Sender<Result<(), String>>),
}

pub struct Worker {
    workspace: Workspace,
    /// The latest text of each document.
    snapshots: FxHashMap<Place, Snapshot>,
    /// The documents of which the workspace holds an earlier text, since they are being typed in.
    unsettled: FxHashSet<Place>,
    /// The texts of closed files that findings point into. Each is read once between two full checks.
    sources: FxHashMap<PathBuf, Option<(Uri, Rope)>>,
    /// Why each unchecked document is unchecked, so that the user is told once and not at each keystroke.
    told: FxHashMap<Place, Problem>,
    catching_up: Vec<(Place, oneshot::Sender<()>)>,
    renames: Vec<RenameRequest>,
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
        thread::Builder::new().name("meant-worker".to_owned()).stack_size(STACK_BYTES).spawn(move || {
            let workspace = Workspace::new(pool, move |event| drop(own_queue.send(Job::Index(event))));
            let (snapshots, unsettled, sources, told, catching_up, is_paused, was_indexing) = Default::default();
            Worker {
                workspace,
                snapshots,
                unsettled,
                sources,
                told,
                catching_up,
                renames: Vec::new(),
                is_paused,
                was_indexing,
                documents,
                outbox,
            }
            .run(&inbox);
        })?;
        Ok(())
    }

    /// Looks at the queue between any two checks, so an edit never waits for other files' turns.
    fn run(mut self, inbox: &mpsc::Receiver<Job>) {
        while let Ok(first) = inbox.recv() {
            self.take_in([first].into_iter().chain(inbox.try_iter()));
            while !self.is_paused
                && let Some((place, outcome)) = self.workspace.check_next(!self.unsettled.is_empty())
            {
                self.sources.clear();
                self.report(&place, outcome);
                self.take_in(inbox.try_iter());
            }
            if !self.is_paused && self.unsettled.is_empty() {
                self.report_indexing(self.workspace.is_indexing());
                let is_done = |(place, _): &mut (Place, _)| !self.workspace.awaits_scan(place);
                self.catching_up.extract_if(.., is_done).for_each(|(_, reply)| _ = reply.send(()));
                let encoding = self.documents.capabilities().encoding;
                self.renames.drain(..).for_each(|it| it.answer(&mut self.workspace, &self.snapshots, encoding));
            }
        }
    }

    /// Of a burst of edits to one document, only the last is parsed, and a burst of openings scans once.
    fn take_in(&mut self, jobs: impl Iterator<Item = Job>) {
        let mut updates: Vec<(Place, Snapshot)> = Vec::new();
        let mut wants_rescan = false;
        for job in jobs {
            match job {
                // An editor may show a notebook's file as JSON too. The notebook counts.
                Job::Update(place, snapshot) if snapshot.cells.is_none() && self.is_notebook(&place) => {
                    self.documents
                        .accept(&place, CheckResult { revision: snapshot.revision, ..CheckResult::default() });
                }
                Job::Close(place) if self.is_notebook(&place) => {}
                Job::Update(place, snapshot) => {
                    updates.retain(|(other, _)| *other != place);
                    updates.push((place, snapshot));
                }
                Job::Settle(place) => match updates.iter_mut().find(|(other, _)| *other == place) {
                    Some((_, snapshot)) => snapshot.cursor = None,
                    None if !self.unsettled.contains(&place) => {}
                    None => updates.push((place.clone(), Snapshot { cursor: None, ..self.snapshots[&place].clone() })),
                },
                Job::Close(place) | Job::CloseNotebook(place) => {
                    updates.retain(|(other, _)| *other != place);
                    self.forget(&place);
                }
                Job::SetFolders(folders) => self.workspace.set_folders(folders),
                Job::Touch(paths) => self.workspace.touch(&paths),
                Job::Rescan => wants_rescan = true,
                Job::CatchUp(place, reply) => self.catching_up.push((place, reply)),
                Job::Rename(request) => self.renames.push(request),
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
        // The document that is being typed in came last, and is answered first.
        if let Some((place, snapshot)) = updates.pop_if(|(_, snapshot)| snapshot.cursor.is_some()) {
            self.update(place, snapshot);
        }
        updates.into_iter().for_each(|(place, snapshot)| self.update(place, snapshot));
        self.workspace.take_problems().into_iter().for_each(|problem| self.outbox.send(Outgoing::Problem(problem)));
        // The indicator ends only in `run`, once the open files have their final findings.
        self.report_indexing(self.was_indexing || self.workspace.is_indexing());
    }

    fn update(&mut self, place: Place, snapshot: Snapshot) {
        let Some(format) = snapshot.format else {
            self.forget(&place);
            self.documents.accept(&place, CheckResult { revision: snapshot.revision, ..CheckResult::default() });
            return;
        };
        let check = |cursor| self.workspace.check_keystroke(&place, format, String::from(&snapshot.text), cursor);
        let interim = snapshot.cursor.filter(|_| !self.is_paused).and_then(check);
        if interim.is_none() {
            self.unsettled.remove(&place);
            self.workspace.update(&place, format, String::from(&snapshot.text));
        }
        self.snapshots.insert(place.clone(), snapshot);
        if let Some(findings) = interim {
            self.unsettled.insert(place.clone());
            self.report(&place, Ok(findings));
        }
    }

    fn is_notebook(&self, place: &Place) -> bool {
        self.snapshots.get(place).is_some_and(|snapshot| snapshot.cells.is_some())
    }

    fn forget(&mut self, place: &Place) {
        self.unsettled.remove(place);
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
        let mut locate = |Declaration { path, span }: &Declaration| {
            if path == place.path() {
                return snapshot.location(*span, encoding);
            }
            if let Some(open) = self.snapshots.get(&Place::File(path.clone())) {
                return open.location(*span, encoding).filter(|_| open.format != Some(FileFormat::Notebook));
            }
            let (uri, text) = self.sources.entry(path.clone()).or_insert_with(|| read_source(path)).as_ref()?;
            Some(Location::new(uri.clone(), encoding.range(text, *span)))
        };
        let (is_provisional, has_project) = (self.workspace.awaits_index(place), self.workspace.has_project(place));
        let is_interim = self.unsettled.contains(place);
        let mut deliver = |place: &Place, document: &Snapshot, shares: Vec<Share>| {
            let (findings, in_other_cells): (Vec<_>, Vec<Vec<_>>) = shares.into_iter().unzip();
            let edit = |(span, fix): (_, &str)| TextEdit::new(encoding.range(&document.text, span), fix.to_owned());
            let safe_edits = safe_edits(&findings).into_iter().map(edit).collect();
            let marker = |(finding, uses): (Finding, Vec<Span>)| {
                let uses = uses.into_iter().filter_map(|span| snapshot.location(span, encoding)).collect();
                Marker::new(finding, uses, &document.text, encoding, &mut locate)
            };
            let (markers, revision) =
                (findings.into_iter().zip(in_other_cells).map(marker).collect(), document.revision);
            let result = CheckResult { revision, markers, safe_edits, is_provisional, is_interim, has_project };
            self.documents.accept(place, result);
        };
        match &snapshot.cells {
            None => deliver(place, snapshot, findings.into_iter().map(|finding| (finding, Vec::new())).collect()),
            Some(cells) => cells
                .iter()
                .zip(share_out(cells, findings))
                .for_each(|(cell, own)| deliver(&cell.place, &cell.snapshot, own)),
        }
    }
}

/// The spans of a notebook's facts are not those of its file.
fn read_source(path: &Path) -> Option<(Uri, Rope)> {
    let uri = file_uri(path).filter(|_| FileFormat::from_path(path) != Some(FileFormat::Notebook))?;
    Some((uri, Rope::from_str(&read_text(path, Language::from_path(path)).ok()?)))
}
