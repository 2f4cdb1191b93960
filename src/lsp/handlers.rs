//! The protocol's methods.
//!
//! Handlers start in the order of their messages, but any `await` lets the next one overtake. So no handler of a
//! notification awaits anything.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;

use serde::Deserialize;
use tower_lsp_server::LanguageServer;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::{
    CodeActionParams, CodeActionResponse, DidChangeTextDocumentParams, DidChangeWatchedFilesParams,
    DidChangeWorkspaceFoldersParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, DidSaveTextDocumentParams,
    DocumentDiagnosticParams, DocumentDiagnosticReport, DocumentDiagnosticReportResult, InitializeParams,
    InitializeResult, InitializedParams, RelatedFullDocumentDiagnosticReport, ServerInfo, TextDocumentIdentifier,
};

use super::actions::{quick_fixes, wants_quick_fixes};
use super::analyst::Job;
use super::capabilities::{Delivery, Terms};
use super::document::{Document, sample};
use super::documents::Documents;
use super::fences::fence_tags;
use super::outbox::{Outbox, Outgoing};
use super::uris::{file_path, place};
use crate::prose::TextFormat;
use crate::workspace::{CANDIDATES, FileFormat, Identity, PROGRAMMING};

/// The pause after which a word counts as finished.
const TYPING_PAUSE: Duration = Duration::from_millis(1500);
/// How long a pull waits for held findings and for the index, if the client cannot be told to ask again.
const SETTLING_PATIENCE: Duration = Duration::from_secs(5);
/// How long a request waits for its document to be checked.
const VERDICT_PATIENCE: Duration = Duration::from_secs(30);

pub struct Handlers {
    pub documents: Arc<Documents>,
    pub jobs: mpsc::Sender<Job>,
    pub outbox: Outbox,
    pub folders: Mutex<Vec<PathBuf>>,
    pub was_shut_down: Arc<AtomicBool>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DetectLanguageParams {
    text_document: TextDocumentIdentifier,
}

impl Handlers {
    /// `meant/detectLanguage`.
    pub async fn detect_language(&self, params: DetectLanguageParams) -> Result<Identity> {
        let place = place(&params.text_document.uri);
        let open = self.documents.read(&place, |it| (it.language_id.clone(), sample(&it.snapshot.text)));
        let (language_id, text) = open.ok_or_else(|| Error::invalid_params("the document is not open"))?;
        let stated = Identity::stated(&language_id, place.path(), &text);
        Ok(stated.unwrap_or_else(|| Identity::guessed(&PROGRAMMING, &text, CANDIDATES)))
    }

    fn queue(&self, job: Job) {
        // The analyst runs until the process ends.
        let _ = self.jobs.send(job);
    }

    /// With no folder open, the working directory stands in, as it does for `meant check`.
    fn change_folders(&self, added: Vec<PathBuf>, removed: &[PathBuf]) {
        let mut folders = self.folders.lock().unwrap_or_else(PoisonError::into_inner);
        folders.retain(|folder| !removed.contains(folder));
        folders.extend(added);
        let working_folder =
            std::env::current_dir().ok().filter(|folder| folders.is_empty() && folder.parent().is_some());
        self.queue(Job::SetFolders(folders.iter().cloned().chain(working_folder).collect()));
    }

    /// For a client that watches no files, opening and saving are the moments to look at the disk.
    fn catch_up_with_disk(&self) {
        if !self.documents.terms().watches_files {
            self.queue(Job::Rescan);
        }
    }
}

impl LanguageServer for Handlers {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let terms = Terms::negotiate(&params);
        self.documents.set_terms(terms);
        #[allow(deprecated, reason = "clients without workspace folders send only `rootUri`")]
        let uris = params.workspace_folders.iter().flatten().map(|folder| &folder.uri).chain(&params.root_uri);
        self.change_folders(uris.filter_map(file_path).filter(|folder| !folder.is_file()).collect(), &[]);
        let server_info = ServerInfo { name: "meant".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
        Ok(InitializeResult {
            capabilities: terms.server_capabilities(),
            server_info: Some(server_info),
            ..Default::default()
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        if self.documents.terms().watches_files {
            self.outbox.send(Outgoing::WatchFiles);
        }
    }

    async fn shutdown(&self) -> Result<()> {
        self.was_shut_down.store(true, Ordering::Relaxed);
        Ok(())
    }

    async fn did_open(&self, DidOpenTextDocumentParams { text_document: item }: DidOpenTextDocumentParams) {
        let place = place(&item.uri);
        let snapshot = self.documents.open(&place, item);
        if snapshot.format.is_some() {
            self.catch_up_with_disk();
        }
        self.queue(Job::Update(place, snapshot));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let edited = place(&params.text_document.uri);
        let Some(snapshot) = self.documents.edit(&edited, &params) else { return };
        let revision = snapshot.revision;
        self.documents.stop_typing(|place, _| *place != edited);
        self.queue(Job::Update(edited, snapshot));

        let documents = self.documents.clone();
        tokio::spawn(async move {
            tokio::time::sleep(TYPING_PAUSE).await;
            documents.stop_typing(|_, snapshot| snapshot.revision == revision);
        });
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        let saved = place(&params.text_document.uri);
        self.documents.stop_typing(|place, _| *place == saved);
        self.catch_up_with_disk();
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        let place = place(&params.text_document.uri);
        self.documents.close(&place);
        self.queue(Job::Close(place));
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        self.queue(Job::Touch(params.changes.iter().filter_map(|event| file_path(&event.uri)).collect()));
    }

    async fn did_change_workspace_folders(
        &self,
        DidChangeWorkspaceFoldersParams { event }: DidChangeWorkspaceFoldersParams,
    ) {
        let [added, removed]: [Vec<PathBuf>; 2] = [event.added, event.removed]
            .map(|folders| folders.iter().filter_map(|folder| file_path(&folder.uri)).collect());
        self.change_folders(added, &removed);
    }

    async fn diagnostic(&self, params: DocumentDiagnosticParams) -> Result<DocumentDiagnosticReportResult> {
        let place = place(&params.text_document.uri);
        if self.documents.terms().delivery == Delivery::PullWithoutRefresh {
            self.documents.wait(&place, SETTLING_PATIENCE, Document::is_settled).await;
        }
        self.documents.wait(&place, VERDICT_PATIENCE, |document| document.verdict.is_some()).await;
        let mut report = RelatedFullDocumentDiagnosticReport::default();
        report.full_document_diagnostic_report.items = self.documents.pull(&place);
        Ok(DocumentDiagnosticReport::Full(report).into())
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let place = place(&params.text_document.uri);
        let revision = self.documents.read(&place, |document| document.snapshot.revision);
        let Some(asked_about) = revision.filter(|_| wants_quick_fixes(&params)) else { return Ok(Some(Vec::new())) };
        self.documents.wait(&place, VERDICT_PATIENCE, |document| document.verdict.is_some()).await;
        let encoding = self.documents.terms().encoding;
        let actions = self.documents.read(&place, |document| match &document.verdict {
            // The request's range belongs to a text that is gone.
            _ if document.snapshot.revision != asked_about => Err(Error::content_modified()),
            Some(verdict) => {
                let mut actions = quick_fixes(&params, &verdict.flags);
                if document.snapshot.format == Some(FileFormat::Text(TextFormat::Markdown)) {
                    actions.extend(fence_tags(&params, &document.snapshot.text, encoding).into_iter().map(Into::into));
                }
                Ok(actions)
            }
            None => Ok(Vec::new()),
        });
        actions.unwrap_or(Ok(Vec::new())).map(Some)
    }
}
