//! Links and names in backticks that nothing in the project has. Most name something outside it, so a finding takes a
//! word that is no word, or a link that just misses a name of its own file.

use rustc_hash::FxHashMap;

use super::{Mention, leading_name, span_in};
use crate::check::near_names::{self, MAX_SUSPECTS};
use crate::check::prose_safety::is_spoken_of;
use crate::check::{Finding, Kind};
use crate::correct::{ProseModel, Shortlist, parts};
use crate::resolve::{File, Library, Popularity, Resolver, Vocabulary, is_misspelling, is_restyled};
use crate::syntax::{Name, PassageKind};

/// A shorter name is as often an abbreviation, and a longer one is data.
const LENGTHS: std::ops::RangeInclusive<usize> = 6..=64;
/// A word that the prose of more files has is the project's jargon.
const MAX_FILES_WITH_WORD: u32 = 2;
const SEPARATORS: [&str; 4] = ["::", ".", "#", "~"];

pub fn check<'p>(resolver: &Resolver<'p>, file: &'p File, text: &str) -> Vec<Finding> {
    let mut suspects = FxHashMap::<&str, Vec<Mention>>::default();
    for Mention { text: path, is_link } in mentions(file, text) {
        let Some(name) = first_unknown(resolver, file, path) else { continue };
        if suspects.len() < MAX_SUSPECTS || suspects.contains_key(name) {
            suspects.entry(name).or_default().push(Mention { text: name, is_link });
        }
    }
    suspects.into_iter().flat_map(|(name, places)| judge(resolver, file, text, name, &places)).collect()
}

/// All that the comments and docstrings mark as code, outside their examples.
fn mentions<'t>(file: &File, text: &'t str) -> Vec<Mention<'t>> {
    let (mut found, mut is_fenced, mut end) = (Vec::new(), false, 0);
    for passage in file.passages.iter().filter(|it| it.kind != PassageKind::String) {
        // Each line of a comment may be a passage.
        is_fenced = is_fenced && text.get(end..passage.span.start as usize).is_some_and(|it| it.trim().is_empty());
        end = passage.span.end as usize;
        for line in text.get(passage.span.range()).unwrap_or_default().lines() {
            if line.contains("```") {
                is_fenced ^= line.matches("```").count() % 2 == 1;
            } else if !is_fenced {
                file.language.documentation().add_mentions(line, &mut found);
            }
        }
    }
    found
}

/// The first name in a path that nothing has, if those before it are the project's own.
fn first_unknown<'t>(resolver: &Resolver, file: &File, path: &'t str) -> Option<&'t str> {
    let mut rest = path.trim_start_matches(['~', '.', '#']).trim_end_matches("()").trim_end_matches('!');
    let mut unknown = None;
    loop {
        let (name, after) = leading_name(rest);
        if unknown.is_none() && !is_known(resolver, file, name) {
            unknown = Some(name);
        }
        if after.is_empty() {
            let name = unknown.filter(|name| LENGTHS.contains(&name.len()))?;
            let before = &path[..span_in(path, name).start as usize];
            let mut owners = before.split([':', '.', '#', '~']).filter(|it| !it.is_empty());
            return owners.all(|owner| is_own(resolver, file, owner)).then_some(name);
        }
        rest = SEPARATORS.iter().find_map(|separator| after.strip_prefix(separator))?;
    }
}

fn is_known(resolver: &Resolver, file: &File, name: &str) -> bool {
    let is_in_code = |name: Name| {
        let counts = resolver.name_index().counts(name);
        counts.occurrences + counts.quoted > 0 || counts.is_declared() || resolver.globals.contains(&name)
    };
    Name::from_existing(name).is_some_and(is_in_code)
        || resolver.project.occurrences(name) > 0
        || resolver.project.folders_with(name).next().is_some()
        || Vocabulary::of(file.language).popularity(name) != Popularity::default()
        || Library::of(file.language).has_module(name)
}

/// Whether it is a module or a declaration of the project, or a word of the language such as `self`.
fn is_own(resolver: &Resolver, file: &File, name: &str) -> bool {
    Name::from_existing(name).is_some_and(|name| resolver.name_index().counts(name).is_declared())
        || resolver.project.folders_with(name).next().is_some()
        || crate::syntax::is_reserved(file.language, name)
}

fn judge<'p>(resolver: &Resolver<'p>, file: &'p File, text: &str, typed: &str, places: &[Mention]) -> Vec<Finding> {
    let is_link = places.iter().any(|it| it.is_link);
    let has_stray_word = parts(typed).any(|part| is_stray(resolver, file, &part.to_lowercase()));
    if !has_stray_word && !is_link {
        return Vec::new();
    }
    let near = candidates(resolver, file, typed, is_link, has_stray_word);
    let fixes = near_names::fixes(file.language, typed, &near);
    let Some(meant) = fixes.first().map(|it| it.text.as_str()) else { return Vec::new() };
    let is_quoted = |place: &Mention| is_spoken_of(text, span_in(text, place.text).range(), meant);
    // An example or a link's definition may introduce the name.
    if whole_words(text, typed) > places.len()
        || places.iter().any(is_quoted)
        || resolver.is_in_a_dependency(file, typed)
    {
        return Vec::new();
    }
    // Only a link has to name something that exists, and one that is left unchanged may be another's target.
    let is_sure = has_stray_word && near.len() == 1 && is_in_file(file, meant) && places.iter().all(|it| it.is_link);
    let finding = |place: &Mention| {
        let complaint = if place.is_link { "is linked to, but is not in the code" } else { "is not in the code" };
        let found = near_names::finding(Kind::DocName, (typed, span_in(text, place.text)), complaint, fixes.clone())?;
        Some(Finding { is_safe: is_sure, ..found })
    };
    places.iter().filter_map(finding).collect()
}

/// Whether a word is neither English nor jargon.
fn is_stray(resolver: &Resolver, file: &File, word: &str) -> bool {
    word.len() > 2
        && word.bytes().all(|byte| byte.is_ascii_alphabetic())
        && resolver.project.names_with_part(word) == 0
        && resolver.project.files_with_word(word) <= MAX_FILES_WITH_WORD
        && Vocabulary::of(file.language).popularity(word).as_part == 0
        && ProseModel::english().rarity(word).is_none()
}

fn candidates(resolver: &Resolver, file: &File, typed: &str, is_link: bool, has_stray_word: bool) -> Vec<&'static str> {
    let (language, shortlist) = (file.language, Shortlist::new(file.language, typed));
    let is_declared_here = |name: Name| file.bindings.iter().any(|it| it.name == name && it.is_written());
    let is_capitalised = |name: &str| name.starts_with(char::is_uppercase);
    let without_numbers = |name: &str| name.trim_matches('_').replace(char::is_numeric, "");
    let near = resolver.name_index().names(&shortlist).filter(|&(name, counts)| {
        if !shortlist.is_within(&name, 1)
            || is_capitalised(typed) != is_capitalised(&name)
            || without_numbers(typed) == without_numbers(&name)
        {
            return false;
        }
        let is_compound = parts(&name).count() > 1;
        let is_garbled = has_stray_word && is_misspelling(language, typed, &name);
        match is_link {
            true if is_garbled => counts.occurrences > 0,
            true => is_compound && (is_declared_here(name) || is_restyled(typed, &name) && counts.as_export > 0),
            false => is_garbled && (is_in_file(file, &name) || is_compound && counts.is_declared()),
        }
    });
    let mut near: Vec<&str> = near.map(|(name, _)| name.as_str()).collect();
    near.sort_unstable();
    near
}

fn is_in_file(file: &File, name: &str) -> bool {
    Name::from_existing(name).is_some_and(|name| file.words.counts.contains_key(&name))
}

fn whole_words(text: &str, word: &str) -> usize {
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    let is_whole =
        |&(at, _): &(usize, &str)| !text[..at].ends_with(is_part) && !text[at + word.len()..].starts_with(is_part);
    text.match_indices(word).filter(is_whole).count()
}
