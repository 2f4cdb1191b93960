//! Misspelled words inside the names that a file declares.

use rustc_hash::FxHashSet;

use crate::correct::{Sentence, Source, Token, TokenKind, parts};
use crate::resolve::File;
use crate::syntax::Span;

/// Shorter parts of names are abbreviations as often as words.
const SHORTEST_CHECKED_PART: usize = 5;

/// One sentence for each name that the file declares, where it first does.
pub fn sentences<'a>(file: &File, text: &'a str) -> Vec<Sentence<'a>> {
    let mut declared: Vec<_> = file.bindings.iter().filter(|it| text.get(it.span.range()) == Some(&it.name)).collect();
    declared.sort_by_key(|binding| binding.span);
    let mut seen = FxHashSet::default();
    let sentence = |span: Span| {
        let name = &text[span.range()];
        let token = |part: &'a str| {
            let start = part.as_ptr() as usize - text.as_ptr() as usize;
            let kind = match part.len() {
                _ if part.starts_with(char::is_numeric) => TokenKind::Number,
                SHORTEST_CHECKED_PART.. if part.is_ascii() => TokenKind::Word,
                _ => TokenKind::Given,
            };
            Token { text: part, start, kind, is_attached: false }
        };
        let tokens: Vec<Token> = parts(name).map(token).collect();
        tokens.iter().any(|token| token.kind == TokenKind::Word).then_some(Sentence { source: Source::Name, tokens })
    };
    declared
        .into_iter()
        .filter(|binding| seen.insert(binding.name))
        .filter_map(|binding| sentence(binding.span))
        .collect()
}
