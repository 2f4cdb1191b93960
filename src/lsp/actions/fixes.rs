//! The actions that put a typo right.

use tower_lsp_server::ls_types::{CodeAction, Location, TextEdit, Uri, WorkspaceEdit};

use super::offer::{edit, quick_fix};
use crate::lsp::diagnostics::{Marker, Uses};
use crate::lsp::renames::Rename;

/// One action for each new name of a declaration, best first.
pub fn project_renames(marker: &Marker, renames: &[Rename]) -> impl Iterator<Item = CodeAction> {
    let is_proved = marker.uses.as_ref().is_some_and(|uses| uses.is_complete);
    renames.iter().enumerate().map(move |(rank, rename)| CodeAction {
        edit: Some(rename.edit.clone()),
        is_preferred: Some(rank == 0 && is_proved && !rename.has_warnings),
        ..quick_fix(rename.title.clone(), marker)
    })
}

/// One action for each suggestion, best first. They edit only the document, or its notebook.
pub fn replacements(uri: &Uri, marker: &Marker) -> impl Iterator<Item = CodeAction> {
    let ranges = || [&marker.diagnostic.range].into_iter().chain(marker.uses.iter().flat_map(|uses| &uses.ranges));
    // An insertion has to come before a replacement that starts at the same place.
    let keys = || marker.uses.iter().flat_map(|uses| uses.keys.iter().cloned());
    // Editors apply a preferred action without showing it, and a rename that misses a use breaks the code.
    let is_safe = marker.uses.as_ref().is_none_or(|uses| uses.is_complete);
    marker.fixes.iter().enumerate().map(move |(rank, fix)| CodeAction {
        edit: edit(uri, keys().chain(ranges().map(|&range| TextEdit::new(range, fix.clone()))))
            .map(|edit| with_other_cells(edit, marker, fix)),
        is_preferred: Some(rank == 0 && is_safe),
        ..quick_fix(title(fix, marker.uses.as_ref()), marker)
    })
}

fn with_other_cells(mut edit: WorkspaceEdit, marker: &Marker, fix: &str) -> WorkspaceEdit {
    for Location { uri, range } in marker.uses.iter().flat_map(|uses| &uses.in_other_cells) {
        let edits = edit.changes.get_or_insert_default().entry(uri.clone()).or_default();
        edits.push(TextEdit::new(*range, fix.to_owned()));
    }
    edit
}

/// Gives each marker of the same text its own best fix, if there are several.
pub fn fix_every(uri: &Uri, marker: &Marker, all: &[Marker]) -> Option<CodeAction> {
    let is_twin = |other: &&Marker| other.word == marker.word && other.uses.is_none();
    let edits: Vec<TextEdit> =
        all.iter().filter(is_twin).map(|it| TextEdit::new(it.diagnostic.range, it.fixes[0].clone())).collect();
    (edits.len() > 1 && marker.uses.is_none()).then(|| CodeAction {
        edit: edit(uri, edits),
        ..quick_fix(format!("Fix every `{}` in this file", marker.word), marker)
    })
}

fn title(fix: &str, uses: Option<&Uses>) -> String {
    let Some(uses) = uses else { return format!("Change to `{fix}`") };
    let others = match uses.ranges.len() + uses.in_other_cells.len() {
        0 => String::new(),
        1 => " and 1 use".to_owned(),
        count => format!(" and {count} uses"),
    };
    let warning = if uses.is_complete { "" } else { " (other uses may exist)" };
    format!("Change to `{fix}` in this declaration{others}{warning}")
}
