//! Renames across the project, in the protocol's terms.

use std::path::Path;

use ropey::Rope;
use rustc_hash::FxHashMap;
use tokio::sync::oneshot;
use tower_lsp_server::ls_types::{Location, TextEdit, WorkspaceEdit};

use super::document::Snapshot;
use super::positions::Encoding;
use super::uris::file_uri;
use crate::syntax::Span;
use crate::workspace::{FileEdits, Place, ProjectRename, Warning, Workspace};

/// Asks the worker what the fixes of some misspelled declarations would change.
pub struct RenameRequest {
    /// The document, and the place under which the worker checks it, which for a cell is its notebook.
    pub document: Place,
    pub home: Place,
    /// That of the text which the spans refer to.
    pub revision: u64,
    /// Each finding's span, with its fixes.
    pub findings: Vec<(Span, Vec<String>)>,
    pub reply: oneshot::Sender<Renames>,
}

/// By the span of their finding, best first.
pub type Renames = FxHashMap<Span, Vec<Rename>>;

pub struct Rename {
    pub title: String,
    pub edit: WorkspaceEdit,
    pub has_warnings: bool,
}

impl RenameRequest {
    /// `open` has the latest text of each document.
    pub fn answer(self, workspace: &mut Workspace, open: &FxHashMap<Place, Snapshot>, encoding: Encoding) {
        let Some(start) = open.get(&self.home).and_then(|home| self.start_in(home)) else { return };
        let snapshot = |path: &Path| match path == self.home.path() {
            true => open.get(&self.home),
            false => open.get(&Place::File(path.to_owned())),
        };
        let held = |path: &Path| snapshot(path).and_then(|it| Some((it.format?, String::from(&it.text))));
        let mut renames = Renames::default();
        for (span, fixes) in self.findings.iter().take_while(|_| !self.reply.is_closed()) {
            let in_home = Span { start: start + span.start, end: start + span.end };
            let Some(plans) = workspace.plan_renames(&self.home, in_home, fixes, &held) else { continue };
            let valid = fixes.iter().zip(plans).filter(|(_, plan)| !plan.warnings.contains(&Warning::Invalid));
            let all: Option<Vec<Rename>> = valid.map(|(fix, plan)| rename(fix, &plan, &snapshot, encoding)).collect();
            renames.extend(all.map(|all| (*span, all)));
        }
        drop(self.reply.send(renames));
    }

    /// Where the document starts in the text of its home, unless it has changed since the request.
    fn start_in(&self, home: &Snapshot) -> Option<u32> {
        let Some(cells) = &home.cells else { return (home.revision == self.revision).then_some(0) };
        cells.iter().find(|it| it.place == self.document && it.snapshot.revision == self.revision).map(|it| it.start)
    }
}

fn rename<'s>(
    fix: &str,
    plan: &ProjectRename,
    open: &dyn Fn(&Path) -> Option<&'s Snapshot>,
    encoding: Encoding,
) -> Option<Rename> {
    let mut edit = WorkspaceEdit::default();
    for FileEdits { path, text, edits, .. } in &plan.files {
        let closed = match open(path) {
            Some(_) => None,
            None => Some((file_uri(path)?, Rope::from_str(text))),
        };
        for (span, new) in edits {
            let Location { uri, range } = match &closed {
                Some((uri, text)) => Location::new(uri.clone(), encoding.range(text, *span)),
                None => open(path)?.location(*span, encoding)?,
            };
            edit.changes.get_or_insert_default().entry(uri).or_default().push(TextEdit::new(range, new.clone()));
        }
    }
    // An editor that opens such a file as UTF-8 would garble it.
    let legacy = match plan.files.iter().filter(|file| file.has_legacy_encoding).count() {
        0 => None,
        1 => Some("1 file is not UTF-8".to_owned()),
        count => Some(format!("{count} files are not UTF-8")),
    };
    let has_warnings = !plan.warnings.is_empty() || legacy.is_some();
    Some(Rename { title: format!("Change to `{fix}` in {}", plan.summary(legacy)), edit, has_warnings })
}
