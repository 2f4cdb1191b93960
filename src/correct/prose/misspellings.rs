//! The well-known misspellings, each with its corrections. The table is searched in place.

use std::cmp::Ordering;
use std::sync::LazyLock;

use super::ProseModel;
use super::sentence::restyle;
use crate::stored::Format;

/// The number of blocks and the offset of each, as little-endian `u32`s, and then the entries in order.
///
/// An entry is how many letters it shares with the one before in its block, its other letters, its fixes, and
/// [`END`] plus its certainty. A fix is [`HEAD`] plus how many of the entry's first letters it keeps, its own letters,
/// and [`TAIL`] plus how many of the last.
const FORMAT: Format = Format::new(*b"miss", 1);
const FILE: &[u8] = include_bytes!("../../../corpora/models/english-misspellings.bin");
const HEAD: u8 = 128;
const TAIL: u8 = 160;
const END: u8 = 192;

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    FORMAT.open_embedded(FILE).ok().and_then(Table::new).expect("a test opens the embedded misspellings")
});

/// Where a listed spelling is surely a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// It may be an abbreviation, a stem, a name or a rare word, so only a sentence can tell: `wich`, `comput`.
    InSentence,
    /// It is a word of another language: `adress`, `exemple`.
    InEnglish,
    /// It needs no context: `recieve`.
    Anywhere,
}

/// A spelling that people often write by mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Misspelling {
    pub certainty: Certainty,
    /// In lower case. Never empty.
    pub fixes: Vec<String>,
}

impl Misspelling {
    /// No listed word or fix is longer.
    pub const MAX_LENGTH: usize = 31;

    /// The entry for a word, in any case.
    pub fn of(word: &str) -> Option<Misspelling> {
        let mut buffer = [0; Misspelling::MAX_LENGTH];
        let lower = buffer.get_mut(..word.len())?;
        lower.copy_from_slice(word.as_bytes());
        lower.make_ascii_lowercase();
        TABLE.find(lower)
    }

    /// Whether it is a mistake in any English text, whatever the sentence or the project says.
    pub fn is_sure(&self) -> bool {
        self.certainty >= Certainty::InEnglish
    }

    /// The fixes in the case of `typed`, each with its probability where there is no context, best first.
    pub fn ranked_fixes(&self, typed: &str) -> Vec<(String, f32)> {
        const RAREST: f32 = 18.0;
        let likelihood = |fix: &String| (-ProseModel::english().rarity(fix).unwrap_or(RAREST)).exp();
        let total: f32 = self.fixes.iter().map(likelihood).sum();
        let mut ranked: Vec<_> = self.fixes.iter().map(|fix| (restyle(typed, fix), likelihood(fix) / total)).collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        ranked
    }

    /// The file that holds `entries`. Their words and fixes are in lower-case ASCII, and at most
    /// [`MAX_LENGTH`](Self::MAX_LENGTH) long.
    #[cfg(any(test, feature = "internals"))]
    pub fn to_bytes(entries: &std::collections::BTreeMap<String, Misspelling>) -> Vec<u8> {
        const ENTRIES_A_BLOCK: usize = 32;
        fn shared<'a>(a: impl Iterator<Item = &'a u8>, b: impl Iterator<Item = &'a u8>) -> usize {
            a.zip(b).take_while(|(a, b)| a == b).count()
        }
        let (mut starts, mut bytes, mut previous) = (Vec::new(), Vec::new(), &[][..]);
        for (at, (word, entry)) in entries.iter().enumerate() {
            let word = word.as_bytes();
            if at % ENTRIES_A_BLOCK == 0 {
                starts.push(bytes.len() as u32);
                previous = &[];
            }
            let kept = shared(word.iter(), std::mem::replace(&mut previous, word).iter());
            bytes.extend([kept as u8].iter().chain(&word[kept..]));
            for fix in entry.fixes.iter().map(String::as_bytes) {
                let head = shared(word.iter(), fix.iter());
                let tail = shared(word[head..].iter().rev(), fix[head..].iter().rev());
                bytes
                    .extend([HEAD + head as u8].iter().chain(&fix[head..fix.len() - tail]).chain(&[TAIL + tail as u8]));
            }
            bytes.push(END + entry.certainty as u8);
        }
        let index = [starts.len() as u32].into_iter().chain(starts).flat_map(u32::to_le_bytes);
        FORMAT.seal(&Vec::from_iter(index.chain(bytes)))
    }
}

struct Table<'a> {
    starts: &'a [[u8; 4]],
    entries: &'a [u8],
}

impl<'a> Table<'a> {
    fn new(payload: &'a [u8]) -> Option<Table<'a>> {
        let (blocks, rest) = payload.split_first_chunk()?;
        let (starts, entries) = rest.split_at_checked(4 * u32::from_le_bytes(*blocks) as usize)?;
        Some(Table { starts: starts.as_chunks().0, entries })
    }

    fn find(&self, word: &[u8]) -> Option<Misspelling> {
        let block = |start: &[u8; 4]| &self.entries[u32::from_le_bytes(*start) as usize..];
        let later = self.starts.partition_point(|start| letters(&block(start)[1..]) <= word);
        let mut listed = [0; Misspelling::MAX_LENGTH];
        for entry in block(self.starts[..later].last()?).split_inclusive(|&byte| byte >= END) {
            let (kept, rest) = (usize::from(entry[0]), letters(&entry[1..]));
            listed[kept..][..rest.len()].copy_from_slice(rest);
            match listed[..kept + rest.len()].cmp(word) {
                Ordering::Less => {}
                Ordering::Equal => return decode(word, &entry[1 + rest.len()..]),
                Ordering::Greater => break,
            }
        }
        None
    }
}

fn letters(bytes: &[u8]) -> &[u8] {
    bytes.split(|&byte| byte >= HEAD).next().unwrap_or(bytes)
}

/// Reads what follows the letters of `word` in its entry.
fn decode(word: &[u8], bytes: &[u8]) -> Option<Misspelling> {
    let (end, fixes) = bytes.split_last()?;
    let certainty = *[Certainty::InSentence, Certainty::InEnglish, Certainty::Anywhere].get(usize::from(end - END))?;
    let fix = |bytes: &[u8]| {
        let [head, own @ .., tail] = bytes else { return None };
        let (head, tail) = (usize::from(head - HEAD), usize::from(tail - TAIL));
        String::from_utf8([&word[..head], own, &word[word.len() - tail..]].concat()).ok()
    };
    Some(Misspelling { certainty, fixes: fixes.split_inclusive(|&byte| byte >= TAIL).map(fix).collect::<Option<_>>()? })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn the_embedded_table_is_whole_and_tells_how_sure_each_entry_is() {
        FORMAT.open(FILE).unwrap();
        let certainty = |word| Misspelling::of(word).map(|it| it.certainty);
        assert_eq!(certainty("RECIEVE"), Some(Certainty::Anywhere));
        assert_eq!(certainty("exemple"), Some(Certainty::InEnglish));
        assert_eq!(certainty("doesnt"), Some(Certainty::Anywhere));
        assert_eq!(certainty("wich"), Some(Certainty::InSentence));
        assert_eq!(["receive", "arange", "", "é"].map(certainty), [None; 4]);
        assert_eq!(Misspelling::of("wich").unwrap().ranked_fixes("Wich")[0].0, "Which");
    }

    #[test]
    fn a_table_gives_back_just_what_was_put_in() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut word = |longest| String::from_iter((0..rng.usize(1..=longest)).map(|_| rng.char('a'..='c')));
        let mut entries = BTreeMap::new();
        for (at, longest) in (0..600).zip([6, 6, Misspelling::MAX_LENGTH].into_iter().cycle()) {
            let certainty = [Certainty::InSentence, Certainty::Anywhere][at % 2];
            entries
                .insert(word(longest), Misspelling { certainty, fixes: (0..=at % 4).map(|_| word(longest)).collect() });
        }
        let file = Misspelling::to_bytes(&entries);
        let table = Table::new(FORMAT.open(&file).unwrap()).unwrap();
        for word in entries.keys().cloned().chain((0..2000).map(|_| word(7))) {
            assert_eq!(table.find(word.as_bytes()).as_ref(), entries.get(&word), "{word}");
        }
    }
}
