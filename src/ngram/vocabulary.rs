//! The words of a model, sorted, in blocks. Each word is stored as how many bytes it shares with the one before it in
//! its block, how many follow, and those.

use std::cmp::Ordering;
use std::sync::OnceLock;

use super::bits::{Reader, Section, Writer, u32_at};
use crate::stored::FormatError;
use crate::wfst::Label;

/// The label of every word outside the vocabulary.
pub const UNKNOWN: Label = 1;
/// The label before the first word of a sentence. It can only be context.
pub const START: Label = 2;
/// The label after the last word of a sentence.
pub const END: Label = 3;
pub(super) const FIRST_WORD: Label = 4;

/// Lengths are stored in one byte.
pub(super) const MAX_WORD_BYTES: usize = 255;
const BLOCK: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct Vocabulary {
    pub label_count: u32,
    block_starts: Section,
    text: Section,
    /// The [`prefix`] of each block's first word, which makes a search touch little memory.
    prefixes: OnceLock<Vec<u64>>,
}

impl Vocabulary {
    /// `words` must ascend.
    pub fn write(words: &[&str], out: &mut Writer) {
        let (mut block_starts, mut text) = (Vec::new(), Vec::new());
        for block in words.chunks(BLOCK) {
            block_starts.push(text.len() as u32);
            let mut before: &[u8] = &[];
            for word in block.iter().map(|word| word.as_bytes()) {
                let shared = shared_len(before, word);
                text.extend([shared as u8, (word.len() - shared) as u8]);
                text.extend(&word[shared..]);
                before = word;
            }
        }
        out.number(FIRST_WORD + words.len() as u32);
        out.numbers(&block_starts);
        out.section(&text);
    }

    pub fn read(reader: &mut Reader) -> Result<Self, FormatError> {
        let vocabulary = Self {
            label_count: reader.number()?,
            block_starts: reader.section()?,
            text: reader.section()?,
            prefixes: OnceLock::new(),
        };
        let words = vocabulary.label_count.checked_sub(FIRST_WORD).ok_or(FormatError::Damaged)? as usize;
        if words.div_ceil(BLOCK) * 4 == vocabulary.block_starts.len() {
            Ok(vocabulary)
        } else {
            Err(FormatError::Damaged)
        }
    }

    pub fn label(&self, file: &[u8], word: &[u8]) -> Option<Label> {
        let first_word = |block| self.block(file, block).next().map_or(&[][..], |(_, word)| word);
        let prefixes =
            self.prefixes.get_or_init(|| (0..self.block_starts.len() / 4).map(first_word).map(prefix).collect());
        let wanted = prefix(word);
        let mut to = prefixes.partition_point(|&prefix| prefix <= wanted);
        if prefixes[..to].last() == Some(&wanted) {
            let mut from = prefixes[..to].partition_point(|&prefix| prefix < wanted);
            while from < to {
                let middle = from.midpoint(to);
                if first_word(middle) <= word { from = middle + 1 } else { to = middle }
            }
        }
        let block = to.checked_sub(1)?;
        // How much of `word` the entry before matched. Entries that share more than that with it still sort first.
        let mut matched = 0;
        for (at, (shared, rest)) in self.block(file, block).enumerate() {
            match shared.cmp(&matched) {
                Ordering::Less => break,
                Ordering::Equal => {
                    let more = shared_len(rest, &word[matched..]);
                    matched += more;
                    if more == rest.len() && matched == word.len() {
                        return Some(FIRST_WORD + (block * BLOCK + at) as u32)
                            .filter(|&label| label < self.label_count);
                    }
                }
                Ordering::Greater => {}
            }
        }
        None
    }

    pub fn word(&self, file: &[u8], label: Label) -> Option<String> {
        let index = label.checked_sub(FIRST_WORD).filter(|_| label < self.label_count)? as usize;
        let mut word = Vec::new();
        for (shared, rest) in self.block(file, index / BLOCK).take(index % BLOCK + 1) {
            word.truncate(shared);
            word.extend(rest);
        }
        String::from_utf8(word).ok()
    }

    pub fn for_each_word(&self, file: &[u8], mut visit: impl FnMut(Label, &str)) {
        let mut word = Vec::new();
        for block in 0..self.block_starts.len() / 4 {
            for (label, (shared, rest)) in
                (FIRST_WORD + (block * BLOCK) as u32..self.label_count).zip(self.block(file, block))
            {
                word.truncate(shared);
                word.extend(rest);
                std::str::from_utf8(&word).into_iter().for_each(|word| visit(label, word));
            }
        }
    }

    fn block<'a>(&self, file: &'a [u8], block: usize) -> impl Iterator<Item = (usize, &'a [u8])> {
        let start = u32_at(self.block_starts.of(file), block) as usize;
        let mut text = self.text.of(file).get(start..).unwrap_or_default();
        let entries = std::iter::from_fn(move || {
            let (&[shared, length], rest) = text.split_first_chunk()?;
            let entry;
            (entry, text) = rest.split_at_checked(length.into())?;
            Some((shared.into(), entry))
        });
        entries.take(BLOCK)
    }
}

/// The first eight bytes, as a number that sorts as they do.
fn prefix(word: &[u8]) -> u64 {
    word.iter().take(8).zip((0..8).rev()).fold(0, |prefix, (&byte, place)| prefix | u64::from(byte) << (8 * place))
}

fn shared_len(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}
