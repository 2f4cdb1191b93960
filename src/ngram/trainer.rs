use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::pruning::Estimate;
use super::vocabulary::{FIRST_WORD, MAX_WORD_BYTES};
use super::{END, MAX_ORDER, NgramModel, Pruning, START, Smoothing, UNKNOWN, counts};
use crate::wfst::Label;

/// Keeps every index and bit position of a model within 32 bits.
const MAX_TOKENS: usize = 500_000_000;

/// Why a model could not be trained.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TrainError {
    /// The order that was asked for is 0 or above [`MAX_ORDER`].
    #[error("the order must be from 1 to {MAX_ORDER}, not {0}")]
    Order(usize),
    /// The `k` of [`Smoothing::AddK`] is negative or not finite.
    #[error("the count to add must be a number from 0 up")]
    AddedCount,
    /// No word was added.
    #[error("there is no text to train on")]
    NoText,
    /// Too many words were added.
    #[error("the text has more than {MAX_TOKENS} words")]
    TooMuchText,
    /// The limit on size or n-grams leaves no room for the vocabulary itself.
    #[error("the vocabulary alone takes {ngrams} n-grams and {bytes} bytes: allow more, or keep fewer words")]
    BudgetTooSmall {
        /// The fewest n-grams that a model of this vocabulary has.
        ngrams: usize,
        /// The size of that model.
        bytes: usize,
    },
}

/// Collects sentences, and makes a model of them.
///
/// It holds four bytes for each word added. The model does not depend on the order of the sentences.
#[derive(Clone, Debug)]
pub struct Trainer {
    order: usize,
    smoothing: Smoothing,
    /// Labels in order of appearance, until the vocabulary is settled.
    labels: FxHashMap<Box<str>, Label>,
    is_closed: bool,
    text: Vec<Label>,
}

impl Trainer {
    /// A trainer for n-grams of up to `order` words.
    pub fn new(order: usize) -> Result<Self, TrainError> {
        if !(1..=MAX_ORDER).contains(&order) {
            return Err(TrainError::Order(order));
        }
        Ok(Self {
            order,
            smoothing: Smoothing::default(),
            labels: FxHashMap::default(),
            is_closed: false,
            text: Vec::new(),
        })
    }

    /// Smooths in another way than Kneser and Ney's.
    pub fn with_smoothing(self, smoothing: Smoothing) -> Result<Self, TrainError> {
        match smoothing {
            Smoothing::AddK(k) if !(0.0..f32::INFINITY).contains(&k) => Err(TrainError::AddedCount),
            _ => Ok(Self { smoothing, ..self }),
        }
    }

    /// A trainer whose model has just these words, even those that no sentence has. Others count as [`UNKNOWN`].
    pub fn with_vocabulary(order: usize, words: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, TrainError> {
        let mut trainer = Self::new(order)?;
        trainer.add_sentence(words);
        Ok(Self { is_closed: true, text: Vec::new(), ..trainer })
    }

    /// Adds a sentence, or any other run of tokens that stands alone. A word of more than 255 bytes is counted as
    /// [`UNKNOWN`], and an empty sentence not at all.
    pub fn add_sentence(&mut self, words: impl IntoIterator<Item = impl AsRef<str>>) {
        let before = self.text.len();
        self.text.push(START);
        for word in words {
            let word = word.as_ref();
            let label = match self.labels.get(word) {
                Some(&label) => label,
                None if self.is_closed || word.len() > MAX_WORD_BYTES => UNKNOWN,
                None => {
                    let label = FIRST_WORD + self.labels.len() as Label;
                    self.labels.insert(word.into(), label);
                    label
                }
            };
            self.text.push(label);
        }
        if self.text.len() == before + 1 { self.text.truncate(before) } else { self.text.push(END) }
    }

    /// Makes the model. [`NgramModel::as_bytes`] gives its file.
    pub fn train(self, pruning: &Pruning) -> Result<NgramModel, TrainError> {
        let Self { order, smoothing, labels, is_closed, mut text } = self;
        if text.is_empty() {
            return Err(TrainError::NoText);
        } else if text.len() > MAX_TOKENS {
            return Err(TrainError::TooMuchText);
        }
        let word_limits = if is_closed { Pruning::new().min_word_count(0) } else { *pruning };
        let words = settle_vocabulary(&labels, &mut text, &word_limits);
        let levels = counts::count(text, FIRST_WORD + words.len() as u32, order);
        fit(&Estimate::new(levels, smoothing, pruning.min_ngram_count), &words, pruning)
    }
}

/// Chooses the words to keep, and renumbers `text` in their sorted order.
fn settle_vocabulary<'a>(
    labels: &'a FxHashMap<Box<str>, Label>,
    text: &mut [Label],
    pruning: &Pruning,
) -> Vec<&'a str> {
    let mut counts = vec![0_u32; FIRST_WORD as usize + labels.len()];
    text.iter().for_each(|&label| counts[label as usize] += 1);
    let mut words: Vec<(&str, usize)> = labels.iter().map(|(word, &label)| (&**word, label as usize)).collect();
    words.retain(|&(_, label)| counts[label] >= pruning.min_word_count);
    words.sort_unstable_by_key(|&(word, label)| (Reverse(counts[label]), word));
    words.truncate(pruning.max_words);
    words.sort_unstable();

    let mut renumbered: Vec<Label> = (0..FIRST_WORD).collect();
    renumbered.resize(counts.len(), UNKNOWN);
    (FIRST_WORD..).zip(&words).for_each(|(new, &(_, old))| renumbered[old] = new);
    text.iter_mut().for_each(|label| *label = renumbered[*label as usize]);
    words.into_iter().map(|(word, _)| word).collect()
}

/// The model of the most useful n-grams that stays within the limits.
fn fit(estimate: &Estimate, words: &[&str], pruning: &Pruning) -> Result<NgramModel, TrainError> {
    let pack = |threshold: f32| NgramModel::pack(words, &estimate.keep_above(threshold));
    if pruning.max_ngrams == usize::MAX && pruning.max_bytes == usize::MAX {
        return Ok(pack(pruning.min_gain));
    }
    let smallest = pack(f32::INFINITY);
    let (ngrams, bytes) = (smallest.ngram_count(), smallest.as_bytes().len());
    let (Some(spare_ngrams), Some(spare_bytes)) =
        (pruning.max_ngrams.checked_sub(ngrams), pruning.max_bytes.checked_sub(bytes))
    else {
        return Err(TrainError::BudgetTooSmall { ngrams, bytes });
    };
    let gains = estimate.ranked_gains(pruning.min_gain);
    // No n-gram takes less than a byte.
    let mut keep = gains.len().min(spare_ngrams).min(spare_bytes);
    loop {
        let model = pack(gains.get(keep).copied().unwrap_or(pruning.min_gain));
        let used = model.as_bytes().len() - bytes;
        if used <= spare_bytes {
            return Ok(model);
        }
        keep = (keep as u64 * spare_bytes as u64 / used as u64) as usize;
    }
}
