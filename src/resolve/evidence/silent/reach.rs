//! How far an orphan may be from its twin.

use crate::correct::{ProseModel, Shortlist, Symbol};
use crate::resolve::ReferenceChecker;
use crate::resolve::evidence::similarity::{MIN_PACKAGES, is_inflected, is_restyled, words};

/// A name with fewer letters has only one edit between it and its twin.
const MIN_LETTERS_FOR_TWO_EDITS: usize = 7;
/// A shorter name is a code or an abbreviation. One letter more is asked where nothing ties it to its twin.
const MIN_LETTERS: usize = 4;
const MIN_LETTERS_FOR_A_LONE_SLIP: usize = 5;
/// A twin is well used if the project has it so often where a slip would be silent.
pub const WELL_USED: i32 = 3;

/// The more that ties the two together, the further. Each takes in those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// It has a word that nobody would choose.
    Garbled,
    /// One edit has made a word that programmers do not use, however short.
    Odd,
    /// That edit may be at either end, or it is the twin in another style.
    Restyled,
    /// It is the twin in another number, or another word one edit away.
    Variant,
    /// It lacks a word of the twin.
    Shortened,
    /// It is any one edit away, or garbled and two, however short it is.
    Near,
    /// Anything that the corrector finds plausible.
    Any,
}

/// A name and its twin, in lower case and without separators.
struct Letters {
    own: Vec<u8>,
    twin: Vec<u8>,
}

impl Letters {
    fn of(typed: &str, twin: &str) -> Letters {
        let [own, twin] = [typed, twin].map(|name| name.replace(['_', '-'], "").to_ascii_lowercase().into_bytes());
        Letters { own, twin }
    }

    /// People tell names apart by their first letter.
    fn start_alike(&self) -> bool {
        let Letters { own, twin } = self;
        own.first() == twin.first() || own.first() == twin.get(1) && own.get(1) == twin.first()
    }

    fn are_shuffled(&self) -> bool {
        let [mut own, mut twin] = [self.own.clone(), self.twin.clone()];
        own.sort_unstable();
        twin.sort_unstable();
        own == twin
    }
}

impl ReferenceChecker<'_, '_> {
    pub(super) fn is_within_reach(&self, typed: &str, twin: &Symbol, shortlist: &Shortlist, reach: Reach) -> bool {
        let digits = |name: &str| name.bytes().filter(u8::is_ascii_digit).collect::<Vec<_>>();
        let (letters, is_garbled) = (Letters::of(typed, twin.name), self.is_garbled(typed));
        // Beside a garbled twin, it is the twin that is wrong.
        let is_twin_sound = || is_garbled || !self.is_garbled(twin.name);
        let is_one_edit = letters.own != letters.twin && shortlist.is_within(twin.name, 1);
        digits(typed) == digits(twin.name)
            && (reach == Reach::Any || !lacks_a_word_at_its_end(twin.name, typed))
            && (reach == Reach::Any
                || is_garbled && self.is_slip(typed, twin, &letters, shortlist)
                || reach >= Reach::Odd && is_one_edit && self.is_odd_slip(typed, twin.name, &letters, reach)
                || reach >= Reach::Restyled && is_in_another_style(typed, twin.name) && is_twin_sound()
                || reach >= Reach::Variant && is_variant(typed, twin.name, is_one_edit) && is_twin_sound()
                || reach >= Reach::Shortened && lacks_a_word(typed, twin.name)
                || reach >= Reach::Near && shortlist.is_within(twin.name, 1 + u32::from(is_garbled)))
    }

    /// Whether a garbled name is near enough to its twin. People add a few letters to a name to make another, and run
    /// words together on purpose.
    fn is_slip(&self, typed: &str, twin: &Symbol, letters: &Letters, shortlist: &Shortlist) -> bool {
        let length = typed.bytes().filter(u8::is_ascii_alphabetic).count();
        let is_long_enough = match twin.is_remote {
            true => length >= MIN_LETTERS_FOR_A_LONE_SLIP,
            false => length >= MIN_LETTERS || letters.are_shuffled(),
        };
        let is_run_together =
            words(typed).any(|word| is_plain_compound(&word) && !words(twin.name).any(|it| it == word));
        let is_compound = || words(typed).any(|word| !self.reads_as_words(&word) && self.is_two_words(&word));
        let is_extended = letters.own.starts_with(&letters.twin) || letters.own.ends_with(&letters.twin);
        let may_be_two_edits = length >= MIN_LETTERS_FOR_TWO_EDITS && !is_extended;
        is_long_enough
            && !is_run_together
            && letters.start_alike()
            && letters.own != letters.twin
            && (shortlist.is_within(twin.name, 1)
                || may_be_two_edits && shortlist.is_within(twin.name, 2) && !is_compound())
    }

    fn is_two_words(&self, word: &str) -> bool {
        let mut halves = (3..word.len().saturating_sub(1)).filter_map(|at| word.split_at_checked(at));
        halves.any(|(first, second)| self.reads_as_words(first) && self.reads_as_words(second))
    }

    /// Whether hardly any code has the word in its names, be it English or not.
    pub(super) fn is_odd(&self, word: &str) -> bool {
        word.len() > 2
            && self.popularity(word).as_part < MIN_PACKAGES
            && self.resolver.name_index().names_with_part(word) <= 2
    }

    /// For a name that is one edit from its twin. An English word may well be chosen, so it counts only if it is what a
    /// lost or swapped letter leaves.
    fn is_odd_slip(&self, typed: &str, twin: &str, letters: &Letters, reach: Reach) -> bool {
        let Some(word) = words(typed).find(|word| !words(twin).any(|it| it == *word) && self.is_odd(word)) else {
            return false;
        };
        let is_shorter = letters.own.len() < letters.twin.len();
        let is_cut = letters.twin.starts_with(&letters.own) || letters.twin.ends_with(&letters.own);
        let is_english = ProseModel::english().rarity(&word).is_some() || is_plain_compound(&word);
        let is_near_enough = match (is_english, is_cut) {
            (_, true) if reach >= Reach::Restyled => true,
            (true, _) => !is_cut && (is_shorter || letters.are_shuffled()),
            (false, _) => letters.start_alike(),
        };
        is_near_enough && letters.twin.len() >= MIN_LETTERS && !is_inflected(typed, twin) && !self.is_garbled(twin)
    }
}

/// Whether it is two English words in a row, as `savefile` is.
fn is_plain_compound(word: &str) -> bool {
    let is_english = |word: &str| ProseModel::english().rarity(word).is_some();
    let mut halves = (MIN_LETTERS..=word.len().saturating_sub(MIN_LETTERS)).filter_map(|at| word.split_at_checked(at));
    !is_english(word) && halves.any(|(first, second)| is_english(first) && is_english(second))
}

fn is_in_another_style(typed: &str, twin: &str) -> bool {
    [typed, twin].iter().any(|name| name.trim_matches('_').len() >= MIN_LETTERS) && is_restyled(typed, twin)
}

fn is_variant(typed: &str, twin: &str, is_one_edit: bool) -> bool {
    let [own, other] = [typed, twin].map(|name| name.trim_matches('_'));
    let is_other_word = is_one_edit && (words(own).count() == words(other).count() || other.starts_with(own));
    own.len().max(other.len()) >= MIN_LETTERS
        && (is_inflected(own, other) || is_other_word && own.get(..1) == other.get(..1) && other.len() > MIN_LETTERS)
}

fn lacks_a_word(typed: &str, twin: &str) -> bool {
    let (own, other): (Vec<_>, Vec<_>) = (words(typed).collect(), words(twin).collect());
    own.len() > 1 && own.len() + 1 == other.len() && own.iter().all(|word| other.contains(word))
}

/// As `cover` lacks the `i` of `cover_i`, which no slip of a finger adds.
fn lacks_a_word_at_its_end(short: &str, long: &str) -> bool {
    long.strip_prefix(short)
        .is_some_and(|rest| rest.len() > 1 && rest.starts_with(['_', '-']) && words(rest).next().is_some())
}
