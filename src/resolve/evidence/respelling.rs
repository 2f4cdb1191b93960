//! Candidates for a name that nothing lists: the same name, with its one unknown word put right.

use super::candidates::Candidates;
use crate::correct::{Feature, Shortlist, Symbol, parts};
use crate::resolve::Vocabulary;
use crate::syntax::Name;

/// Shorter words are abbreviations as often as slips.
const MIN_WORD_LENGTH: usize = 4;
/// A word is offered if this many training packages have it in their names.
const MIN_PACKAGES: u8 = 4;
const MAX_WORDS: usize = 3;

impl Candidates<'_, '_> {
    /// Offers `delete_dir` for `deleste_dir`, although no table has either.
    pub fn add_respelled(&mut self) {
        let (checker, typed) = (self.checker, self.typed.0);
        let mut unknown = parts(typed).filter(|part| !checker.reads_as_words(part));
        let (Some(part), None) = (unknown.next(), unknown.next()) else { return };
        let is_acronym = part.len() == MIN_WORD_LENGTH && !part.contains(char::is_lowercase);
        if is_acronym || part.len() < MIN_WORD_LENGTH || part.len() == typed.len() || !part.is_ascii() {
            return;
        }
        let (language, word) = (checker.file.language, part.to_lowercase());
        let shortlist = Shortlist::new(language, &word);
        let known = Vocabulary::of(language).names(&shortlist);
        let mut near: Vec<_> =
            known.filter(|(it, use_)| use_.as_part >= MIN_PACKAGES && shortlist.is_within(it, 1)).collect();
        near.sort_by_key(|(_, popularity)| std::cmp::Reverse(popularity.as_part));
        let start = part.as_ptr() as usize - typed.as_ptr() as usize;
        for (word, popularity) in near.into_iter().take(MAX_WORDS) {
            let name = [&typed[..start], &in_case_of(part, word), &typed[start + part.len()..]].concat();
            let symbol = Symbol { name: Name::from(&name).as_str(), is_remote: true, ..Symbol::default() };
            if let Some(at) = self.add(symbol, Feature::Respelled) {
                self.symbols[at].features.count(Feature::WordPackageCount, popularity.as_part);
            }
        }
    }
}

pub(super) fn in_case_of(typed: &str, word: &str) -> String {
    match (typed.starts_with(char::is_uppercase), typed.contains(char::is_lowercase)) {
        (true, true) => word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect(),
        (true, false) => word.to_uppercase(),
        (false, _) => word.to_owned(),
    }
}
