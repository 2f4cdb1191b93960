//! The open documents, and what the client is shown of their findings.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rustc_hash::FxHashMap;
use tokio::sync::watch;
use tower_lsp_server::ls_types::{
    Diagnostic, PublishDiagnosticsParams, TextDocumentContentChangeEvent, TextDocumentItem,
};

use super::capabilities::{ClientCapabilities, Delivery};
use super::document::{CheckResult, Document, Snapshot};
use super::notebooks::Notebook;
use super::outbox::{Outbox, Outgoing};
use crate::workspace::Place;

/// Shared by the handlers and the worker. Messages are queued under its lock, so they leave in the order of
/// the changes that caused them, and none follows a document's closing.
pub struct Documents {
    state: Mutex<State>,
    changed: watch::Sender<()>,
    outbox: Outbox,
}

#[derive(Default)]
struct State {
    capabilities: ClientCapabilities,
    open: FxHashMap<Place, Document>,
    /// Their cells are among the open documents.
    notebooks: FxHashMap<Place, Notebook>,
    last_revision: u64,
}

/// The notebook that `place` is a cell of, or else `place` itself.
fn home<'p>(notebooks: &'p FxHashMap<Place, Notebook>, place: &'p Place) -> &'p Place {
    notebooks.iter().find(|(_, notebook)| notebook.cells().any(|cell| cell == place)).map_or(place, |(home, _)| home)
}

impl Documents {
    pub fn new(outbox: Outbox) -> Documents {
        Documents { state: Mutex::default(), changed: watch::Sender::new(()), outbox }
    }

    pub fn capabilities(&self) -> ClientCapabilities {
        self.lock().capabilities
    }

    pub fn set_capabilities(&self, capabilities: ClientCapabilities) {
        self.lock().capabilities = capabilities;
    }

    pub fn open(&self, place: &Place, item: TextDocumentItem) -> Snapshot {
        let mut state = self.lock();
        state.last_revision += 1;
        let document = Document::new(place, item, state.last_revision);
        let snapshot = document.snapshot.clone();
        state.open.insert(place.clone(), document);
        snapshot
    }

    /// Applies the edits, unless the document is not open.
    pub fn edit(&self, place: &Place, version: i32, edits: &[TextDocumentContentChangeEvent]) -> Option<Snapshot> {
        let State { capabilities, open, last_revision, .. } = &mut *self.lock();
        let document = open.get_mut(place)?;
        edits.iter().for_each(|change| document.edit(change, capabilities.encoding));
        document.revise_format();
        *last_revision += 1;
        document.snapshot.revision = *last_revision;
        document.version = version;
        Some(document.snapshot.clone())
    }

    pub fn close(&self, place: &Place) {
        let mut state = self.lock();
        if let Some(document) = state.open.remove(place)
            && state.capabilities.delivery == Delivery::Push
            && document.was_ever_checked
        {
            self.outbox.send(Outgoing::Publish(PublishDiagnosticsParams::new(document.snapshot.uri, Vec::new(), None)));
        }
        self.changed.send_replace(());
    }

    /// The place under which the worker checks a document.
    pub fn home(&self, place: &Place) -> Place {
        home(&self.lock().notebooks, place).clone()
    }

    pub fn open_notebook(&self, place: &Place, notebook: Notebook) {
        self.lock().notebooks.insert(place.clone(), notebook);
    }

    pub fn change_notebook(&self, place: &Place, change: impl FnOnce(&mut Notebook)) {
        self.lock().notebooks.get_mut(place).map(change);
    }

    /// The text of a notebook that is open. `edited` is the one cell whose text changed, if nothing else did.
    pub fn notebook_snapshot(&self, place: &Place, edited: Option<&Place>) -> Option<Snapshot> {
        let State { open, notebooks, last_revision, .. } = &*self.lock();
        Some(notebooks.get(place)?.snapshot(open, edited, *last_revision))
    }

    pub fn close_notebook(&self, place: &Place) {
        let notebook = self.lock().notebooks.remove(place);
        notebook.iter().flat_map(Notebook::cells).for_each(|cell| self.close(cell));
    }

    /// Takes a result, unless the document has changed or closed since its snapshot.
    pub fn accept(&self, place: &Place, result: CheckResult) {
        let State { capabilities, open, .. } = &mut *self.lock();
        let is_awaited = |Document { snapshot, .. }: &&mut Document| {
            snapshot.revision == result.revision && (!result.is_interim || snapshot.cursor.is_some())
        };
        if let Some(document) = open.get_mut(place).filter(is_awaited) {
            document.result = Some(result);
            self.show(document, capabilities.delivery);
        }
    }

    /// Shows what was held back in the documents that `which` picks, and gives those that are due a full check.
    pub fn stop_typing(&self, which: impl Fn(&Place, &Document) -> bool) -> Vec<Place> {
        let State { capabilities, open, notebooks, .. } = &mut *self.lock();
        let mut due = Vec::new();
        for (place, document) in open {
            if (document.typing_at.is_some() || document.snapshot.cursor.is_some()) && which(place, document) {
                due.extend(document.stop_typing().then(|| home(notebooks, place).clone()));
                self.show(document, capabilities.delivery);
            }
        }
        due
    }

    /// Waits until the document is `ready` or closed, but no longer than `patience`.
    pub async fn wait(&self, place: &Place, patience: Duration, ready: impl Fn(&Document) -> bool) {
        let mut changes = self.changed.subscribe();
        let is_pending = || self.read(place, |document| !ready(document)).unwrap_or(false);
        let _ =
            tokio::time::timeout(patience, async { while is_pending() && changes.changed().await.is_ok() {} }).await;
    }

    pub fn read<T>(&self, place: &Place, view: impl FnOnce(&Document) -> T) -> Option<T> {
        self.lock().open.get(place).map(view)
    }

    /// The answer to a pull, which is remembered so that a change to it brings a refresh.
    pub fn pull(&self, place: &Place) -> Vec<Diagnostic> {
        let mut state = self.lock();
        let Some(document) = state.open.get_mut(place) else { return Vec::new() };
        let diagnostics = document.diagnostics().unwrap_or_default();
        document.shown.insert(diagnostics).clone()
    }

    fn show(&self, document: &mut Document, delivery: Delivery) {
        self.changed.send_replace(());
        let Some(diagnostics) = document.diagnostics() else { return };
        if !document.was_ever_checked || document.shown.as_ref() == Some(&diagnostics) {
            return;
        }
        match delivery {
            Delivery::Push => {
                document.shown = Some(diagnostics.clone());
                let (uri, version) = (document.snapshot.uri.clone(), Some(document.version));
                self.outbox.send(Outgoing::Publish(PublishDiagnosticsParams::new(uri, diagnostics, version)));
            }
            // A client that has not yet asked about this text is about to.
            Delivery::Pull if document.shown.take().is_some() => self.outbox.send(Outgoing::Refresh),
            Delivery::Pull | Delivery::PullWithoutRefresh => {}
        }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
