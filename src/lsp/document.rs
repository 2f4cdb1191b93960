//! One open document: its text, and what is known of that text.

use std::sync::Arc;

use ropey::Rope;
use tower_lsp_server::ls_types::{
    Diagnostic, Location, TextDocumentContentChangeEvent, TextDocumentItem, TextEdit, Uri,
};

use super::diagnostics::Marker;
use super::notebooks::{Cell, locate};
use super::positions::Encoding;
use crate::syntax::Span;
use crate::workspace::{BufferFormat, FileFormat, HEAD_BYTES, Place, TAIL_BYTES};

/// An editor may add a closing bracket or quote to what a key types.
const MAX_KEY_CHARS: usize = 3;

/// One version of a document. Cloning it copies no text.
#[derive(Clone)]
pub struct Snapshot {
    pub uri: Uri,
    /// `None` if this version is not checked.
    pub format: Option<FileFormat>,
    pub text: Rope,
    /// Unlike the client's version, this is never used twice, even after closing and opening again.
    pub revision: u64,
    /// Set if typing made this version: the byte offset after the last change.
    pub cursor: Option<usize>,
    /// Set if it is a whole notebook.
    pub cells: Option<Arc<[Cell]>>,
}

impl Snapshot {
    /// Where the client sees `span`, which in a notebook is in one of its cells.
    pub fn location(&self, span: Span, encoding: Encoding) -> Option<Location> {
        match &self.cells {
            Some(cells) => locate(cells, span).and_then(|(index, span)| cells[index].snapshot.location(span, encoding)),
            None => Some(Location::new(self.uri.clone(), encoding.range(&self.text, span))),
        }
    }
}

/// The result of checking one snapshot.
#[derive(Clone, Default)]
pub struct CheckResult {
    pub revision: u64,
    pub markers: Vec<Marker>,
    /// What "fix all" does.
    pub safe_edits: Vec<TextEdit>,
    /// Whether another result will follow once the project is indexed.
    pub is_provisional: bool,
    /// Whether only the edited lines were checked, and another result will follow at the next pause.
    pub is_interim: bool,
    /// Whether there is a project to keep a word list in.
    pub has_project: bool,
}

pub struct Document {
    pub snapshot: Snapshot,
    pub version: i32,
    pub language_id: String,
    format: BufferFormat,
    /// Until it is, the client has no diagnostics to be cleared.
    pub was_ever_checked: bool,
    /// The byte offset at which the user is typing.
    pub typing_at: Option<usize>,
    /// The result on this very text, once there is one.
    pub result: Option<CheckResult>,
    /// What the client was last given for this very text.
    pub shown: Option<Vec<Diagnostic>>,
}

impl Document {
    pub fn new(place: &Place, item: TextDocumentItem, revision: u64) -> Document {
        let TextDocumentItem { uri, language_id, version, text } = item;
        let mut format = BufferFormat::new(&language_id, place.path());
        let text = Rope::from_str(&text);
        let snapshot =
            Snapshot { uri, format: format.revise(|| sample(&text)), text, revision, cursor: None, cells: None };
        let was_ever_checked = snapshot.format.is_some();
        Document {
            snapshot,
            version,
            language_id,
            format,
            was_ever_checked,
            typing_at: None,
            result: None,
            shown: None,
        }
    }

    /// Decides again what the text is, after it was edited.
    pub fn revise_format(&mut self) {
        self.snapshot.format = self.format.revise(|| sample(&self.snapshot.text));
        self.was_ever_checked |= self.snapshot.format.is_some();
    }

    pub fn edit(&mut self, change: &TextDocumentContentChangeEvent, encoding: Encoding) {
        (self.result, self.shown) = (None, None);
        let text = &mut self.snapshot.text;
        let Some(range) = change.range else {
            *text = Rope::from_str(&change.text);
            (self.typing_at, self.snapshot.cursor) = (None, None);
            return;
        };
        let (one, other) = (encoding.char_index(text, range.start), encoding.char_index(text, range.end));
        let (start, end) = (one.min(other), one.max(other));
        let is_typing = if change.text.is_empty() {
            // Backspace in the middle of typing is still typing.
            self.typing_at == Some(text.char_to_byte(end))
        } else {
            !change.text.contains(['\n', '\r'])
        };
        let cursor = text.char_to_byte(start) + change.text.len();
        self.typing_at = is_typing.then_some(cursor);
        // Typing starts with a key or a deletion, and goes on through completions and pastes until the next pause.
        let is_key = change.text.is_empty() || start == end && change.text.trim().chars().count() <= MAX_KEY_CHARS;
        self.snapshot.cursor = (is_key || self.snapshot.cursor.is_some()).then_some(cursor);
        text.remove(start..end);
        text.insert(start, &change.text);
    }

    /// Ends a run of typing, and says whether there was one. A full check is then due.
    pub fn stop_typing(&mut self) -> bool {
        self.typing_at = None;
        self.result.take_if(|result| result.is_interim);
        self.snapshot.cursor.take().is_some()
    }

    /// The diagnostics to show now: all but that of the word being typed.
    pub fn diagnostics(&self) -> Option<Vec<Diagnostic>> {
        let shown = self.result.as_ref()?.markers.iter().filter(|marker| !self.holds_back(marker));
        Some(shown.map(|marker| marker.diagnostic.clone()).collect())
    }

    /// Whether the diagnostics will stay as they are until some file changes.
    pub fn is_settled(&self) -> bool {
        let is_final = |result: &CheckResult| {
            !result.is_provisional && !result.is_interim && !result.markers.iter().any(|marker| self.holds_back(marker))
        };
        self.result.as_ref().is_some_and(is_final)
    }

    fn holds_back(&self, marker: &Marker) -> bool {
        self.typing_at == Some(marker.span.end as usize)
    }
}

/// The start of a text, and then its end: all that tells its language.
pub fn sample(text: &Rope) -> String {
    let head = text.byte_to_char(HEAD_BYTES.min(text.len_bytes()));
    let tail = text.byte_to_char(text.len_bytes().saturating_sub(TAIL_BYTES)).max(head);
    text.slice(..head).chunks().chain(text.slice(tail..).chunks()).collect()
}
