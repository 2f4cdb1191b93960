use super::Smoothing;
use super::counts::{Ngram, families};
use super::level::Entries;

/// What training leaves out of a model. Whatever goes, the probabilities in every context still sum to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pruning {
    pub(super) min_word_count: u32,
    pub(super) max_words: usize,
    pub(super) min_ngram_count: u32,
    pub(super) min_gain: f32,
    pub(super) max_ngrams: usize,
    pub(super) max_bytes: usize,
}

impl Pruning {
    /// Leaves nothing out.
    pub const fn new() -> Self {
        Self {
            min_word_count: 1,
            max_words: usize::MAX,
            min_ngram_count: 1,
            min_gain: f32::NEG_INFINITY,
            max_ngrams: usize::MAX,
            max_bytes: usize::MAX,
        }
    }

    /// Rarer words are counted as [`UNKNOWN`](super::UNKNOWN).
    pub const fn min_word_count(self, min_word_count: u32) -> Self {
        Self { min_word_count, ..self }
    }

    /// All but this many of the commonest words are counted as [`UNKNOWN`](super::UNKNOWN).
    pub const fn max_words(self, max_words: usize) -> Self {
        Self { max_words, ..self }
    }

    /// Drops rarer n-grams of two or more words.
    pub const fn min_ngram_count(self, min_ngram_count: u32) -> Self {
        Self { min_ngram_count, ..self }
    }

    /// Drops the n-grams whose loss changes the model by no more than this relative entropy, in nats a word. Useful
    /// values are around `1e-7`.
    pub const fn min_gain(self, min_gain: f32) -> Self {
        Self { min_gain, ..self }
    }

    /// Drops the n-grams that gain least until at most this many are left. Single words are never dropped.
    pub const fn max_ngrams(self, max_ngrams: usize) -> Self {
        Self { max_ngrams, ..self }
    }

    /// Drops the n-grams that gain least until the model's file is no larger than this.
    pub const fn max_bytes(self, max_bytes: usize) -> Self {
        Self { max_bytes, ..self }
    }
}

impl Default for Pruning {
    fn default() -> Self {
        Self::new()
    }
}

/// Keeps a remainder of probability positive where rounding has eaten it.
const TINY: f64 = 1e-14;
/// A smaller remainder is what rounding leaves of none.
const NOTHING_LEFT: f64 = 1e-12;

/// The whole model, and what each n-gram is worth to it.
pub(super) struct Estimate {
    levels: Vec<Vec<Ngram>>,
    probabilities: Vec<Vec<f64>>,
    /// A prefix is worth at least as much as what follows it, so that no threshold keeps an n-gram without its prefix.
    gains: Vec<Vec<f32>>,
}

impl Estimate {
    pub fn new(levels: Vec<Vec<Ngram>>, smoothing: Smoothing, min_ngram_count: u32) -> Self {
        let probabilities = smoothing.probabilities(&levels);
        let mut estimate = Self { levels, probabilities, gains: Vec::new() };
        let mut gains = vec![vec![f32::INFINITY; estimate.levels[0].len()]];
        gains.extend((1..estimate.levels.len()).map(|level| estimate.own_gains(level, min_ngram_count)));
        for level in (2..gains.len()).rev() {
            for (at, ngram) in estimate.levels[level].iter().enumerate() {
                let prefix = ngram.prefix as usize;
                gains[level - 1][prefix] = gains[level - 1][prefix].max(gains[level][at]);
            }
        }
        estimate.gains = gains;
        estimate
    }

    /// Stolcke's relative entropy of dropping each n-gram alone. A context is weighted by how often it occurs: the
    /// shorter Kneser-Ney estimates are no measure of that.
    fn own_gains(&self, level: usize, min_count: u32) -> Vec<f32> {
        let tokens: f64 = self.levels[0].iter().map(|unigram| f64::from(unigram.count)).sum();
        let (ngrams, own) = (&self.levels[level], &self.probabilities[level]);
        let shorter = |at: usize| self.probabilities[level - 1][ngrams[at].suffix as usize];
        let mut gains = Vec::with_capacity(ngrams.len());
        for family in families(ngrams) {
            let weight = f64::from(self.levels[level - 1][ngrams[family.start].prefix as usize].count) / tokens;
            let left = (1.0 - own[family.clone()].iter().sum::<f64>()).max(TINY);
            let left_shorter = (1.0 - family.clone().map(shorter).sum::<f64>()).max(TINY);
            gains.extend(family.map(|at| {
                if ngrams[at].count < min_count {
                    return f32::NEG_INFINITY;
                }
                let backoff = (left + own[at]) / (left_shorter + shorter(at));
                let gain =
                    own[at] * (own[at] / (backoff * shorter(at))).ln() + left * (left / left_shorter / backoff).ln();
                (weight * gain) as f32
            }));
        }
        gains
    }

    /// The gains above `threshold` of the n-grams that can be dropped, highest first.
    pub fn ranked_gains(&self, threshold: f32) -> Vec<f32> {
        let mut gains: Vec<f32> = self.gains[1..].iter().flatten().copied().filter(|&gain| gain > threshold).collect();
        gains.sort_unstable_by(|a, b| b.total_cmp(a));
        gains
    }

    /// The back-off form of the unigrams and the n-grams that gain more than `threshold`.
    pub fn keep_above(&self, threshold: f32) -> Vec<Entries> {
        let label_count = self.levels[0].len() as u64;
        let cost = |probability: f64| if probability > 0.0 { -probability.ln() as f32 } else { f32::INFINITY };
        let kept = |level: usize, at: usize| level == 0 || self.gains[level][at] > threshold;
        let mut result = vec![Entries {
            keys: (0..label_count).collect(),
            costs: self.probabilities[0].iter().copied().map(cost).collect(),
            ..Entries::default()
        }];
        // What the pruned model gives each n-gram one length down, whether it keeps it or backs off.
        let mut shorter = self.probabilities[0].clone();
        for level in 1..self.levels.len() {
            let (ngrams, own) = (&self.levels[level], &self.probabilities[level]);
            let (mut entries, mut pruned) = (Entries::default(), Vec::new());
            let mut is_context = vec![false; shorter.len()];
            let contexts = &mut result[level - 1];
            for family in families(ngrams) {
                let shorter = |at: usize| shorter[ngrams[at].suffix as usize];
                let (mut left, mut left_shorter) = (1.0, 1.0);
                let before = entries.keys.len();
                for at in family.clone().filter(|&at| kept(level, at)) {
                    entries.keys.push(contexts.backoffs.len() as u64 * label_count + u64::from(ngrams[at].word));
                    entries.costs.push(cost(own[at]));
                    left -= own[at];
                    left_shorter -= shorter(at);
                }
                let backoff = if left > NOTHING_LEFT { left / left_shorter.max(TINY) } else { 0.0 };
                if entries.keys.len() > before {
                    is_context[ngrams[family.start].prefix as usize] = true;
                    contexts.backoffs.push(cost(backoff));
                }
                if level + 1 < self.levels.len() {
                    pruned.extend(family.map(|at| if kept(level, at) { own[at] } else { backoff * shorter(at) }));
                }
            }
            (0..shorter.len())
                .filter(|&at| kept(level - 1, at))
                .for_each(|at| contexts.is_context.push(is_context[at]));
            result.push(entries);
            shorter = pruned;
        }
        result
    }
}
