//! Misspelled words inside the names that a file declares, and the uses that a fix has to rename with them.

use rustc_hash::FxHashSet;

use super::{Finding, Rename};
use crate::correct::{Sentence, Source, Token, TokenKind, parts};
use crate::resolve::{File, Resolver};
use crate::syntax::{BindingId, Span};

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

/// Keeps a finding in a declared name only if the name is the user's to change, and adds its uses.
pub fn own<'p>(resolver: &Resolver<'p>, file: &'p File, text: &str, mut finding: Finding) -> Option<Finding> {
    let holds = |span: Span| span.start <= finding.span.start && finding.span.end <= span.end;
    let at = file.bindings.iter().position(|it| holds(it.span) && it.span.range().len() == it.name.len())?;
    let (id, declared) = (BindingId(at as u32), file.bindings[at].span);
    if !resolver.owns(file, id) {
        return None;
    }
    let (uses, is_complete) = resolver.uses(file, id, text);
    let (offset, length) = (finding.span.start - declared.start, finding.span.end - finding.span.start);
    let same_part = |name: Span| Span { start: name.start + offset, end: name.start + offset + length };
    finding.rename = Some(Rename { uses: uses.into_iter().map(same_part).collect(), is_complete });
    finding.is_safe &= is_complete;
    Some(finding)
}
