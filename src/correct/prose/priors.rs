//! Log odds that are set by hand, for what the network cannot learn from planted slips. They can get a word reported or
//! reorder its fixes, but never make a fix sure enough to be applied.

use super::spellings::is_vowel;

/// People write what they hear, and that is how a misspelling gets on a list: `devide` is `divide`, not `device`.
const SOUND_ALIKE_ODDS: f32 = 2.5;
const ONE_EDIT_ODDS: f32 = 1.5;
/// A listed spelling of this length is seldom an abbreviation.
const MIN_LISTED_LENGTH: usize = 6;
const LONG_LISTED_ODDS: f32 = 2.5;
/// Coinages and abbreviations change a word's ends, so a difference in the middle of a long one is a slip.
const MIN_INNER_SLIP_LENGTH: usize = 7;
const INNER_SLIP_ODDS: f32 = 1.25;
/// The same, if the file has the fix beside the same neighbour: `on_demand` for `on_demenad`.
const ATTESTED_ODDS: f32 = 4.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Prior {
    /// For this fix against the other fixes.
    pub among_fixes: f32,
    /// For this fix against the word as typed.
    pub against_typed: f32,
}

impl Prior {
    /// For a fix that the list of well-known misspellings gives.
    pub(super) fn of_listed(typed: &str, fix: &str) -> Prior {
        let odds = |holds: bool, odds: f32| if holds { odds } else { 0.0 };
        Prior {
            among_fixes: odds(sounds_alike(typed, fix), SOUND_ALIKE_ODDS)
                + odds(is_one_edit(typed, fix), ONE_EDIT_ODDS),
            against_typed: odds(typed.len() >= MIN_LISTED_LENGTH, LONG_LISTED_ODDS),
        }
    }

    /// For any other. It is attested if the file has it beside a neighbour of the typed word.
    pub(super) fn of_unlisted(typed: &str, fix: &str, is_attested: bool) -> Prior {
        let (head, tail) = shared_ends(typed.as_bytes(), fix.as_bytes());
        let against_typed = match () {
            () if typed.len() < MIN_INNER_SLIP_LENGTH || head < 2 || tail == 0 || fix.contains(' ') => 0.0,
            // `writeable` and `parseable` are variants.
            () if typed.ends_with("eable") => 0.0,
            () if is_attested && typed.len().abs_diff(fix.len()) <= 1 => ATTESTED_ODDS,
            () if tail >= 2 => INNER_SLIP_ODDS,
            () => 0.0,
        };
        Prior { among_fixes: 0.0, against_typed }
    }
}

/// How many letters two words share at their start, and how many of the others at their end.
fn shared_ends(a: &[u8], b: &[u8]) -> (usize, usize) {
    let head = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    (head, a[head..].iter().rev().zip(b[head..].iter().rev()).take_while(|(a, b)| a == b).count())
}

fn is_one_edit(typed: &str, fix: &str) -> bool {
    let (head, tail) = shared_ends(typed.as_bytes(), fix.as_bytes());
    match [typed, fix].map(|word| &word.as_bytes()[head..word.len() - tail]) {
        [[a, b], [c, d]] => (a, b) == (d, c),
        [typed, fix] => typed.len() <= 1 && fix.len() <= 1,
    }
}

/// Whether they differ only in doubled letters, and in vowels after the first letter.
fn sounds_alike(typed: &str, fix: &str) -> bool {
    let skeleton = |word: &str| {
        let mut letters: Vec<char> = word.chars().collect();
        letters.dedup();
        Vec::from_iter(letters.into_iter().enumerate().filter(|&(at, it)| at == 0 || !is_vowel(it)).map(|(_, it)| it))
    };
    skeleton(typed) == skeleton(fix)
}
