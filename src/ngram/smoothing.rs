//! From counts to probabilities.

use super::counts::{Ngram, families};
use super::{START, kneser_ney};
use crate::wfst::EPSILON;

/// How a model makes room for what its text did not have.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Smoothing {
    /// Interpolated Kneser-Ney with three discounts. It predicts best.
    #[default]
    KneserNey,
    /// Adds this to every count. The words that a context never had share what they gain by their odds in the next
    /// shorter context.
    AddK(f32),
    /// Relative frequencies. A word is impossible in a context that occurred only with others.
    None,
}

impl Smoothing {
    /// For each n-gram, the probability of its last word after the others.
    pub(super) fn probabilities(self, levels: &[Vec<Ngram>]) -> Vec<Vec<f64>> {
        match self {
            Smoothing::KneserNey => kneser_ney::probabilities(levels),
            Smoothing::AddK(k) => add_k(levels, k.into()),
            Smoothing::None => add_k(levels, 0.0),
        }
    }
}

fn add_k(levels: &[Vec<Ngram>], k: f64) -> Vec<Vec<f64>> {
    let is_word = |ngram: &&Ngram| ngram.word != EPSILON && ngram.word != START;
    let words = levels[0].iter().filter(is_word).count() as f64;
    let level = |ngrams: &Vec<Ngram>| {
        let family = |family: std::ops::Range<usize>| {
            let total =
                ngrams[family.clone()].iter().filter(is_word).map(|it| f64::from(it.count)).sum::<f64>() + k * words;
            family.map(move |at| if is_word(&&ngrams[at]) { (f64::from(ngrams[at].count) + k) / total } else { 0.0 })
        };
        families(ngrams).flat_map(family).collect()
    };
    levels.iter().map(level).collect()
}
