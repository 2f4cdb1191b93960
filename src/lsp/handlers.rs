//! The protocol's methods.
//!
//! Handlers start in the order of their messages, but any `await` lets the next one overtake. So no handler of a
//! notification awaits anything.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;

use serde::Deserialize;
use serde_json::Value;
use tokio::sync::{Notify, oneshot};
use tower_lsp_server::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp_server::ls_types::{
    CodeActionParams, CodeActionResponse, ConfigurationItem, DidChangeConfigurationParams, DidChangeTextDocumentParams,
    DidChangeWatchedFilesParams, DidChangeWorkspaceFoldersParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, DidSaveTextDocumentParams, DocumentDiagnosticParams, DocumentDiagnosticReport,
    DocumentDiagnosticReportResult, ExecuteCommandParams, InitializeParams, InitializeResult, InitializedParams,
    RelatedFullDocumentDiagnosticReport, ServerInfo, TextDocumentIdentifier,
};
use tower_lsp_server::{Client, LanguageServer};

use super::actions::{ADD_WORD, AddWord, Wanted, code_actions};
use super::analyst::Job;
use super::capabilities::{Delivery, Terms};
use super::document::{Document, sample};
use super::documents::Documents;
use super::editor_process;
use super::framing::Refusal;
use super::outbox::{Outbox, Outgoing};
use super::uris::{file_path, place};
use crate::config::Settings;
use crate::workspace::{CANDIDATES, Identity, PROGRAMMING, Problem};

/// The pause after which a word counts as finished.
const TYPING_PAUSE: Duration = Duration::from_millis(1500);
/// How long a pull waits for held findings and for the index, if the client cannot be told to ask again.
const SETTLING_PATIENCE: Duration = Duration::from_secs(5);
/// How long a request waits for its document to be checked.
const VERDICT_PATIENCE: Duration = Duration::from_secs(30);
/// The same for "fix all", which holds up saving.
const SAVING_PATIENCE: Duration = Duration::from_secs(2);
/// The protocol's code for a valid request that could not be carried out.
const REQUEST_FAILED: i64 = -32803;

pub struct Handlers {
    pub client: Client,
    pub documents: Arc<Documents>,
    pub jobs: mpsc::Sender<Job>,
    pub outbox: Outbox,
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

    /// Answers a message that could not be read.
    pub async fn refuse(&self, Refusal { code, cause }: Refusal) -> Result<()> {
        self.warn("a message from the editor", format!("not read: {cause}"));
        Err(Error { code: ErrorCode::from(code), message: cause.into(), data: None })
    }

    fn warn(&self, subject: &str, message: String) {
        self.outbox.send(Outgoing::Problem(Problem { path: subject.into(), message, is_failure: true }));
    }

    /// Wrong settings leave the last good ones in force.
    fn configure(&self, sent: &Value) {
        match Settings::from_editor(sent) {
            Ok(settings) => self.queue(Job::Configure(settings.into())),
            Err(cause) => self.warn("the editor's settings", cause),
        }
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
        params.initialization_options.iter().for_each(|sent| self.configure(sent));
        if let Some(id) = params.process_id {
            let editor_died = self.editor_died.clone();
            editor_process::watch(id, move || editor_died.notify_one());
        }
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

    async fn did_change_configuration(&self, DidChangeConfigurationParams { settings }: DidChangeConfigurationParams) {
        if settings.is_object() {
            self.configure(&settings);
        } else if self.documents.terms().answers_for_settings {
            // This may be overtaken, which does no harm: the answer is newer than any notification before it.
            let item = ConfigurationItem { scope_uri: None, section: Some("meant".to_owned()) };
            self.client.configuration(vec![item]).await.iter().flatten().for_each(|sent| self.configure(sent));
        }
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let argument = params.arguments.into_iter().next().filter(|_| params.command == ADD_WORD);
        let AddWord { uri, word, scope } =
            argument.and_then(|argument| serde_json::from_value(argument).ok()).ok_or_else(|| {
                Error::invalid_params(format!("the only command is {ADD_WORD}, with a uri, a word and a scope"))
            })?;
        let (reply, outcome) = oneshot::channel();
        self.queue(Job::AddWord(place(&uri), scope, word, reply));
        let failed = |cause: String| Error { code: ErrorCode::from(REQUEST_FAILED), message: cause.into(), data: None };
        outcome.await.map_err(|_| Error::internal_error())?.map(|()| None).map_err(failed)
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
        let wanted = Wanted::of(&params);
        let Some(asked_about) = revision.filter(|_| wanted.quick_fixes || wanted.fix_all) else {
            return Ok(Some(Vec::new()));
        };
        let patience = if wanted.quick_fixes { VERDICT_PATIENCE } else { SAVING_PATIENCE };
        self.documents.wait(&place, patience, |document| document.verdict.is_some()).await;
        match self.documents.read(&place, |document| (document.snapshot.clone(), document.verdict.clone())) {
            // The request's range belongs to a text that is gone.
            Some((snapshot, _)) if snapshot.revision != asked_about => Err(Error::content_modified()),
            Some((snapshot, Some(verdict))) => {
                Ok(Some(code_actions(&params, &snapshot, &verdict, self.documents.terms().encoding)))
            }
            _ => Ok(Some(Vec::new())),
        }
    }
}
