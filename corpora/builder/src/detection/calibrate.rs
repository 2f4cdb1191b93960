//! Fits the confidence of a set of models on text that they were not trained on.

use meant::classify::internals::{Calibration, Evidence, Panel, Scale};
use rayon::prelude::*;

/// What the models said about a held-out text, and the index of the profile that it belongs to.
#[derive(Clone)]
pub struct Case {
    pub evidence: Evidence,
    pub truth: usize,
}

pub fn cases(panel: &Panel, texts: &[(usize, &str)]) -> Vec<Case> {
    texts.par_iter().filter_map(|&(truth, text)| Some(Case { evidence: panel.evidence(text)?, truth })).collect()
}

/// The calibration of least log loss, by a search along one parameter at a time.
pub fn fit(cases: &[Case]) -> Calibration {
    // A mislabelled text must not outweigh a thousand others.
    const FLOOR: f32 = 1e-4;
    let calibration = |point: [f32; 4]| {
        let [trigrams, tokens] = [0, 2].map(|at| Scale { factor: point[at].exp(), power: point[at + 1] });
        Calibration { trigrams, tokens }
    };
    let loss = |point: [f32; 4]| -> f32 {
        let calibration = calibration(point);
        cases.iter().map(|case| -(calibration.probabilities(&case.evidence)[case.truth] + FLOOR).ln()).sum()
    };
    let mut best = [-2.0, 0.0, 0.0, 0.0];
    let mut least = loss(best);
    for step in [0.8, 0.4, 0.2, 0.1, 0.05] {
        for (parameter, change) in (0..4).flat_map(|parameter| [(parameter, step), (parameter, -step)]) {
            loop {
                let mut moved = best;
                moved[parameter] += change;
                let loss = loss(moved);
                if loss > least - 0.01 {
                    break;
                }
                (best, least) = (moved, loss);
            }
        }
    }
    calibration(best)
}

/// The share of each profile's cases in which it ranks first. A profile with no cases has none.
pub fn accuracies(cases: &[Case], calibration: &Calibration, profiles: usize) -> Vec<Option<f32>> {
    let mut tallies = vec![(0.0, 0.0); profiles];
    for case in cases {
        let probabilities = calibration.probabilities(&case.evidence);
        let is_right = probabilities.iter().all(|&other| other <= probabilities[case.truth]);
        tallies[case.truth].0 += f32::from(is_right);
        tallies[case.truth].1 += 1.0;
    }
    tallies.into_iter().map(|(right, all)| (all > 0.0).then(|| right / all)).collect()
}

/// One line of accuracies: their mean, and then each.
pub fn summary(names: &[&str], accuracies: &[Option<f32>]) -> String {
    let known: Vec<_> = names.iter().zip(accuracies).filter_map(|(name, it)| Some((name, (*it)? * 100.0))).collect();
    let mean = known.iter().map(|it| it.1).sum::<f32>() / known.len() as f32;
    let each: Vec<String> = known.iter().map(|(name, accuracy)| format!("{name} {accuracy:.0}")).collect();
    format!("{mean:.1}% ({})", each.join(", "))
}
