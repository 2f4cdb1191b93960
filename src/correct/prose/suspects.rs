//! Which words of a sentence are worth a search for what else they may be.

use super::evidence::{Line, Usage};
use super::{Certainty, Source, Standing, TokenKind, WordFeature};

/// Shorter unknown words are symbols and abbreviations.
const MIN_LENGTH: usize = 3;
/// The same for one of several parts of a name, and for a name of one part.
const MIN_PART_LENGTH: usize = 4;
const MIN_NAME_LENGTH: usize = 5;
/// A part this long is seldom an abbreviation, and needs less evidence.
const MIN_LONG_PART_LENGTH: usize = 8;
/// A shorter capitalised word inside a sentence is a name far more often than a slip.
const MIN_CAPITALISED_LENGTH: usize = 6;
/// A longer well-known misspelling is hardly someone's name.
const MAX_SURNAME_LENGTH: usize = 7;
/// A word that no more packages have in their names is out of place in one, as `manger` is.
const MAX_PACKAGES_OF_ODD_PART: u8 = 2;

impl Line<'_> {
    /// Why the word at `at` is suspect, as the sign of that sort of doubt.
    pub(super) fn suspicion(&self, at: usize, usage: &dyn Fn(&str) -> Usage) -> Option<WordFeature> {
        let (token, marks) = (&self.tokens[at], self.marks(at));
        if !matches!(token.kind, TokenKind::Word | TokenKind::Given) {
            return None;
        }
        let word = self.stem(at).0;
        if marks.is_settled() {
            let is_odd_part = self.source == Source::Name
                && word.len() >= MIN_NAME_LENGTH
                && marks.in_names <= MAX_PACKAGES_OF_ODD_PART;
            return (is_odd_part && !usage(word).is_established(self.source)).then_some(WordFeature::WordInName);
        }
        let (sort, min_length) = match (token.kind, self.source) {
            (TokenKind::Given, _) if token.is_title_case() => (WordFeature::UnknownCapitalised, MIN_CAPITALISED_LENGTH),
            (_, Source::Prose) => (WordFeature::UnknownInProse, MIN_LENGTH),
            (_, Source::Quoted) => (WordFeature::UnknownInString, MIN_LENGTH),
            (_, Source::Name) if word.len() >= MIN_LONG_PART_LENGTH => {
                (WordFeature::LongUnknownInName, MIN_NAME_LENGTH)
            }
            (_, Source::Name) if self.word_count() > 1 => (WordFeature::UnknownInName, MIN_PART_LENGTH),
            (_, Source::Name) => (WordFeature::UnknownInName, MIN_NAME_LENGTH),
        };
        let is_checked = token.kind == TokenKind::Word
            || sort == WordFeature::UnknownCapitalised
                && word.is_ascii()
                && self.word_count() > 1
                && marks.standing == Standing::NoWord;
        let is_established = || match usage(word) {
            // Many files may share a favourite slip, such as `teh`.
            used if self.model.misspelling(word).is_some() => Usage { files: 0, ..used }.is_established(self.source),
            used => used.is_established(self.source),
        };
        let is_unknown = || is_checked && !self.is_a_name(at) && !is_established();
        // A project's use of a word vouches for jargon, but only a package's name for a well-known misspelling.
        let is_suspect = match self.is_sure_misspelling(at) {
            true => !usage(word).is_dependency,
            false => word.len() >= min_length && is_unknown(),
        };
        let is_no_surname = || {
            word.len() > MAX_SURNAME_LENGTH
                && self.model.misspelling(word).is_some_and(|it| it.certainty == Certainty::Anywhere)
        };
        (is_suspect && (!self.is_in_full_name(at) || is_no_surname())).then_some(sort)
    }

    pub(super) fn is_sure_misspelling(&self, at: usize) -> bool {
        !self.marks(at).is_settled() && self.model.misspelling(self.stem(at).0).is_some_and(|it| it.is_sure())
    }

    fn word_count(&self) -> usize {
        self.tokens.iter().filter(|token| token.kind.is_word()).count()
    }

    /// The sentence's first word, if the shift key was let go one letter late in it: `THe`.
    pub(super) fn late_shift(&self, usage: &dyn Fn(&str) -> Usage) -> Option<String> {
        let first = self.tokens.first().filter(|it| it.kind == TokenKind::Code && self.source != Source::Name)?;
        let (head, tail) = first.text.split_at_checked(2)?;
        let has_shape = head.bytes().all(|byte| byte.is_ascii_uppercase())
            && tail.bytes().all(|byte| byte.is_ascii_lowercase())
            && !matches!(tail, "" | "s");
        let word = has_shape.then(|| first.text.to_ascii_lowercase())?;
        let marks = |word: &str| self.model.marks(self.model.label(word));
        // `TRust` and `SLice` may be a letter and a word.
        let is_prefixed =
            marks(&word[1..]).standing == Standing::Common && !self.model.is_small_word(self.model.label(&word));
        let is_slip = marks(&word).standing == Standing::Common
            && !is_prefixed
            && self.tokens.get(1).is_some_and(|next| next.kind == TokenKind::Word)
            && usage(first.text).as_identifier == 0;
        is_slip.then_some(word)
    }
}
