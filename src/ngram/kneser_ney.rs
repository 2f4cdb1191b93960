//! Interpolated Kneser-Ney smoothing, with Chen and Goodman's three discounts.

use super::START;
use super::counts::{Ngram, families};
use crate::wfst::EPSILON;

/// For each n-gram, the probability of its last word after the others, with the shorter contexts mixed in.
pub(super) fn probabilities(levels: &[Vec<Ngram>]) -> Vec<Vec<f64>> {
    // Below the unigrams, every label but epsilon and `START` is equally likely.
    let uniform = [1.0 / (levels[0].len() - 2) as f64];
    let mut result: Vec<Vec<f64>> = Vec::new();
    for (at, ngrams) in levels.iter().enumerate() {
        let counts = adjusted_counts(ngrams, levels.get(at + 1).map(Vec::as_slice));
        let discounts = discounts(&counts);
        let discount = |count: u32| discounts[count.min(3) as usize];
        let shorter = result.last().map_or(&uniform[..], Vec::as_slice);
        let mut level = Vec::with_capacity(ngrams.len());
        for family in families(ngrams) {
            let total: f64 = counts[family.clone()].iter().map(|&count| f64::from(count)).sum();
            let freed: f64 = counts[family.clone()].iter().map(|&count| discount(count)).sum();
            level.extend(ngrams[family.clone()].iter().zip(&counts[family]).map(|(ngram, &count)| {
                if ngram.word == EPSILON || ngram.word == START {
                    return 0.0;
                }
                (f64::from(count) - discount(count) + freed * shorter[ngram.suffix as usize]) / total
            }));
        }
        result.push(level);
    }
    result
}

/// An n-gram that is only reached by backing off counts once for each word it follows. One that follows no word,
/// because it is of the highest order or begins a sentence, keeps its own count.
fn adjusted_counts(ngrams: &[Ngram], longer: Option<&[Ngram]>) -> Vec<u32> {
    let mut counts = vec![0; ngrams.len()];
    longer.into_iter().flatten().for_each(|ngram| counts[ngram.suffix as usize] += 1);
    for (count, ngram) in counts.iter_mut().zip(ngrams) {
        if *count == 0 && ngram.word != START {
            *count = ngram.count;
        }
    }
    counts
}

/// What is taken from counts of 0, 1, 2, and 3 or more.
fn discounts(counts: &[u32]) -> [f64; 4] {
    let mut having = [0.0; 5];
    counts.iter().filter(|&&count| count < 5).for_each(|&count| having[count as usize] += 1.0);
    let ratio = having[1] / (having[1] + 2.0 * having[2]);
    let estimate = |count: usize| count as f64 - (count + 1) as f64 * ratio * having[count + 1] / having[count];
    // A small or repetitive text gives estimates that are no discounts at all.
    let usable = (1..=3).all(|count| estimate(count) > 0.0 && estimate(count) < count as f64);
    if usable { [0.0, estimate(1), estimate(2), estimate(3)] } else { [0.0, 0.5, 1.0, 1.5] }
}
