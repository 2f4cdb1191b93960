//! Whether one name is a garbled form of another, or a name that someone could choose beside it.

use crate::Language;
use crate::correct::{ProseModel, parts};
use crate::resolve::Vocabulary;

/// A word that so many packages have in their names is jargon or an abbreviation.
pub const MIN_PACKAGES: u8 = 4;
const ENDINGS: &[&str] = &["s", "es", "d", "ed", "ing"];

/// The words of a name, in lower case and without its numbers.
pub fn words(name: &str) -> impl Iterator<Item = String> {
    parts(name).filter(|part| !part.starts_with(char::is_numeric)).map(str::to_lowercase)
}

/// Whether the names differ only in case and separators.
pub fn is_restyled(one: &str, other: &str) -> bool {
    let letters = |name| parts(name).flat_map(str::chars).flat_map(char::to_lowercase);
    letters(one).eq(letters(other))
}

/// Whether one is the other with an ending, as `counts` and `sorted` are.
pub fn is_inflected(one: &str, other: &str) -> bool {
    let extends = |long: &str, short: &str| long.strip_prefix(short).is_some_and(|ending| ENDINGS.contains(&ending));
    extends(one, other) || extends(other, one)
}

/// Whether `typed` has a letter before one of the words of `name`, as `istartswith` and `cjellyfish` have.
pub fn is_prefixed(typed: &str, name: &str) -> bool {
    parts(typed).zip(parts(name)).any(|(typed, word)| word.len() > 3 && typed.get(1..) == Some(word))
}

/// Whether `typed` has a word that `meant` lacks, and that nobody would choose: it is no word, nor one of theirs in
/// another number.
pub fn is_misspelling(language: Language, typed: &str, meant: &str) -> bool {
    let theirs: Vec<String> = words(meant).collect();
    let is_theirs = |word: &str| {
        let forms = [Some(word), word.strip_suffix('s')];
        theirs.iter().any(|it| forms.contains(&Some(it)) || it.strip_suffix('s') == Some(word))
    };
    let is_word = |word: &str| {
        ProseModel::english().rarity(word).is_some()
            || Vocabulary::of(language).popularity(word).as_part >= MIN_PACKAGES
    };
    !is_restyled(typed, meant) && words(typed).any(|word| word.len() > 2 && !is_theirs(&word) && !is_word(&word))
}
