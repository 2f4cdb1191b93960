//! The names in `#[derive(...)]` that nothing supplies.

use crate::correct::Shortlist;
use crate::languages::rust::syntax::STANDARD_DERIVES;
use crate::resolve::{File, Popularity, Resolver, UnlistedName, Vocabulary, is_misspelling, is_restyled};
use crate::syntax::{BindingKind, Name, Span};

/// No more of a file's unknown derives are compared with its imports.
const MAX_UNKNOWN: usize = 100;

pub fn unlisted<'p>(resolver: &Resolver<'p>, file: &'p File) -> Vec<UnlistedName<'p>> {
    let (tokens, derive) = (&file.tokens.texts, Name::from("derive"));
    let lists = (1..tokens.len()).filter(|&at| tokens[at] == derive && matches!(tokens[at - 1].as_str(), "[" | ","));
    let places = lists.filter(|&at| tokens.get(at + 1).is_some_and(|&it| it == "(")).flat_map(|at| {
        let inside = (at + 2..tokens.len() - 1).take_while(|&at| !matches!(tokens[at].as_str(), "(" | ")"));
        inside.filter(|&at| matches!((tokens[at - 1].as_str(), tokens[at + 1].as_str()), ("(" | ",", "," | ")")))
    });
    let unknown = places.filter(|&at| !may_exist(resolver, file, tokens[at])).take(MAX_UNKNOWN);
    let unlisted = unknown.filter_map(|at| {
        let (name, start) = (tokens[at], file.tokens.starts[at]);
        let near = near(file, &name);
        let span = Span { start, end: start + name.len() as u32 };
        let complaint = "is not a derive that is in scope".to_owned();
        (!near.is_empty() && !resolver.is_in_a_dependency(file, &name)).then_some(UnlistedName {
            span,
            complaint,
            near,
        })
    });
    unlisted.collect()
}

/// A derive that anything declares or imports is there, or lacks only its import.
fn may_exist(resolver: &Resolver, file: &File, name: Name) -> bool {
    let counts = resolver.name_index().counts(name);
    STANDARD_DERIVES.contains(&name.as_str())
        || !name.starts_with(char::is_uppercase)
        || counts.as_import + counts.as_item + counts.member_uses > 0
        || Vocabulary::of(file.language).popularity(&name) != Popularity::default()
}

/// A glob or `#[macro_use]` may supply any derive, so one that is made of words is left alone.
fn near(file: &File, typed: &str) -> Vec<&'static str> {
    let shortlist = Shortlist::new(file.language, typed);
    let imported = file.bindings.iter().filter(|it| it.kind == BindingKind::Import).map(|it| it.name.as_str());
    let all = imported.filter(|it| it.starts_with(char::is_uppercase)).chain(STANDARD_DERIVES.iter().copied());
    let is_slip = |name: &&str| {
        shortlist.is_within(name, 1 + u32::from(typed.len() > 8))
            && (is_misspelling(file.language, typed, name) || is_restyled(typed, name))
    };
    let mut near: Vec<&str> = all.filter(is_slip).collect();
    near.sort_unstable();
    near.dedup();
    near
}
