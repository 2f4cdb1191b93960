//! Words that people bring along from other languages.

use crate::Language;

/// Each word of `language` that has a foreign twin, with that twin.
pub fn aliases(language: Language) -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = language.profile().aliases.lines().filter_map(|row| row.split_once(": "));
    rows.flat_map(|(meant, foreign)| foreign.split(' ').map(move |typed| (meant, typed)))
}
