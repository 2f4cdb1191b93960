//! Quick fixes.

use tower_lsp_server::ls_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Diagnostic, TextEdit, Uri, WorkspaceEdit,
};

use super::diagnostics::{Flag, SOURCE, Uses};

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
    let edits = move |fix: &String| {
        let ranges = [&flag.diagnostic.range].into_iter().chain(flag.uses.iter().flat_map(|uses| &uses.ranges));
        ranges.map(|&range| TextEdit::new(range, fix.clone())).collect()
    };
    // Editors apply a preferred action without showing it, and a rename that misses a use breaks the code.
    let is_safe = flag.uses.as_ref().is_none_or(|uses| uses.is_complete);
    flag.fixes.iter().enumerate().map(move |(rank, fix)| CodeAction {
        title: title(fix, flag.uses.as_ref()),
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![flag.diagnostic.clone()]),
        edit: Some(WorkspaceEdit::new([(uri.clone(), edits(fix))].into())),
        is_preferred: Some(rank == 0 && is_safe),
        ..Default::default()
    })
}

fn title(fix: &str, uses: Option<&Uses>) -> String {
    let Some(uses) = uses else { return format!("Change to `{fix}`") };
    let others = match uses.ranges.len() {
        0 => String::new(),
        1 => " and 1 use".to_owned(),
        count => format!(" and {count} uses"),
    };
    let warning = if uses.is_complete { "" } else { " (other uses may exist)" };
    format!("Change to `{fix}` in this declaration{others}{warning}")
}
