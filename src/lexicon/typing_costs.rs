use std::borrow::Cow;
use std::sync::LazyLock;

use super::characters::lower_case;
use super::{EditCosts, Site};
use crate::stored::{Format, FormatError};
use crate::wfst::Label;

const FORMAT: Format = Format::new(*b"edit", 1);
const SHIPPED: &[u8] = include_bytes!("../../corpora/models/typing-costs.bin");

/// The characters that have costs of their own. The last two stand for all others: one alone, or two that differ.
const KEYS: &str = "abcdefghijklmnopqrstuvwxyz0123456789_βγ";
const KEY_COUNT: usize = 39;
const OTHER: usize = KEY_COUNT - 2;
const SLIPS: [Slip; 4] = [Slip::Dropped, Slip::Added, Slip::Replaced, Slip::Swapped];
/// Within the word, first, last, and both.
const PLACES: usize = 4;
const TABLE_LEN: usize = SLIPS.len() * PLACES * KEY_COUNT * KEY_COUNT;
const STEPS_PER_NAT: f32 = 16.0;
/// What a wrong key costs on top when its case is wrong as well.
const WRONG_SHIFT: f32 = 1.5;

#[derive(Clone, Copy)]
enum Slip {
    Dropped,
    Added,
    Replaced,
    Swapped,
}

/// The costs of slips at a keyboard, for labels that are [characters](super::labels).
///
/// A cost is in nats: `-ln P(slip | meant)`, given that the word was mistyped at all. How often words are mistyped is
/// for the caller to add.
#[derive(Clone)]
pub struct TypingCosts {
    /// By slip, place and two keys: the previous one and the dropped or added one, or else the two involved.
    table: Cow<'static, [u8]>,
}

impl TypingCosts {
    /// The costs learned from real misspellings of English words, on a QWERTY keyboard.
    pub fn shipped() -> &'static Self {
        static COSTS: LazyLock<TypingCosts> = LazyLock::new(|| TypingCosts {
            table: Cow::Borrowed(FORMAT.open_embedded(SHIPPED).expect("a test opens the embedded costs")),
        });
        &COSTS
    }

    /// Samples `costs` into a table, in steps of 1/16 nat up to 16.
    ///
    /// ASCII letters, digits and `_` keep their own costs, and all other characters share those of a Greek letter.
    /// Upper case costs as lower case does, and a wrong accent as a wrong case.
    pub fn tabulate(costs: &impl EditCosts) -> Self {
        let mut table = Vec::with_capacity(TABLE_LEN);
        for slip in SLIPS {
            for place in 0..PLACES {
                let site = |previous: char| Site::new((place & 1 == 0).then_some(previous.into()), place & 2 != 0);
                for (a, b) in KEYS.chars().flat_map(|a| KEYS.chars().map(move |b| (a, b))) {
                    let cost = match slip {
                        Slip::Dropped => costs.dropped(b.into(), site(a)),
                        Slip::Added => costs.added(b.into(), site(a)),
                        Slip::Replaced | Slip::Swapped if a == b => {
                            let letter = if a.is_ascii_lowercase() { a } else { 'a' };
                            costs.replaced(letter.to_ascii_uppercase().into(), letter.into(), site('β'))
                        }
                        Slip::Replaced => costs.replaced(a.into(), b.into(), site('β')),
                        Slip::Swapped => costs.swapped(a.into(), b.into(), site('β')),
                    };
                    table.push((cost * STEPS_PER_NAT).round() as u8);
                }
            }
        }
        Self { table: Cow::Owned(table) }
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote.
    pub fn from_bytes(file: &[u8]) -> Result<Self, FormatError> {
        let table = FORMAT.open(file)?;
        if table.len() == TABLE_LEN {
            Ok(Self { table: Cow::Owned(table.to_vec()) })
        } else {
            Err(FormatError::Damaged)
        }
    }

    /// The costs as a versioned, checksummed file.
    pub fn to_bytes(&self) -> Vec<u8> {
        FORMAT.seal(&self.table)
    }

    #[inline]
    fn look_up(&self, slip: Slip, site: Site, a: Label, b: Label) -> f32 {
        let (a, b) = (plain(a), plain(b));
        let row = key(a);
        let column = if row == OTHER && key(b) == OTHER && a != b { OTHER + 1 } else { key(b) };
        let place = usize::from(site.first()) | usize::from(site.last) << 1;
        f32::from(self.table[((slip as usize * PLACES + place) * KEY_COUNT + row) * KEY_COUNT + column]) / STEPS_PER_NAT
    }
}

impl std::fmt::Debug for TypingCosts {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("TypingCosts").finish_non_exhaustive()
    }
}

impl EditCosts for TypingCosts {
    #[inline]
    fn dropped(&self, meant: Label, site: Site) -> f32 {
        self.look_up(Slip::Dropped, site, site.previous.unwrap_or_default(), meant)
    }

    #[inline]
    fn added(&self, typed: Label, site: Site) -> f32 {
        self.look_up(Slip::Added, site, site.previous.unwrap_or_default(), typed)
    }

    #[inline]
    fn replaced(&self, typed: Label, meant: Label, site: Site) -> f32 {
        let is_upper = |label| char::from_u32(label).is_some_and(char::is_uppercase);
        let wrong_shift = is_upper(typed) != is_upper(meant) && plain(typed) != plain(meant);
        self.look_up(Slip::Replaced, site, typed, meant) + if wrong_shift { WRONG_SHIFT } else { 0.0 }
    }

    #[inline]
    fn swapped(&self, first: Label, second: Label, site: Site) -> f32 {
        self.look_up(Slip::Swapped, site, first, second)
    }
}

/// The character without its case, or the accents of western European languages.
#[inline]
fn plain(label: Label) -> char {
    match lower_case(char::from_u32(label).unwrap_or_default()) {
        ascii @ '\0'..='\x7f' => ascii,
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' | 'ø' => 'o',
        'ù'..='ü' => 'u',
        'ý' | 'ÿ' => 'y',
        other => other,
    }
}

/// The position of `c` in [`KEYS`].
#[inline]
fn key(c: char) -> usize {
    match c {
        'a'..='z' => c as usize - 'a' as usize,
        '0'..='9' => 26 + c as usize - '0' as usize,
        '_' => 36,
        _ => OTHER,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_file_is_whole() {
        assert_eq!(TypingCosts::from_bytes(SHIPPED).unwrap().table, TypingCosts::shipped().table);
    }

    #[test]
    fn keys_are_numbered_in_the_order_they_are_sampled() {
        assert_eq!(KEYS.chars().count(), KEY_COUNT);
        assert!(KEYS.chars().map(key).take(OTHER + 1).eq(0..=OTHER));
    }
}
