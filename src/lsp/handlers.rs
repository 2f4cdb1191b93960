//! The protocol's methods.
//!
//! Handlers start in the order of their messages, but any `await` lets the next one overtake. So no handler of a
//! notification awaits anything.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use tokio::sync::{Notify, oneshot};
use tokio::time::timeout;
use tower_lsp_server::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp_server::ls_types::{
    CodeActionParams, CodeActionResponse, CodeActionTriggerKind, DidChangeConfigurationParams,
    DidChangeNotebookDocumentParams, DidChangeTextDocumentParams, DidChangeWatchedFilesParams,
    DidChangeWorkspaceFoldersParams, DidCloseNotebookDocumentParams, DidCloseTextDocumentParams,
    DidOpenNotebookDocumentParams, DidOpenTextDocumentParams, DidSaveNotebookDocumentParams, DidSaveTextDocumentParams,
    DocumentDiagnosticParams, DocumentDiagnosticReport, DocumentDiagnosticReportResult, ExecuteCommandParams,
    InitializeParams, InitializeResult, InitializedParams, RelatedFullDocumentDiagnosticReport, ServerInfo,
    TextDocumentIdentifier,
};
use tower_lsp_server::{Client, LanguageServer};

use super::actions::{ADD_WORD, APPLY_EDIT, AddWord, ApplyEdit, Wanted, code_actions, declarations};
use super::capabilities::{ClientCapabilities, Delivery};
use super::diagnostics::SOURCE;
use super::document::{Document, sample};
use super::documents::Documents;
use super::editor_process;
use super::framing::Refusal;
use super::notebooks::Notebook;
use super::outbox::{Outbox, Outgoing};
use super::renames::{RenameRequest, Renames};
use super::settings::EditorSettings;
use super::uris::{file_path, place};
use super::worker::Job;
use crate::syntax::Span;
use crate::workspace::{CANDIDATES, Identity, PROGRAMMING, Place};

/// The pause after which a word counts as finished, and the whole file is checked.
const TYPING_PAUSE: Duration = Duration::from_millis(1500);
/// How long a pull waits for held findings and for the index, if the client cannot be told to ask again.
const SETTLING_PATIENCE: Duration = Duration::from_secs(5);
/// How long a request waits for its document to be checked.
const RESULT_PATIENCE: Duration = Duration::from_secs(30);
/// The same for "fix all", which holds up saving.
const SAVING_PATIENCE: Duration = Duration::from_secs(2);
/// How long a rename waits for the index, and then for its edits.
const RENAME_PATIENCE: Duration = Duration::from_secs(5);
/// How long a command waits to hear that its edit was made.
const EDIT_PATIENCE: Duration = Duration::from_secs(2);
/// The protocol's code for a valid request that could not be carried out.
const REQUEST_FAILED: i64 = -32803;

pub struct Handlers {
    pub client: Client,
    pub documents: Arc<Documents>,
    pub jobs: mpsc::Sender<Job>,
    pub outbox: Outbox,
    pub settings: EditorSettings,
    pub folders: Mutex<Vec<PathBuf>>,
    pub was_shut_down: Arc<AtomicBool>,
    pub editor_died: Arc<Notify>,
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

    /// Answers a message that could not be read, or that the library would leave unanswered.
    pub async fn refuse(&self, Refusal { code, cause }: Refusal) -> Result<()> {
        let code = ErrorCode::from(code);
        if code != ErrorCode::MethodNotFound {
            self.outbox.warn("a message from the editor", format!("not read: {cause}"));
        }
        Err(Error { code, message: cause.into(), data: None })
    }

    fn queue(&self, job: Job) {
        // The worker runs until the process ends.
        let _ = self.jobs.send(job);
    }

    fn stop_typing(&self, which: impl Fn(&Place, &Document) -> bool) {
        self.documents.stop_typing(which).into_iter().for_each(|place| self.queue(Job::Settle(place)));
    }

    /// Ends the typing that made `revision`, unless it goes on.
    fn settle_after_pause(&self, revision: u64) {
        let (documents, jobs) = (self.documents.clone(), self.jobs.clone());
        tokio::spawn(async move {
            tokio::time::sleep(TYPING_PAUSE).await;
            let due = documents.stop_typing(|_, document| document.snapshot.revision == revision);
            due.into_iter().for_each(|place| drop(jobs.send(Job::Settle(place))));
        });
    }

    fn update_notebook(&self, notebook: Place, edited: Option<&Place>) {
        if let Some(snapshot) = self.documents.notebook_snapshot(&notebook, edited) {
            self.queue(Job::Update(notebook, snapshot));
        }
    }

    fn change_folders(&self, added: Vec<PathBuf>, removed: &[PathBuf]) {
        let mut folders = self.folders.lock().unwrap_or_else(PoisonError::into_inner);
        folders.retain(|folder| !removed.contains(folder));
        folders.extend(added);
        self.queue(Job::SetFolders(folders.clone()));
    }

    /// Waits for the scans that are under way, and for the check that follows them.
    async fn catch_up(&self, place: &Place) {
        let (reply, done) = oneshot::channel();
        self.queue(Job::CatchUp(self.documents.home(place), reply));
        let _ = done.await;
    }

    /// Nobody looks at what "fix all" does, so its edits must rest on the whole project as it is on disk now. Says
    /// whether they do.
    async fn confirm_safe_edits(&self, place: &Place) -> bool {
        let is_final = |document: &Document| document.result.as_ref().is_some_and(|it| !it.is_provisional);
        self.documents.wait(place, SAVING_PATIENCE, is_final).await;
        let has_edits = |document: &Document| document.result.as_ref().is_some_and(|it| !it.safe_edits.is_empty());
        if self.documents.read(place, has_edits) != Some(true) {
            return false;
        }
        self.queue(Job::Rescan);
        timeout(SAVING_PATIENCE, self.catch_up(place)).await.is_ok()
    }

    /// The renames for `findings` of a document. Those that are not worked out in time are missing.
    async fn renames(
        &self,
        document: &Place,
        revision: u64,
        findings: Vec<(Span, Vec<String>)>,
        is_asked_for: bool,
    ) -> Renames {
        // A file that came to use the name unannounced must not be missed.
        if is_asked_for {
            self.queue(Job::Rescan);
        }
        self.stop_typing(|_, _| true);
        let _ = timeout(RENAME_PATIENCE, self.catch_up(document)).await;
        let ((reply, renames), home) = (oneshot::channel(), self.documents.home(document));
        self.queue(Job::Rename(RenameRequest { document: document.clone(), home, revision, findings, reply }));
        timeout(RENAME_PATIENCE, renames).await.ok().and_then(|it| it.ok()).unwrap_or_default()
    }

    async fn add_word(&self, AddWord { uri, word, scope }: AddWord) -> Result<()> {
        let (reply, outcome) = oneshot::channel();
        self.queue(Job::AddWord(self.documents.home(&place(&uri)), scope, word, reply));
        outcome.await.map_err(|_| Error::internal_error())?.map_err(failure)
    }

    async fn apply_edit(&self, ApplyEdit { uri, revision, edit }: ApplyEdit) -> Result<()> {
        if self.documents.read(&place(&uri), |document| document.snapshot.revision) != Some(revision) {
            return Err(Error::content_modified());
        }
        // A client may want this answer before it gives its own, so the wait is short and the request outlives it.
        let client = self.client.clone();
        let request = tokio::spawn(async move { client.apply_edit(edit).await });
        match timeout(EDIT_PATIENCE, request).await {
            Ok(Ok(Ok(answer))) if !answer.applied => {
                Err(failure(answer.failure_reason.unwrap_or_else(|| "the editor did not make the edit".to_owned())))
            }
            _ => Ok(()),
        }
    }
}

fn failure(cause: String) -> Error {
    Error { code: ErrorCode::from(REQUEST_FAILED), message: cause.into(), data: None }
}

fn argument<T: DeserializeOwned>(params: ExecuteCommandParams) -> Result<T> {
    serde_json::from_value(params.arguments.into_iter().next().unwrap_or_default())
        .map_err(|error| Error::invalid_params(format!("the argument of {} is wrong: {error}", params.command)))
}

impl LanguageServer for Handlers {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let capabilities = ClientCapabilities::negotiate(&params);
        self.documents.set_capabilities(capabilities);
        self.settings.receive(params.initialization_options.as_ref().unwrap_or(&Value::Null));
        if let Some(id) = params.process_id {
            let editor_died = self.editor_died.clone();
            editor_process::watch(id, move || editor_died.notify_one());
        }
        #[allow(deprecated, reason = "clients without workspace folders send only `rootUri`")]
        let uris = params.workspace_folders.iter().flatten().map(|folder| &folder.uri).chain(&params.root_uri);
        self.change_folders(uris.filter_map(file_path).filter(|folder| !folder.is_file()).collect(), &[]);
        let server_info = ServerInfo { name: "meant".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
        Ok(InitializeResult {
            capabilities: capabilities.server_capabilities(),
            server_info: Some(server_info),
            ..Default::default()
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        if self.documents.capabilities().watches_files {
            self.outbox.send(Outgoing::WatchFiles);
        }
        if self.documents.capabilities().answers_for_settings {
            self.settings.ask_before_checking();
        }
    }

    async fn shutdown(&self) -> Result<()> {
        self.was_shut_down.store(true, Ordering::Relaxed);
        Ok(())
    }

    async fn did_open(&self, DidOpenTextDocumentParams { text_document: item }: DidOpenTextDocumentParams) {
        let place = place(&item.uri);
        let snapshot = self.documents.open(&place, item);
        // No watcher can be relied on: some report only the editor's own writes.
        if snapshot.format.is_some() {
            self.queue(Job::Rescan);
        }
        self.queue(Job::Update(place, snapshot));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let edited = place(&params.text_document.uri);
        let Some(snapshot) = self.documents.edit(&edited, params.text_document.version, &params.content_changes) else {
            return;
        };
        let revision = snapshot.revision;
        self.stop_typing(|place, _| *place != edited);
        self.queue(Job::Update(edited, snapshot));
        self.settle_after_pause(revision);
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        let saved = place(&params.text_document.uri);
        self.stop_typing(|place, _| *place == saved);
        self.queue(Job::Rescan);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        let place = place(&params.text_document.uri);
        self.documents.close(&place);
        self.queue(Job::Close(place));
    }

    async fn notebook_did_open(&self, params: DidOpenNotebookDocumentParams) {
        let notebook = place(&params.notebook_document.uri);
        params.cell_text_documents.into_iter().for_each(|cell| _ = self.documents.open(&place(&cell.uri), cell));
        self.documents.open_notebook(&notebook, Notebook::new(&params.notebook_document));
        self.queue(Job::Rescan);
        self.update_notebook(notebook, None);
    }

    async fn notebook_did_change(&self, params: DidChangeNotebookDocumentParams) {
        let (notebook, Some(change)) = (place(&params.notebook_document.uri), params.change.cells) else { return };
        let edits = change.text_content.unwrap_or_default();
        let is_typing = change.structure.is_none() && change.data.is_none() && edits.len() == 1;
        if let Some(structure) = change.structure {
            self.documents.change_notebook(&notebook, |it| it.splice(&structure.array));
            structure.did_close.iter().flatten().for_each(|cell| self.documents.close(&place(&cell.uri)));
            structure.did_open.into_iter().flatten().for_each(|cell| _ = self.documents.open(&place(&cell.uri), cell));
        }
        self.documents.change_notebook(&notebook, |it| change.data.iter().flatten().for_each(|cell| it.update(cell)));
        for edit in &edits {
            let edited = self.documents.edit(&place(&edit.document.uri), edit.document.version, &edit.changes);
            edited.into_iter().for_each(|cell| self.settle_after_pause(cell.revision));
        }
        let typed_in = is_typing.then(|| place(&edits[0].document.uri));
        self.update_notebook(notebook, typed_in.as_ref());
        // A cell that the user has left awaits a full check, so this comes second.
        self.stop_typing(|place, _| Some(place) != typed_in.as_ref());
    }

    async fn notebook_did_save(&self, _: DidSaveNotebookDocumentParams) {
        self.stop_typing(|_, _| true);
        self.queue(Job::Rescan);
    }

    async fn notebook_did_close(&self, params: DidCloseNotebookDocumentParams) {
        let notebook = place(&params.notebook_document.uri);
        self.documents.close_notebook(&notebook);
        self.queue(Job::CloseNotebook(notebook));
    }

    async fn did_change_configuration(&self, DidChangeConfigurationParams { settings }: DidChangeConfigurationParams) {
        if !self.settings.receive(&settings) && self.documents.capabilities().answers_for_settings {
            self.settings.ask();
        }
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        match params.command.as_str() {
            ADD_WORD => self.add_word(argument(params)?).await?,
            APPLY_EDIT => self.apply_edit(argument(params)?).await?,
            other => return Err(Error::invalid_params(format!("`{other}` is no command"))),
        }
        Ok(None)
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
        if self.documents.capabilities().delivery == Delivery::PullWithoutRefresh {
            let settled = async {
                self.catch_up(&place).await;
                self.documents.wait(&place, SETTLING_PATIENCE, Document::is_settled).await;
            };
            let _ = timeout(SETTLING_PATIENCE, settled).await;
        }
        self.documents.wait(&place, RESULT_PATIENCE, |document| document.result.is_some()).await;
        let mut report = RelatedFullDocumentDiagnosticReport::default();
        report.full_document_diagnostic_report.items = self.documents.pull(&place);
        Ok(DocumentDiagnosticReport::Full(report).into())
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let place = place(&params.text_document.uri);
        let revision = self.documents.read(&place, |document| document.snapshot.revision);
        let wanted = Wanted::of(&params);
        let Some(asked_about) = revision.filter(|_| wanted.quick_fixes || wanted.fix_all) else {
            return Ok(Some(Vec::new()));
        };
        // Editors ask by themselves after every key, and then mostly about a place that has no finding.
        let is_idle = wanted.quick_fixes && params.context.trigger_kind == Some(CodeActionTriggerKind::AUTOMATIC);
        if !is_idle || params.context.diagnostics.iter().any(|it| it.source.as_deref() == Some(SOURCE)) {
            self.stop_typing(|_, _| true);
        } else if self.documents.read(&place, |document| document.snapshot.cursor.is_some()) == Some(true) {
            return Ok(Some(Vec::new()));
        }
        if wanted.quick_fixes {
            self.documents.wait(&place, RESULT_PATIENCE, |document| document.result.is_some()).await;
        } else if !self.confirm_safe_edits(&place).await {
            return Ok(Some(Vec::new()));
        }
        let declared = self.documents.read(&place, |it| Some(declarations(&params, it.result.as_ref()?))).flatten();
        let renames = match declared.filter(|it| !it.is_empty()) {
            Some(findings) => self.renames(&place, asked_about, findings, !is_idle).await,
            None => Renames::default(),
        };
        match self.documents.read(&place, |document| (document.snapshot.clone(), document.result.clone())) {
            // The request's range belongs to a text that is gone.
            Some((snapshot, _)) if snapshot.revision != asked_about => Err(Error::content_modified()),
            Some((snapshot, Some(result))) => {
                Ok(Some(code_actions(&params, &snapshot, &result, &renames, self.documents.capabilities())))
            }
            _ => Ok(Some(Vec::new())),
        }
    }
}
