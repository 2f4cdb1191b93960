//! Fits the log odds that an alternative mends a real mistake.
//!
//! The packages' own text cannot be taken for right, since the real mistakes are in it. But those look like the planted
//! ones. So where a share `p` of the own text is wrong, planted cases outweigh own ones by `p` times a constant, and
//! that is what is fitted. Cases with a verdict are fitted to `p` itself, which fixes the constant.

use std::collections::HashMap;

use meant::correct::{ChoiceFeature, Sort};

use super::adam::Adam;
use super::cases::{Case, Origin};

const STEPS: usize = 400;
const RATE: f32 = 0.08;
/// Each planted case counts for so many times the real mistakes that it stands for.
const PLANTED_WEIGHT: f32 = 2.0;
/// How hard the weights are pulled towards zero: those of all sorts, a sort's own, a pair's, and a sort's constant.
const SHARED_PENALTY: f32 = 0.3;
const SORT_PENALTY: f32 = 3.0;
const PAIR_PENALTY: f32 = 2.0;
const CONSTANT_PENALTY: f32 = 10.0;

const SIGNS: usize = ChoiceFeature::NAMES.len();
/// Where each part of the parameters starts. The weights that all sorts share come first.
const OF_SORTS: usize = SIGNS;
const CONSTANTS: usize = OF_SORTS + Sort::COUNT * SIGNS;
const OF_PAIRS: usize = CONSTANTS + Sort::COUNT;

pub struct Fit<'a> {
    /// For each sort, the weight of each sign.
    pub weights: Vec<Vec<f32>>,
    /// By the typed word and the word that was meant.
    pub biases: HashMap<(&'a str, &'a str), f32>,
}

/// `verdicts` has one for each case.
pub fn fit<'a>(cases: &'a [Case], verdicts: &[Option<bool>]) -> Fit<'a> {
    let mut pairs = HashMap::new();
    let mut pair_of = |case: &'a Case| {
        let next = OF_PAIRS + pairs.len();
        (case.suspect.sort != Sort::Doubled).then(|| *pairs.entry((&*case.typed, &*case.suspect.meant)).or_insert(next))
    };
    let case_pairs: Vec<Option<usize>> = cases.iter().map(&mut pair_of).collect();
    let mut parameters = vec![0.0; OF_PAIRS + pairs.len()];
    parameters[ChoiceFeature::Always as usize] = -3.0;
    let mut adam = Adam::new(parameters.len());
    for step in 0..STEPS {
        let weights = weights_of_sorts(&parameters);
        let mut slopes = vec![0.0; parameters.len()];
        for ((case, &verdict), &pair) in cases.iter().zip(verdicts).zip(&case_pairs) {
            let (sort, features) = (case.suspect.sort as usize, &case.suspect.features);
            let evidence: f32 =
                features.iter().map(|&(feature, strength)| weights[sort][feature as usize] * strength).sum();
            let odds = evidence + pair.map_or(0.0, |pair| parameters[pair]);
            let (slope, constant_slope) = slopes_of_case(case.origin, verdict, odds, parameters[CONSTANTS + sort]);
            features.iter().for_each(|&(feature, strength)| {
                slopes[OF_SORTS + sort * SIGNS + feature as usize] += slope * strength
            });
            pair.into_iter().for_each(|pair| slopes[pair] += slope);
            slopes[CONSTANTS + sort] += constant_slope;
        }
        for at in OF_SORTS..CONSTANTS {
            slopes[at % SIGNS] += slopes[at];
        }
        slopes.iter_mut().zip(&parameters).enumerate().for_each(|(at, (slope, it))| *slope += penalty(at) * it);
        adam.step(&mut parameters, &slopes, RATE * (1.0 - step as f32 / STEPS as f32));
    }
    let biases = pairs.into_iter().map(|(pair, at)| (pair, parameters[at])).collect();
    Fit { weights: weights_of_sorts(&parameters), biases }
}

fn weights_of_sorts(parameters: &[f32]) -> Vec<Vec<f32>> {
    let with_shared = |own: &[f32]| own.iter().zip(parameters).map(|(own, shared)| own + shared).collect();
    parameters[OF_SORTS..CONSTANTS].chunks(SIGNS).map(with_shared).collect()
}

fn penalty(parameter: usize) -> f32 {
    match parameter {
        ..OF_SORTS => SHARED_PENALTY,
        OF_SORTS..CONSTANTS => SORT_PENALTY,
        CONSTANTS..OF_PAIRS => CONSTANT_PENALTY,
        OF_PAIRS.. => PAIR_PENALTY,
    }
}

/// The slopes of a case's loss along its log odds, and along the logarithm of its sort's constant.
fn slopes_of_case(origin: Origin, verdict: Option<bool>, odds: f32, constant: f32) -> (f32, f32) {
    let wrong = 1.0 / (1.0 + (-odds).exp());
    let ratio = PLANTED_WEIGHT * constant.exp() * wrong;
    let planted = ratio / (1.0 + ratio);
    let along_constant = match origin {
        Origin::Own => planted,
        Origin::Fix(weight) => PLANTED_WEIGHT * weight * (planted - 1.0),
        Origin::WrongFix(weight) => return (weight * wrong, 0.0),
    };
    let by_verdict = verdict.map_or(0.0, |is_right| wrong - f32::from(u8::from(is_right)));
    (along_constant * (1.0 - wrong) + by_verdict, along_constant)
}
