//! Cuts thousands of names down to the few that are worth composing with the edit transducers.

use super::aliases::aliases;
use super::parts::{parts, squashed};
use crate::Language;
use crate::lexicon::{Prefilter, Signature, has_at_most, sift};

/// A name's letters and words as bit sets.
#[derive(Clone, Copy, Debug)]
struct Fingerprint {
    letters: Signature,
    words: u64,
    word_count: usize,
}

impl Fingerprint {
    fn of(name: &str) -> Fingerprint {
        let bit = |part: &str| {
            let hash = |hash: u32, byte: u8| (hash ^ u32::from(byte.to_ascii_lowercase())).wrapping_mul(0x9e37_79b1);
            1 << (part.bytes().fold(0, hash) >> 26)
        };
        let letters = if name.is_ascii() {
            Signature::of_characters(name.bytes().filter(u8::is_ascii_alphanumeric).map(char::from))
        } else {
            Signature::of(&squashed(name))
        };
        let (words, word_count) = parts(name).fold((0, 0), |(words, count), part| (words | bit(part), count + 1));
        Fingerprint { letters, words, word_count }
    }
}

/// The fingerprints of a large set of names.
#[derive(Debug, Default)]
pub struct Fingerprints {
    /// The letters of each, apart from the rest so that a scan reads little else.
    letters: Vec<u32>,
    whole: Vec<Fingerprint>,
}

impl Fingerprints {
    /// Adds the fingerprint of `name` at the end.
    pub fn push(&mut self, name: &str) {
        let fingerprint = Fingerprint::of(name);
        self.letters.push(fingerprint.letters.characters);
        self.whole.push(fingerprint);
    }

    /// Puts the last one in place of that at `position`.
    pub fn swap_remove(&mut self, position: usize) {
        self.letters.swap_remove(position);
        self.whole.swap_remove(position);
    }

    /// The positions of the names that have just the token's letters, in any order and number.
    pub fn with_same_letters(&self, shortlist: &Shortlist) -> Vec<usize> {
        sift(&self.letters, |letters| letters == shortlist.fingerprint.letters.characters)
    }

    /// The positions of all the names that pass [`Shortlist::matches_remote`], and of a few more.
    pub fn near(&self, shortlist: &Shortlist) -> Vec<usize> {
        let (typed, edits, words) = (shortlist.fingerprint, shortlist.remote_edits(), shortlist.words.len());
        let mut near = sift(&self.letters, |letters| {
            let (lost, gained) = (typed.letters.characters & !letters, letters & !typed.letters.characters);
            (words > 1) & (lost == 0) | has_at_most(lost, edits) & has_at_most(gained, edits)
        });
        near.retain(|&at| {
            let fingerprint = self.whole[at];
            let has_every_word = typed.words & !fingerprint.words == 0 && fingerprint.word_count <= words + 1;
            has_every_word && words > 1 || typed.letters.is_within(fingerprint.letters, edits)
        });
        near
    }
}

/// How a name relates to the typed one.
#[derive(Clone, Copy, Debug, Default)]
pub struct MatchKind {
    pub by_letters: bool,
    pub by_parts: bool,
    pub by_alias: bool,
}

/// Tells which names could be what one token was meant as.
pub struct Shortlist {
    fingerprint: Fingerprint,
    letters: Prefilter,
    length: usize,
    words: Vec<String>,
    aliases: Vec<&'static str>,
}

impl Shortlist {
    /// The shortlist for `typed`.
    pub fn new(language: Language, typed: &str) -> Shortlist {
        let letters = squashed(typed);
        Shortlist {
            fingerprint: Fingerprint::of(typed),
            letters: Prefilter::new(&letters),
            length: letters.chars().count(),
            words: parts(typed).map(str::to_lowercase).collect(),
            aliases: aliases(language).filter(|&(_, foreign)| foreign == typed).map(|(meant, _)| meant).collect(),
        }
    }

    /// The words of this language that the token is a foreign twin of.
    pub fn aliases(&self) -> &[&'static str] {
        &self.aliases
    }

    /// Whether a name that is in scope, or a member of the receiver, is a candidate.
    pub fn matches(&self, name: &str) -> bool {
        let match_kind = self.match_kind(name);
        match_kind.by_letters || match_kind.by_parts || match_kind.by_alias
    }

    pub(super) fn match_kind(&self, name: &str) -> MatchKind {
        let edits = match self.length {
            0..=1 => 0,
            2 => u32::from(name.len() > 2 || Fingerprint::of(name).letters == self.fingerprint.letters),
            3..=4 => 1,
            5..=11 => 2,
            _ => 3,
        };
        let found = self.shared_words(name);
        let shared = |words: usize| {
            let (most, fewest) = (words.max(self.words.len()), words.min(self.words.len()));
            // One word may differ, or two be missing from a long name.
            let needed = if words > self.words.len() + 1 { fewest.max(2) } else { (most - 1).max(1) };
            most <= fewest + 2 && found >= needed
        };
        MatchKind {
            by_letters: self.is_within(name, edits),
            by_parts: self.length > 2 && found > 0 && shared(parts(name).count()),
            by_alias: self.aliases.contains(&name),
        }
    }

    /// Whether a name that is only known to exist somewhere is a candidate. It has to be nearer.
    pub fn matches_remote(&self, name: &str) -> bool {
        let count = self.words.len();
        self.is_within(name, self.remote_edits())
            || count > 1 && self.shared_words(name) == count && parts(name).count() <= count + 1
    }

    #[inline]
    fn remote_edits(&self) -> u32 {
        match self.length {
            0..=2 => 0,
            3..=5 => 1,
            _ => 2,
        }
    }

    /// Whether the letters of a name are at most so many edits from the token's.
    pub fn is_within(&self, name: &str, edits: u32) -> bool {
        let is_long_enough = name.len() + edits as usize >= self.length;
        let is_short_enough = || name.chars().filter(|c| c.is_alphanumeric()).count() <= self.length + edits as usize;
        self.length > 0
            && is_long_enough
            && is_short_enough()
            && self.letters.distance(&squashed(name), edits).is_some()
    }

    fn shared_words(&self, name: &str) -> usize {
        // Most names do not even hold the letters in a row, which is quicker to see than their words.
        let holds = |word: &str| name.as_bytes().windows(word.len()).any(|it| it.eq_ignore_ascii_case(word.as_bytes()));
        self.words.iter().filter(|word| holds(word) && parts(name).any(|part| part.eq_ignore_ascii_case(word))).count()
    }
}
