//! Fits one language's token weights: a logistic regression of its samples against all the others.

use std::collections::{HashMap, HashSet};

use meant::classify::internals::{TokenWeights, feature_value, token_features};
use rayon::prelude::*;

use super::code_corpus::Sample;

/// A feature of fewer projects is more likely one of their names than a trait of a language.
const MIN_PROJECTS: usize = 3;
const MIN_SAMPLES: u32 = 8;
/// How many weights a language keeps.
const KEPT: usize = 3000;
const EPOCHS: usize = 3;
/// Keeps the first steps of a feature's weight small.
const DAMPING: f32 = 0.01;
/// The language's own samples are few among all, and count this many times.
const OWN_WEIGHT: f32 = 3.0;

/// Samples as lists of numbered features.
pub struct Examples {
    rows: Vec<Row>,
    /// Each feature's hash, and how many samples have it.
    features: Vec<(u32, u32)>,
}

struct Row {
    class: &'static str,
    value: f32,
    features: Vec<u32>,
}

impl Examples {
    pub fn new(samples: &[&Sample]) -> Examples {
        let hashes: Vec<Vec<u32>> = samples.par_iter().map(|sample| token_features(&sample.text)).collect();
        let mut seen: HashMap<u32, (u32, Vec<usize>)> = HashMap::new();
        for (sample, hashes) in samples.iter().zip(&hashes) {
            for &hash in hashes {
                let (count, projects) = seen.entry(hash).or_default();
                *count += 1;
                if projects.len() < MIN_PROJECTS && !projects.contains(&sample.project) {
                    projects.push(sample.project);
                }
            }
        }
        seen.retain(|_, (count, projects)| *count >= MIN_SAMPLES && projects.len() >= MIN_PROJECTS);
        let mut features: Vec<(u32, u32)> = seen.into_iter().map(|(hash, (count, _))| (hash, count)).collect();
        // Common features lie together, which keeps the weights in the processor's cache.
        features.sort_unstable_by_key(|&(hash, count)| (std::cmp::Reverse(count), hash));
        let numbers: HashMap<u32, u32> = features.iter().map(|feature| feature.0).zip(0..).collect();
        let row = |(sample, hashes): (&&Sample, Vec<u32>)| Row {
            class: sample.class,
            value: feature_value(hashes.len()),
            features: hashes.iter().filter_map(|hash| numbers.get(hash).copied()).collect(),
        };
        let mut rows: Vec<Row> = samples.par_iter().zip(hashes).map(row).collect();
        fastrand::Rng::with_seed(0).shuffle(&mut rows);
        Examples { rows, features }
    }

    /// Fits all features, keeps the most useful that the table has room for, and fits those again.
    pub fn fit(&self, class: &str) -> TokenWeights<'static> {
        let (_, weights) = self.descend(class, &vec![true; self.features.len()]);
        let usefulness = |feature: usize| weights[feature].abs() * (self.features[feature].1 as f32).powf(0.25);
        let mut ranked: Vec<(usize, f32)> = (0..weights.len()).map(|feature| (feature, usefulness(feature))).collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        let place = |feature: usize| TokenWeights::place(self.features[feature].0);
        let mut taken = HashSet::new();
        let placed = ranked.iter().map(|it| it.0).filter(|&feature| taken.insert(place(feature).0));
        let kept: Vec<usize> = placed.take(KEPT).collect();
        let mut is_kept = vec![false; weights.len()];
        kept.iter().for_each(|&feature| is_kept[feature] = true);

        let (bias, weights) = self.descend(class, &is_kept);
        let unit = weights.iter().fold(f32::MIN_POSITIVE, |most, weight| most.max(weight.abs())) / 127.0;
        let mut slots = vec![[0; 2]; TokenWeights::SLOTS];
        for feature in kept {
            let (slot, check) = place(feature);
            slots[slot] = [check, (weights[feature] / unit).round() as i8 as u8];
        }
        TokenWeights { bias, unit, slots: slots.concat().leak() }
    }

    /// AdaGrad, from zero. Stopping early is the only regularisation.
    fn descend(&self, class: &str, is_free: &[bool]) -> (f32, Vec<f32>) {
        /// A sample that is already this well predicted is not worth an update.
        const NEGLIGIBLE: f32 = 0.002;
        let (mut weights, mut squares) = (vec![0.0; is_free.len()], vec![DAMPING; is_free.len()]);
        let mut bias = -3.0;
        for row in (0..EPOCHS).flat_map(|_| &self.rows) {
            let logit = bias + row.value * row.features.iter().map(|&feature| weights[feature as usize]).sum::<f32>();
            let probability = 1.0 / (1.0 + (-logit).exp());
            let error = if row.class == class { OWN_WEIGHT * (1.0 - probability) } else { -probability };
            if error.abs() > NEGLIGIBLE {
                bias += 0.005 * error;
                let gradient = error * row.value;
                for feature in row.features.iter().map(|&feature| feature as usize).filter(|&it| is_free[it]) {
                    squares[feature] += gradient * gradient;
                    weights[feature] += gradient / squares[feature].sqrt();
                }
            }
        }
        (bias, weights)
    }
}
