//! What the client can do, and what the server offers it.

use tower_lsp_server::ls_types::{
    self, CodeActionKind, CodeActionOptions, DiagnosticOptions, DiagnosticServerCapabilities, ExecuteCommandOptions,
    InitializeParams, Notebook, NotebookDocumentSyncOptions, NotebookSelector, OneOf, ServerCapabilities,
    TextDocumentSyncKind, TextDocumentSyncOptions, TextDocumentSyncSaveOptions, WorkspaceFoldersServerCapabilities,
    WorkspaceServerCapabilities,
};

use super::actions::{ADD_WORD, APPLY_EDIT, FIX_ALL};
use super::positions::Encoding;

/// How diagnostics reach the client.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Delivery {
    #[default]
    Push,
    /// The client asks, and can be told to ask again.
    Pull,
    /// The client asks when it sees fit, so an answer that is about to change is worth a short wait.
    PullWithoutRefresh,
}

/// How code actions reach the client.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ActionForm {
    /// With the edit in place.
    #[default]
    Literal,
    /// As a command, which makes the server send the edit.
    Command,
}

impl ActionForm {
    fn negotiate(offer: &ls_types::ClientCapabilities) -> ActionForm {
        let actions = offer.text_document.as_ref().and_then(|document| document.code_action.as_ref());
        let applies_edits = offer.workspace.as_ref().and_then(|workspace| workspace.apply_edit) == Some(true);
        match actions {
            Some(actions) if actions.code_action_literal_support.is_some() => ActionForm::Literal,
            // A client that declares neither, such as a script, would have no way to get a command's edit.
            None if !applies_edits => ActionForm::Literal,
            _ => ActionForm::Command,
        }
    }
}

/// What was agreed in `initialize`.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClientCapabilities {
    pub encoding: Encoding,
    pub delivery: Delivery,
    pub action_form: ActionForm,
    pub shows_progress: bool,
    pub watches_files: bool,
    pub answers_for_settings: bool,
}

impl ClientCapabilities {
    pub fn negotiate(client: &InitializeParams) -> ClientCapabilities {
        let offer = &client.capabilities;
        let workspace = offer.workspace.as_ref();
        let encodings = offer.general.as_ref().and_then(|general| general.position_encodings.as_deref());
        let pulls = offer.text_document.as_ref().is_some_and(|document| document.diagnostic.is_some());
        let refreshes = workspace.and_then(|workspace| workspace.diagnostics.as_ref()?.refresh_support) == Some(true);
        let watches = workspace.and_then(|workspace| workspace.did_change_watched_files?.dynamic_registration);
        ClientCapabilities {
            encoding: Encoding::negotiate(encodings.unwrap_or_default()),
            delivery: match (pulls, refreshes) {
                (true, true) => Delivery::Pull,
                (true, false) => Delivery::PullWithoutRefresh,
                (false, _) => Delivery::Push,
            },
            action_form: ActionForm::negotiate(offer),
            shows_progress: offer.window.as_ref().and_then(|window| window.work_done_progress) == Some(true),
            watches_files: watches == Some(true),
            answers_for_settings: workspace.and_then(|workspace| workspace.configuration) == Some(true),
        }
    }

    pub fn server_capabilities(self) -> ServerCapabilities {
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(TextDocumentSyncSaveOptions::Supported(true)),
            ..Default::default()
        };
        let every_cell = NotebookSelector::ByNotebook { notebook: Notebook::String("*".to_owned()), cells: None };
        let notebooks = NotebookDocumentSyncOptions { notebook_selector: vec![every_cell], save: Some(true) };
        let actions = CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX, FIX_ALL]),
            ..Default::default()
        };
        let pull = DiagnosticOptions {
            identifier: Some("meant".to_owned()),
            inter_file_dependencies: true,
            ..Default::default()
        };
        let takes_commands = self.action_form == ActionForm::Command;
        let commands = [ADD_WORD].into_iter().chain(takes_commands.then_some(APPLY_EDIT));
        let folders =
            WorkspaceFoldersServerCapabilities { supported: Some(true), change_notifications: Some(OneOf::Left(true)) };
        ServerCapabilities {
            position_encoding: Some(self.encoding.kind()),
            text_document_sync: Some(sync.into()),
            notebook_document_sync: Some(OneOf::Left(notebooks)),
            code_action_provider: Some(if takes_commands { true.into() } else { actions.into() }),
            execute_command_provider: Some(ExecuteCommandOptions {
                commands: commands.map(str::to_owned).collect(),
                ..Default::default()
            }),
            diagnostic_provider: (self.delivery != Delivery::Push)
                .then_some(DiagnosticServerCapabilities::Options(pull)),
            workspace: Some(WorkspaceServerCapabilities { workspace_folders: Some(folders), ..Default::default() }),
            ..Default::default()
        }
    }
}
