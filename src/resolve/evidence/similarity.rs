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

/// Whether both have the same words, each in a convention of its own: `user_name`, `user-name`, `userName` or `USER_NAME`.
pub fn is_in_another_convention(one: &str, other: &str) -> bool {
    let convention =
        |name: &str| (name.trim_matches('_').contains('_'), name.contains('-'), name.contains(char::is_lowercase));
    words(one).nth(1).is_some() && words(one).eq(words(other)) && convention(one) != convention(other)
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

/// Whether `typed` has a word that `meant` lacks, and that nobody would choose.
pub fn is_misspelling(language: Language, typed: &str, meant: &str) -> bool {
    non_words(language, typed, meant).next().is_some()
}

/// Whether that word is also too long for an abbreviation, and no word with something before it, as `noclose` is.
pub fn is_plain_misspelling(language: Language, typed: &str, meant: &str) -> bool {
    const MIN_LENGTH: usize = 5;
    let is_ending = |end: &str| end.len() >= MIN_LENGTH - 1 && is_common(language, end);
    let ends_in_a_word = |word: &str| (1..word.len()).filter_map(|at| word.get(at..)).any(is_ending);
    non_words(language, typed, meant).any(|word| word.len() >= MIN_LENGTH && !ends_in_a_word(&word))
}

/// The words of `typed` that are no words, nor those of `meant` in another number.
fn non_words(language: Language, typed: &str, meant: &str) -> impl Iterator<Item = String> {
    let (theirs, is_restyled): (Vec<String>, _) = (words(meant).collect(), is_restyled(typed, meant));
    let is_theirs = move |word: &str| {
        let forms = [Some(word), word.strip_suffix('s')];
        theirs.iter().any(|it| forms.contains(&Some(it)) || it.strip_suffix('s') == Some(word))
    };
    let is_word = move |word: &str| ProseModel::english().rarity(word).is_some() || is_common(language, word);
    words(typed).filter(move |word| !is_restyled && word.len() > 2 && !is_theirs(word) && !is_word(word))
}

fn is_common(language: Language, word: &str) -> bool {
    Vocabulary::of(language).popularity(word).as_part >= MIN_PACKAGES
}
