//! Actions as commands, for a client that takes no others.

use serde::{Deserialize, Serialize};
use tower_lsp_server::ls_types::{CodeAction, Command, Uri, WorkspaceEdit};

use crate::lsp::document::Snapshot;

pub const APPLY_EDIT: &str = "meant.applyEdit";

/// The argument of [`APPLY_EDIT`].
#[derive(Serialize, Deserialize)]
pub struct ApplyEdit {
    pub uri: Uri,
    /// That of the text which the edit was made for.
    pub revision: u64,
    pub edit: WorkspaceEdit,
}

/// An action has either an edit or a command of its own.
pub fn as_command(action: CodeAction, snapshot: &Snapshot) -> Option<Command> {
    let Some(edit) = action.edit else { return action.command };
    let argument = serde_json::json!(ApplyEdit { uri: snapshot.uri.clone(), revision: snapshot.revision, edit });
    Some(Command::new(action.title, APPLY_EDIT.to_owned(), Some(vec![argument])))
}
