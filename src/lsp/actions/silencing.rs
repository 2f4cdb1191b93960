//! The actions that say a finding is wrong.

use serde::{Deserialize, Serialize};
use tower_lsp_server::ls_types::{CodeAction, Command, TextEdit, Uri};

use super::offer::{edit, quick_fix};
use crate::check::{Kind, ignore_comment, ignore_comment_in};
use crate::lsp::diagnostics::Marker;
use crate::lsp::document::Snapshot;
use crate::lsp::positions::Encoding;
use crate::prose::TextFormat;
use crate::syntax::Span;
use crate::workspace::{FileFormat, WordScope, with_line_feeds};

pub const ADD_WORD: &str = "meant.addWord";
/// Editors ask for actions at each move of the cursor, and a larger document is not parsed that often.
const MAX_BYTES: usize = 1 << 20;

/// The argument of [`ADD_WORD`].
#[derive(Serialize, Deserialize)]
pub struct AddWord {
    pub uri: Uri,
    pub word: String,
    pub scope: WordScope,
}

/// A real word in the wrong place is not to be accepted everywhere, and a broken keyword nowhere.
pub fn add_word(uri: &Uri, marker: &Marker, has_project: bool) -> impl Iterator<Item = CodeAction> {
    let lists = [(WordScope::Project, "the project's words"), (WordScope::User, "your own words")];
    let lists = lists.into_iter().filter(move |&(scope, _)| has_project || scope == WordScope::User);
    lists.filter(|_| !matches!(marker.kind, Kind::WordChoice | Kind::Keyword)).map(move |(scope, list)| {
        let title = format!("Add `{}` to {list}", marker.word);
        let argument = serde_json::json!(AddWord { uri: uri.clone(), word: marker.word.clone(), scope });
        CodeAction {
            command: Some(Command::new(title.clone(), ADD_WORD.to_owned(), Some(vec![argument]))),
            ..quick_fix(title, marker)
        }
    })
}

pub fn ignore_line(snapshot: &Snapshot, marker: &Marker, encoding: Encoding) -> Option<CodeAction> {
    let has_comments = |format: &FileFormat| {
        matches!(format, FileFormat::Code(_) | FileFormat::Other(_) | FileFormat::Text(TextFormat::Markdown))
    };
    let format = snapshot.format.filter(|format| has_comments(format) && snapshot.text.len_bytes() <= MAX_BYTES)?;
    let text = with_line_feeds(String::from(&snapshot.text));
    let (at, comment) = match format {
        FileFormat::Other(notation) => ignore_comment_in(notation, &text, marker.span.start as usize),
        parsed => ignore_comment(parsed.language(), &text, marker.span.start as usize),
    }?;
    let range = encoding.range(&snapshot.text, Span { start: at as u32, end: at as u32 });
    Some(CodeAction {
        edit: edit(&snapshot.uri, [TextEdit::new(range, comment)]),
        ..quick_fix("Ignore this line".to_owned(), marker)
    })
}
