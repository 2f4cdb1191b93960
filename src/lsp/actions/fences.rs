//! The action that adds a language tag to a Markdown code fence.

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};
use ropey::Rope;
use tower_lsp_server::ls_types::{CodeAction, CodeActionKind, CodeActionParams, TextEdit, WorkspaceEdit};

use crate::lsp::positions::Encoding;
use crate::syntax::Span;
use crate::workspace::{Identity, PROGRAMMING};

/// Editors ask for actions at each move of the cursor, and a larger document is not parsed that often.
const MAX_BYTES: usize = 1 << 20;
/// Of two close languages, the less likely is still offered.
const WORTH_OFFERING: f64 = 0.2;
const MAX_OFFERS: usize = 2;

/// One action for each likely language of the untagged fence in which the request's range starts.
pub fn fence_tags(request: &CodeActionParams, text: &Rope, encoding: Encoding) -> Vec<CodeAction> {
    let cursor = text.char_to_byte(encoding.char_index(text, request.range.start));
    let fence = (text.len_bytes() <= MAX_BYTES).then(|| untagged_fence(&String::from(text), cursor));
    let Some((tag_at, code)) = fence.flatten() else { return Vec::new() };
    let identity = Identity::stated("", "".as_ref(), &code);
    let identity = identity.unwrap_or_else(|| Identity::guessed(&PROGRAMMING, &code, MAX_OFFERS));
    let range = encoding.range(text, Span { start: tag_at as u32, end: tag_at as u32 });
    let likely = identity.candidates.iter().filter(|it| identity.language.is_some() && it.confidence >= WORTH_OFFERING);
    let action = |tag: &str| CodeAction {
        title: format!("Tag this code block as `{tag}`"),
        kind: Some(CodeActionKind::QUICKFIX),
        edit: Some(WorkspaceEdit::new(
            [(request.text_document.uri.clone(), vec![TextEdit::new(range, tag.to_owned())])].into(),
        )),
        ..Default::default()
    };
    // Every other id is a tag that renderers know.
    likely.map(|it| action(if it.language == "shellscript" { "sh" } else { &it.language })).collect()
}

/// Where the tag would go, and the code.
fn untagged_fence(markdown: &str, cursor: usize) -> Option<(usize, String)> {
    let mut events = Parser::new(markdown).into_offset_iter();
    let (_, block) = events.find(|(event, block)| {
        let line_start = || markdown[..block.start].rfind('\n').map_or(0, |at| at + 1);
        matches!(event, Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(tag))) if tag.is_empty())
            && (line_start()..=block.end).contains(&cursor)
    })?;
    let after_fence = markdown[block.start..].trim_start().trim_start_matches(['`', '~']);
    let code =
        events.map_while(|(event, _)| if let Event::Text(text) = event { Some(text.into_string()) } else { None });
    Some((markdown.len() - after_fence.len(), code.collect()))
}
