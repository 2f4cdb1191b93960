//! Unweighted tests that cut many names down to the few worth a weighted search. None rejects a name that
//! [`nearest`](super::nearest) would find within the same number of edits.

use super::characters::lower_case;

/// A text's length and the set of its characters, whatever their case. Keep one beside each name of a large set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Signature {
    pub(crate) characters: u32,
    pub(super) length: u32,
}

impl Signature {
    /// The signature of `text`.
    pub fn of(text: &str) -> Self {
        Self::of_characters(text.chars())
    }

    #[inline]
    pub(crate) fn of_characters(text: impl Iterator<Item = char>) -> Self {
        text.fold(Self::default(), |Self { characters, length }, c| {
            let bit = match lower_case(c) {
                letter @ 'a'..='z' => letter as u32 - 'a' as u32,
                '_' => 26,
                other => 27 + other as u32 % 5,
            };
            Self { characters: characters | 1 << bit, length: length.saturating_add(1) }
        })
    }

    /// Whether [`min_edits`](Self::min_edits) is at most `edits`. Faster, for small bounds.
    #[inline]
    pub fn is_within(self, other: Self, edits: u32) -> bool {
        // With no branches, a scan of many signatures mispredicts none.
        (self.length.abs_diff(other.length) <= edits)
            & has_at_most(self.characters & !other.characters, edits)
            & has_at_most(other.characters & !self.characters, edits)
    }

    /// The two texts are at least this many edits apart.
    #[inline]
    pub fn min_edits(self, other: Self) -> u32 {
        let lost = (self.characters & !other.characters).count_ones();
        let gained = (other.characters & !self.characters).count_ones();
        lost.max(gained).max(self.length.abs_diff(other.length))
    }
}

/// The positions of the items that pass a test which few do. Many are tested at once, so it should take no branch.
pub(crate) fn sift(items: &[u32], passes: impl Fn(u32) -> bool) -> Vec<usize> {
    const BATCH: usize = 16;
    let mut found = Vec::new();
    for (batch, items) in items.chunks(BATCH).enumerate() {
        let mut verdicts = [0; BATCH];
        verdicts.iter_mut().zip(items).for_each(|(verdict, &item)| *verdict = u8::from(passes(item)));
        let mut passed = u128::from_le_bytes(verdicts);
        while passed != 0 {
            found.push(batch * BATCH + passed.trailing_zeros() as usize / 8);
            passed &= passed - 1;
        }
    }
    found
}

/// Whether at most `count` bits are set. Plain x86-64 has no instruction that counts them.
#[inline]
pub(crate) fn has_at_most(bits: u32, count: u32) -> bool {
    if count > 2 {
        return bits.count_ones() <= count;
    }
    let without_one = |bits: u32, wanted: bool| bits & bits.wrapping_sub(u32::from(wanted));
    without_one(without_one(bits, count > 0), count > 1) == 0
}

/// A typed text, prepared for measuring its distance to many others.
///
/// ```
/// use meant::lexicon::Prefilter;
///
/// assert_eq!(Prefilter::new("lenght").distance("length", 2), Some(1));
/// assert_eq!(Prefilter::new("maxsize").distance("MAX_SIZE", 2), None);
/// assert_eq!(Prefilter::ignoring_case("maxsize").distance("MAX_SIZE", 2), Some(1));
/// ```
#[derive(Clone, Debug)]
pub struct Prefilter {
    typed: Vec<char>,
    /// For each ASCII character, the positions at which it was typed.
    positions: [u64; 128],
    ignore_case: bool,
}

impl Prefilter {
    /// Counts a change of case as an edit.
    pub fn new(typed: &str) -> Self {
        Self::prepare(typed.chars().collect(), false)
    }

    /// Does not count changes of case.
    pub fn ignoring_case(typed: &str) -> Self {
        Self::prepare(typed.chars().map(lower_case).collect(), true)
    }

    fn prepare(typed: Vec<char>, ignore_case: bool) -> Self {
        let mut positions = [0; 128];
        for (at, &c) in typed.iter().enumerate().take(64).filter(|(_, c)| c.is_ascii()) {
            positions[c as usize] |= 1 << at;
        }
        Self { typed, positions, ignore_case }
    }

    /// The fewest characters dropped, added, replaced or swapped with a neighbour that turn `candidate` into the
    /// typed text, if that is at most `max_edits`.
    pub fn distance(&self, candidate: &str, max_edits: u32) -> Option<u32> {
        let length = if candidate.is_ascii() { candidate.len() } else { candidate.chars().count() };
        if length.abs_diff(self.typed.len()) > max_edits as usize {
            return None;
        }
        let characters = candidate.chars().map(|c| if self.ignore_case { lower_case(c) } else { c });
        let distance = match self.typed.len() {
            0 => length,
            1..=64 => self.bit_parallel(characters, length, max_edits as usize)?,
            _ => self.banded(characters, max_edits as usize),
        };
        u32::try_from(distance).ok().filter(|&distance| distance <= max_edits)
    }

    /// Hyyrö's algorithm: a column of the distance table is held as the rows where it rises and where it falls.
    fn bit_parallel(&self, candidate: impl Iterator<Item = char>, length: usize, bound: usize) -> Option<usize> {
        let last_row = 1 << (self.typed.len() - 1);
        let (mut rises, mut falls, mut level, mut equal_before) = (u64::MAX, 0_u64, 0_u64, 0_u64);
        let mut distance = self.typed.len();
        for (at, c) in candidate.enumerate() {
            let equal = match self.positions.get(c as usize) {
                Some(&positions) => positions,
                None => self.typed.iter().rev().fold(0, |positions, &typed| positions << 1 | u64::from(typed == c)),
            };
            let swapped = (!level & equal) << 1 & equal_before;
            level = ((equal & rises).wrapping_add(rises) ^ rises) | equal | falls | swapped;
            let (grows, shrinks) = (falls | !(level | rises), level & rises);
            distance = distance + usize::from(grows & last_row != 0) - usize::from(shrinks & last_row != 0);
            if distance > bound.saturating_add(length - at - 1) {
                return None;
            }
            let grows = grows << 1 | 1;
            (rises, falls, equal_before) = (shrinks << 1 | !(level | grows), grows & level, equal);
        }
        Some(distance)
    }

    /// The distance table within `bound` of its diagonal, for texts longer than a machine word. Exact up to `bound`.
    fn banded(&self, candidate: impl Iterator<Item = char>, bound: usize) -> usize {
        const FAR: usize = usize::MAX / 2;
        let typed = &self.typed;
        let mut above: Vec<usize> = (0..=typed.len()).collect();
        let (mut row, mut two_above) = (vec![FAR; above.len()], vec![FAR; above.len()]);
        let mut before = None;
        for (i, c) in (1_usize..).zip(candidate) {
            let (from, to) = (i.saturating_sub(bound).max(1), i.saturating_add(bound).min(typed.len()));
            row[from - 1] = if from == 1 { i } else { FAR };
            for j in from..=to {
                row[j] = (above[j - 1] + usize::from(typed[j - 1] != c)).min(above[j] + 1).min(row[j - 1] + 1);
                if j > 1 && typed[j - 2] == c && Some(typed[j - 1]) == before {
                    row[j] = row[j].min(two_above[j - 2] + 1);
                }
            }
            (two_above, above, row, before) = (above, row, two_above, Some(c));
        }
        above[typed.len()]
    }
}
