//! The names that a file declares, as sentences to proofread.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::correct::{Misspelling, Sentence, Source, Token, TokenKind, parts};
use crate::resolve::File;
use crate::syntax::{Binding, BindingKind, Expr};

/// Shorter parts of names are never doubted.
const MIN_PART_LENGTH: usize = 4;

/// One sentence for each name that the file declares, where it first does. Namesakes in other scopes are repeated only
/// if they are surely misspelled, since each needs a rename of its own.
pub fn sentences<'a>(file: &File, text: &'a str) -> Vec<Sentence<'a>> {
    let is_declared = |it: &&Binding| it.kind != BindingKind::Import && text.get(it.span.range()) == Some(&it.name);
    let mut declared: Vec<_> = file.bindings.iter().filter(is_declared).collect();
    declared.sort_by_key(|binding| binding.span);
    let (mut in_scopes, mut names) = (FxHashSet::default(), FxHashMap::default());
    let is_new = |binding: &&Binding| match names.entry(binding.name) {
        Entry::Vacant(entry) => {
            entry.insert(None);
            in_scopes.insert((binding.scope, binding.name))
        }
        Entry::Occupied(entry) => {
            *entry.into_mut().get_or_insert_with(|| is_surely_misspelled(&binding.name))
                && in_scopes.insert((binding.scope, binding.name))
        }
    };
    declared.into_iter().filter(is_new).filter_map(|binding| sentence(file, binding, text)).collect()
}

fn is_surely_misspelled(name: &str) -> bool {
    parts(name).any(|part| part.len() > MIN_PART_LENGTH && Misspelling::of(part).is_some_and(|it| it.is_sure()))
}

fn sentence<'a>(file: &File, binding: &Binding, text: &'a str) -> Option<Sentence<'a>> {
    let token = |part: &'a str| {
        let start = part.as_ptr() as usize - text.as_ptr() as usize;
        let kind = match part.starts_with(char::is_numeric) {
            true => TokenKind::Number,
            false if part.is_ascii() => TokenKind::Word,
            false => TokenKind::Verbatim,
        };
        Token { text: part, start, kind, is_attached: false }
    };
    let mut tokens: Vec<Token> = parts(&text[binding.span.range()]).map(token).collect();
    tokens.iter().find(|token| token.kind == TokenKind::Word && token.text.len() >= MIN_PART_LENGTH)?;
    // People spell out the names of functions and types, and shorten those of variables. A bracket tells them apart.
    if matches!(binding.kind, BindingKind::Function | BindingKind::Class)
        || matches!(file[binding.value], Expr::Function(_))
    {
        let start = binding.span.end as usize;
        tokens.push(Token { text: "(", start, kind: TokenKind::Punctuation, is_attached: false });
    }
    Some(Sentence { source: Source::Name, tokens })
}
