//! Everyday English. No large text of it has a permissive licence, but pocketsphinx's trigram model does, so sentences
//! are drawn from that and counted with the rest.
//!
//! The file is a trie of n-grams from their last word back, in packed bits, with 16-bit codes for logarithms to the
//! base 1.0001.

use std::collections::HashMap;
use std::ops::Range;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

const COUNTS_AT: usize = 20;
const TABLES_AT: usize = 36;
const TABLE_BYTES: usize = 4 << 16;
const MAX_SENTENCE_LENGTH: usize = 40;

/// The words that may come next, in order, each with the sum of the probabilities so far.
type Successors = Vec<(u32, f32)>;

pub struct Sphinx {
    words: Vec<String>,
    /// By the last two words. [`NONE`] stands for a word that is left out.
    successors: HashMap<[u32; 2], Successors>,
}

const NONE: u32 = u32::MAX;

struct Bytes<'a>(&'a [u8]);

impl Bytes<'_> {
    /// `width` bits, `bit` bits after the byte `at`. Zeros past the end.
    fn bits(&self, at: usize, bit: usize, width: usize) -> usize {
        let bytes = self.0.iter().skip(at + bit / 8).take(8).rev();
        (bytes.fold(0, |word, &byte| word << 8 | u64::from(byte)) >> (bit % 8) & ((1 << width) - 1)) as usize
    }

    fn number(&self, at: usize) -> usize {
        self.bits(at, 0, 32)
    }

    fn probability(&self, at: usize) -> f32 {
        1.0001_f32.powf(f32::from_bits(self.number(at) as u32))
    }
}

impl Sphinx {
    pub fn read(file: &[u8]) -> Result<Sphinx> {
        let bytes = Bytes(file);
        let [unigrams, bigrams, trigrams] = [0, 4, 8].map(|at| bytes.number(COUNTS_AT + at));
        let width = |count: usize| (usize::BITS - count.leading_zeros()) as usize;
        let (word_bits, link_bits) = (width(unigrams), width(trigrams));
        let (bigram_bits, trigram_bits) = (word_bits + 32 + link_bits, word_bits + 16);
        let unigrams_at = TABLES_AT + 3 * TABLE_BYTES;
        let bigrams_at = unigrams_at + 12 * (unigrams + 1);
        let trigrams_at = bigrams_at + ((bigrams + 1) * bigram_bits).div_ceil(8) + 8;
        let words_at = trigrams_at + ((trigrams + 1) * trigram_bits).div_ceil(8) + 8;
        let words = std::str::from_utf8(file.get(words_at + 4..).context("the model is cut short")?)?;
        let words: Vec<String> = words.split_terminator('\0').map(str::to_owned).collect();
        ensure!(words.len() == unigrams, "the file is no trigram model of pocketsphinx");

        let children = |link: &dyn Fn(usize) -> usize, at: usize| -> Range<usize> { link(at)..link(at + 1) };
        let unigram_link = |at: usize| bytes.number(unigrams_at + 12 * at + 8);
        let bigram_link = |at: usize| bytes.bits(bigrams_at, at * bigram_bits + word_bits + 32, link_bits);
        let mut successors = HashMap::<[u32; 2], Successors>::new();
        for last in 0..unigrams {
            let mut add = |context: [u32; 2], probability: f32| {
                let list = successors.entry(context).or_default();
                list.push((last as u32, list.last().map_or(0.0, |&(_, sum)| sum) + probability));
            };
            add([NONE, NONE], bytes.probability(unigrams_at + 12 * last));
            for bigram in children(&unigram_link, last) {
                let middle = bytes.bits(bigrams_at, bigram * bigram_bits, word_bits) as u32;
                // The back-off's code comes before the probability's.
                let code = bytes.bits(bigrams_at, bigram * bigram_bits + word_bits + 16, 16);
                add([NONE, middle], bytes.probability(TABLES_AT + 4 * code));
                for trigram in children(&bigram_link, bigram) {
                    let first = bytes.bits(trigrams_at, trigram * trigram_bits, word_bits) as u32;
                    let code = bytes.bits(trigrams_at, trigram * trigram_bits + word_bits, 16);
                    add([first, middle], bytes.probability(TABLES_AT + 2 * TABLE_BYTES + 4 * code));
                }
            }
        }
        Ok(Sphinx { words, successors })
    }

    pub fn sentence(&self, rng: &mut Rng) -> Vec<&str> {
        let start = self.words.binary_search_by(|word| word.as_str().cmp("<s>")).map_or(NONE, |at| at as u32);
        let words = std::iter::successors(Some([NONE, start]), |&context| Some([context[1], self.draw(context, rng)]));
        let words = words.skip(1).map(|[_, word]| self.words[word as usize].as_str());
        words.take(MAX_SENTENCE_LENGTH).take_while(|&word| word != "</s>").collect()
    }

    /// What the listed words leave of the probability goes to the others, as the shorter context shares it out.
    fn draw(&self, context: [u32; 2], rng: &mut Rng) -> u32 {
        const TRIES: usize = 20;
        let listed = self.successors.get(&context).map_or(&[][..], Vec::as_slice);
        let chance = rng.f32();
        let at = listed.partition_point(|&(_, sum)| sum < chance);
        let shorter = match (listed.get(at), context) {
            (Some(&(word, _)), _) => return word,
            (None, [NONE, _]) => [NONE, NONE],
            (None, [_, last]) => [NONE, last],
        };
        let is_listed = |word: u32| context != shorter && listed.binary_search_by_key(&word, |it| it.0).is_ok();
        let unlisted = (0..TRIES).map(|_| self.draw(shorter, rng)).find(|&word| !is_listed(word));
        unlisted.unwrap_or_else(|| self.draw(shorter, rng))
    }
}
