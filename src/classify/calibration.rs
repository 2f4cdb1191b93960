//! From what the models say about a text to probabilities.

use serde::{Deserialize, Serialize};

/// A text whose tokens give no profile better log-odds than this is likely something that none was trained on.
const UNCLAIMED_LOGIT: f32 = -4.0;

/// What the models say about one text. The vectors have an entry for each profile.
#[derive(Clone, Debug)]
pub struct Evidence {
    /// The log-odds from token features, for the profiles that have weights.
    pub logits: Vec<Option<f32>>,
    pub feature_count: usize,
    /// The trigram costs in nats.
    pub costs: Vec<f32>,
    /// The cost of the same characters as noise.
    pub chance_cost: f32,
    pub symbol_count: usize,
}

/// How far each kind of evidence is to be believed, fitted on text that the models were not trained on.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Calibration {
    pub trigrams: Scale,
    pub tokens: Scale,
}

/// A text's parts are far from independent, so the worth of each changes with their number, by a power.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Scale {
    pub factor: f32,
    pub power: f32,
}

impl Scale {
    /// The length at which the power makes no difference.
    const USUAL_LENGTH: f32 = 100.0;

    fn at(self, length: usize) -> f32 {
        self.factor * (length.max(1) as f32 / Self::USUAL_LENGTH).powf(self.power)
    }
}

impl Calibration {
    /// For models that come with no held-out text. It lies between what is fitted for code and for spoken languages.
    pub const GENERIC: Calibration =
        Calibration { trigrams: Scale { factor: 0.2, power: -0.5 }, tokens: Scale { factor: 1.0, power: 0.0 } };

    /// The probability of each profile. What they leave to 1 is the probability that none fits.
    pub fn probabilities(&self, evidence: &Evidence) -> Vec<f32> {
        let (trigrams, tokens) = (self.trigrams.at(evidence.symbol_count), self.tokens.at(evidence.feature_count));
        let profiles = evidence.logits.iter().copied().zip(evidence.costs.iter().copied());
        let weighted = profiles.clone().filter_map(|(logit, cost)| Some((logit?, cost)));
        let best_weighted = weighted.reduce(|a, b| (a.0.max(b.0), a.1.min(b.1)));

        // Tokens rank the profiles that have weights, where trigrams were found to add nothing. Trigrams decide
        // between the best of those and each of the rest.
        let score = |logit: Option<f32>, cost: f32| match logit.zip(best_weighted) {
            Some((logit, (best_logit, least_cost))) => tokens * (logit - best_logit) - trigrams * least_cost,
            None => -trigrams * cost,
        };
        let mut scores: Vec<f32> = profiles.map(|(logit, cost)| score(logit, cost)).collect();
        scores.push(score(None, evidence.chance_cost));
        scores.extend(best_weighted.map(|(_, cost)| score(Some(UNCLAIMED_LOGIT), cost)));

        let best = scores.iter().copied().fold(f32::MIN, f32::max);
        let total: f32 = scores.iter().map(|score| (score - best).exp()).sum();
        scores[..evidence.costs.len()].iter().map(|score| (score - best).exp() / total).collect()
    }
}
