//! The protocol's positions to offsets, and back.

use ropey::Rope;
use tower_lsp_server::ls_types::{Position, PositionEncodingKind, Range};

use crate::syntax::Span;

/// The unit in which a position's `character` counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    /// The first that the client offers: its list is in order of preference.
    pub fn negotiate(offered: &[PositionEncodingKind]) -> Encoding {
        let known =
            |kind| [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32].into_iter().find(|own| own.kind() == kind);
        offered.iter().cloned().find_map(known).unwrap_or_default()
    }

    pub fn kind(self) -> PositionEncodingKind {
        match self {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
            Encoding::Utf32 => PositionEncodingKind::UTF32,
        }
    }

    /// The index of the character at `position`, which is clamped to its line and to the text.
    pub fn char_index(self, text: &Rope, position: Position) -> usize {
        let Some(line) = text.get_line(position.line as usize) else { return text.len_chars() };
        let ending = line.chars_at(line.len_chars()).reversed().take_while(|c| matches!(c, '\r' | '\n')).count();
        let line = line.slice(..line.len_chars() - ending);
        let units = position.character as usize;
        let column = match self {
            Encoding::Utf8 => line.byte_to_char(units.min(line.len_bytes())),
            Encoding::Utf16 => line.utf16_cu_to_char(units.min(line.len_utf16_cu())),
            Encoding::Utf32 => units.min(line.len_chars()),
        };
        text.line_to_char(position.line as usize) + column
    }

    pub fn range(self, text: &Rope, span: Span) -> Range {
        Range { start: self.position(text, span.start), end: self.position(text, span.end) }
    }

    fn position(self, text: &Rope, offset: u32) -> Position {
        let index = text.byte_to_char((offset as usize).min(text.len_bytes()));
        let line = text.char_to_line(index);
        let before = text.slice(text.line_to_char(line)..index);
        let character = match self {
            Encoding::Utf8 => before.len_bytes(),
            Encoding::Utf16 => before.len_utf16_cu(),
            Encoding::Utf32 => before.len_chars(),
        };
        Position { line: line as u32, character: character as u32 }
    }
}
