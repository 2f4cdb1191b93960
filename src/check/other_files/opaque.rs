//! Text whose letters are no words: addresses, paths, hashes, ids and encoded data.

use super::english::is_english;
use super::well_known::Site;
use crate::correct::{Misspelling, parts};

/// Chance makes no word in a shorter run of base 64, unless it has digits.
const MIN_ENCODED_LENGTH: usize = 16;
/// The share of a name's letters that are in words.
const MIN_WORDY_SHARE: f32 = 0.6;
const ENDS: [char; 12] = [' ', '\t', '"', '\'', '`', '<', '>', '(', ')', '[', ']', ','];

pub fn is_opaque(site: &Site) -> bool {
    let (head, tail) = (site.before.rsplit(ENDS).next().unwrap_or(""), site.after.split(ENDS).next().unwrap_or(""));
    let chunk = [head, site.name, tail].concat();
    is_address(&chunk) || is_fragment(site) || is_encoded(head, site.name, tail)
}

/// A URL, a mail address, a host, or the name of a file or package.
fn is_address(chunk: &str) -> bool {
    let chunk = chunk.trim_end_matches(['.', ':', ';', '!', '?']);
    let has_extension = chunk.rsplit_once('.').is_some_and(|(stem, end)| {
        stem.ends_with(char::is_alphanumeric)
            && (1..=4).contains(&end.len())
            && end.bytes().all(|it| it.is_ascii_lowercase())
    });
    chunk.contains("://") || chunk.contains('@') || has_extension || chunk.contains('/') && chunk.contains('.')
}

/// Whether it is only part of a word: beside an entity, an escape, an apostrophe, or a pattern's brackets.
fn is_fragment(site: &Site) -> bool {
    let Site { before, name, after, .. } = *site;
    let joins = |mark: &str| {
        let is_before = before.strip_suffix(mark).is_some_and(|it| it.ends_with(char::is_alphabetic));
        let rest = after.strip_prefix(mark).filter(|it| !it.starts_with('s'));
        is_before || rest.is_some_and(|it| it.starts_with(char::is_alphabetic))
    };
    let is_after_escape = before.ends_with(['\\', '%']) && name.contains(|c: char| c.is_ascii_digit());
    let is_pattern = before.ends_with(']') || after.starts_with(['[', '*']) || after.starts_with("\\u") || after == "-";
    ["'", "’", "&"].into_iter().any(joins)
        || before.ends_with(';') && before.contains('&')
        || is_after_escape
        || is_pattern
}

fn is_encoded(head: &str, name: &str, tail: &str) -> bool {
    let is_other = |c: char| !c.is_ascii_alphanumeric() && !"+/".contains(c);
    let run = [head.rsplit(is_other).next().unwrap_or(""), name, tail.split(is_other).next().unwrap_or("")].concat();
    let has_inner_digit = run.trim_end_matches(|c: char| c.is_ascii_digit()).contains(|c: char| c.is_ascii_digit());
    let is_word = |part: &&str| part.len() >= 3 && (is_english(part) || Misspelling::of(part).is_some());
    let is_wordy = || {
        let in_words: usize = parts(&run).filter(is_word).map(str::len).sum();
        in_words as f32 >= MIN_WORDY_SHARE * parts(&run).map(str::len).sum::<usize>() as f32
    };
    !name.contains('_') && (run.len() >= MIN_ENCODED_LENGTH || has_inner_digit) && !is_wordy()
}
