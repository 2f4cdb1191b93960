//! Quick fixes.

use tower_lsp_server::ls_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Diagnostic, TextEdit, Uri, WorkspaceEdit,
};

use super::diagnostics::{Flag, SOURCE};

/// Whether the request's filter lets quick fixes through. The filters that editors send on save do not.
pub fn wants_quick_fixes(request: &CodeActionParams) -> bool {
    let admits = |kind: &CodeActionKind| [CodeActionKind::QUICKFIX, CodeActionKind::EMPTY].contains(kind);
    request.context.only.as_ref().is_none_or(|only| only.is_empty() || only.iter().any(admits))
}

/// The fixes of the flags that touch the request's range, and then of those that it only names.
pub fn quick_fixes(request: &CodeActionParams, flags: &[Flag]) -> Vec<CodeActionOrCommand> {
    let touches = |flag: &&Flag| {
        flag.diagnostic.range.start <= request.range.end && request.range.start <= flag.diagnostic.range.end
    };
    let is_named = |flag: &&Flag| {
        let is_same =
            |named: &Diagnostic| named.source.as_deref() == Some(SOURCE) && named.range == flag.diagnostic.range;
        request.context.diagnostics.iter().any(is_same)
    };
    let chosen = flags.iter().filter(touches).chain(flags.iter().filter(|flag| !touches(flag) && is_named(flag)));
    chosen.flat_map(|flag| fixes(&request.text_document.uri, flag)).map(CodeActionOrCommand::CodeAction).collect()
}

fn fixes(uri: &Uri, flag: &Flag) -> impl Iterator<Item = CodeAction> {
    flag.fixes.iter().enumerate().map(move |(rank, fix)| CodeAction {
        title: format!("Change to `{fix}`"),
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![flag.diagnostic.clone()]),
        edit: Some(WorkspaceEdit::new([(uri.clone(), vec![TextEdit::new(flag.diagnostic.range, fix.clone())])].into())),
        is_preferred: Some(rank == 0),
        ..Default::default()
    })
}
