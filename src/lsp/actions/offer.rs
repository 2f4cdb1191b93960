//! Which actions a request gets, and in what order.

use tower_lsp_server::ls_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Diagnostic, TextEdit, Uri, WorkspaceEdit,
};

use super::commands::as_command;
use super::fences::fence_tags;
use super::fixes::{fix_every, project_renames, replacements};
use super::silencing::{add_word, ignore_line};
use crate::check::Kind;
use crate::lsp::capabilities::{ActionForm, ClientCapabilities};
use crate::lsp::diagnostics::{Marker, SOURCE};
use crate::lsp::document::{CheckResult, Snapshot};
use crate::lsp::renames::Renames;
use crate::prose::TextFormat;
use crate::syntax::Span;
use crate::workspace::FileFormat;

pub const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.meant");
/// A request for more markers than this is about a selection, and gets only their fixes.
const MAX_SILENCED: usize = 4;
/// Each rename reads files, so the later declarations of a selection are renamed only in their own.
const MAX_RENAMED: usize = 8;

/// What a request's filter lets through.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub quick_fixes: bool,
    pub fix_all: bool,
}

impl Wanted {
    pub fn of(request: &CodeActionParams) -> Wanted {
        let only = request.context.only.as_deref().unwrap_or_default();
        let admits = |kind: &CodeActionKind| {
            let covers =
                |filter: &CodeActionKind| format!("{}.", kind.as_str()).starts_with(&format!("{}.", filter.as_str()));
            only.is_empty() || only.iter().any(|filter| *filter == CodeActionKind::EMPTY || covers(filter))
        };
        Wanted { quick_fixes: admits(&CodeActionKind::QUICKFIX), fix_all: admits(&FIX_ALL) }
    }
}

/// The markers that touch the request's range, and those that it names.
fn chosen<'r>(request: &CodeActionParams, result: &'r CheckResult) -> Vec<&'r Marker> {
    let touches = |marker: &&Marker| {
        marker.diagnostic.range.start <= request.range.end && request.range.start <= marker.diagnostic.range.end
    };
    let is_named = |marker: &&Marker| {
        let is_same =
            |named: &Diagnostic| named.source.as_deref() == Some(SOURCE) && named.range == marker.diagnostic.range;
        request.context.diagnostics.iter().any(is_same)
    };
    let markers = || result.markers.iter().filter(|_| Wanted::of(request).quick_fixes);
    markers().filter(touches).chain(markers().filter(|marker| !touches(marker) && is_named(marker))).collect()
}

/// Those of them whose fixes are to be renames across the project, with those fixes.
pub fn declarations(request: &CodeActionParams, result: &CheckResult) -> Vec<(Span, Vec<String>)> {
    // A rename that is proved to be whole in its file need not wait for the project.
    let is_open = |marker: &Marker| marker.uses.as_ref().is_some_and(|it| !it.is_complete || marker.fixes.len() > 1);
    let declared = chosen(request, result).into_iter().filter(|it| it.kind == Kind::Spelling && is_open(it));
    declared.take(MAX_RENAMED).map(|marker| (marker.span, marker.fixes.clone())).collect()
}

/// The fixes of the chosen markers, and then the ways to be rid of them.
pub fn code_actions(
    request: &CodeActionParams,
    snapshot: &Snapshot,
    result: &CheckResult,
    renames: &Renames,
    ClientCapabilities { encoding, action_form, .. }: ClientCapabilities,
) -> Vec<CodeActionOrCommand> {
    let (uri, wanted) = (&request.text_document.uri, Wanted::of(request));
    let chosen = chosen(request, result);
    let mut actions: Vec<CodeAction> = Vec::new();
    for marker in &chosen {
        match renames.get(&marker.span) {
            Some(renames) => actions.extend(project_renames(marker, renames)),
            None => actions.extend(replacements(uri, marker)),
        }
    }
    for marker in chosen.iter().filter(|_| chosen.len() <= MAX_SILENCED) {
        let others = fix_every(uri, marker, &result.markers)
            .into_iter()
            .chain(add_word(uri, marker, result.has_project))
            .chain(ignore_line(snapshot, marker, encoding));
        for action in others {
            if !actions.iter().any(|earlier| (&earlier.title, &earlier.edit) == (&action.title, &action.edit)) {
                actions.push(action);
            }
        }
    }
    if wanted.quick_fixes && snapshot.format == Some(FileFormat::Text(TextFormat::Markdown)) {
        actions.extend(fence_tags(request, &snapshot.text, encoding));
    }
    // Without a filter, it is offered only where there is something to see.
    if wanted.fix_all && !result.safe_edits.is_empty() && (!wanted.quick_fixes || !chosen.is_empty()) {
        let edit = Some(WorkspaceEdit::new([(uri.clone(), result.safe_edits.clone())].into()));
        actions.push(CodeAction {
            title: "Fix all sure typos".to_owned(),
            kind: Some(FIX_ALL),
            edit,
            ..Default::default()
        });
    }
    let in_form = |action: CodeAction| match action_form {
        ActionForm::Literal => Some(action.into()),
        ActionForm::Command => as_command(action, snapshot).map(Into::into),
    };
    actions.into_iter().filter_map(in_form).collect()
}

/// A quick fix for `marker` that does nothing yet.
pub(super) fn quick_fix(title: String, marker: &Marker) -> CodeAction {
    let diagnostics = Some(vec![marker.diagnostic.clone()]);
    CodeAction { title, kind: Some(CodeActionKind::QUICKFIX), diagnostics, ..Default::default() }
}

pub(super) fn edit(uri: &Uri, edits: impl IntoIterator<Item = TextEdit>) -> Option<WorkspaceEdit> {
    Some(WorkspaceEdit::new([(uri.clone(), edits.into_iter().collect())].into()))
}
