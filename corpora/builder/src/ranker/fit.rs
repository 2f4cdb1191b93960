//! Gradient descent on the likelihood of each case's right answer.

use fastrand::Rng;
use meant::correct::{Cue, Cues, Ranker};

use super::cases::{Case, Source, is_absent};

const EPOCHS: usize = 16;
const BATCH: usize = 128;
const LEARNING_RATE: f32 = 0.012;
const WEIGHT_DECAY: f32 = 0.06;
const WIDTH: usize = Ranker::HIDDEN + 1;

/// Typos are planted far more densely than people make them, and a false alarm costs more than a miss.
fn weight(case: &Case) -> f32 {
    match (case.source, case.answer) {
        (Source::Clean, _) => 5.0,
        (Source::Bystander, _) => 2.0,
        (Source::Typo, Some(_)) => 1.0,
        // The name is wrong, so that a finding misleads only about the fix.
        _ if is_absent(&case.reading) => 0.25,
        _ => 0.5,
    }
}

/// Fits a ranker that sees only the cues up to `level`.
pub fn fit(cases: &[&Case], level: u8) -> Ranker {
    let mut rng = Rng::with_seed(1);
    let is_seen = |cue: usize| Cue::ALL[cue].2 <= level;
    let mut ranker = Ranker::zeroed();
    for (_, row) in ranker.rows.iter_mut().enumerate().filter(|&(cue, _)| is_seen(cue)) {
        row[..Ranker::HIDDEN].iter_mut().for_each(|weight| *weight = (rng.f32() - 0.5) * 0.3);
    }
    ranker.output.iter_mut().for_each(|weight| *weight = (rng.f32() - 0.5) * 0.3);

    let (mut mean, mut square) = (Ranker::zeroed(), Ranker::zeroed());
    let mut order = cases.to_vec();
    let steps = EPOCHS * cases.len().div_ceil(BATCH);
    let mut step = 0;
    for _ in 0..EPOCHS {
        rng.shuffle(&mut order);
        for batch in order.chunks(BATCH) {
            let mut gradient = Ranker::zeroed();
            batch.iter().for_each(|case| add_gradient(&ranker, case, &mut gradient));
            (0..Cue::ALL.len()).filter(|&cue| !is_seen(cue)).for_each(|cue| gradient.rows[cue] = [0.0; WIDTH]);
            // Adam, with a rate that warms up and then falls to nothing.
            step += 1;
            let rate = LEARNING_RATE * (step as f32 / 200.0).min(1.0 - step as f32 / steps as f32);
            let moments = weights(&mut mean).zip(weights(&mut square));
            for ((weight, slope), (mean, square)) in weights(&mut ranker).zip(weights(&mut gradient)).zip(moments) {
                *mean += 0.1 * (*slope - *mean);
                *square += 0.005 * (*slope * *slope - *square);
                *weight -= rate * (*mean / (square.sqrt() + 0.02) + WEIGHT_DECAY * *weight);
                // Denormal numbers are slow.
                [weight, mean, square].into_iter().filter(|it| it.abs() < 1e-12).for_each(|it| *it = 0.0);
            }
        }
    }
    ranker
}

fn weights(ranker: &mut Ranker) -> impl Iterator<Item = &mut f32> {
    ranker.rows.as_flattened_mut().iter_mut().chain(&mut ranker.output)
}

fn add_gradient(ranker: &Ranker, case: &Case, gradient: &mut Ranker) {
    let reading = &case.reading;
    let spread = |gradient: &mut Ranker, cues: &Cues, slopes: &[f32; WIDTH]| {
        for &(cue, strength) in &cues.0 {
            gradient.rows[cue as usize].iter_mut().zip(slopes).for_each(|(sum, slope)| *sum += strength * slope);
        }
    };
    let mut shared_slopes = [0.0; WIDTH];
    for (at, probability) in ranker.probabilities(&reading.shared, reading.cues.iter()).into_iter().enumerate() {
        let error = weight(case) * (probability - f32::from(u8::from(case.answer == Some(at))));
        if error.abs() < 1e-3 {
            continue;
        }
        let mut sums = [0.0; WIDTH];
        ranker.accumulate(&mut sums, &reading.shared);
        ranker.accumulate(&mut sums, &reading.cues[at]);
        let mut slopes = [error; WIDTH];
        for unit in 0..Ranker::HIDDEN {
            gradient.output[unit] += error * sums[unit].max(0.0);
            slopes[unit] = if sums[unit] > 0.0 { error * ranker.output[unit] } else { 0.0 };
        }
        spread(gradient, &reading.cues[at], &slopes);
        shared_slopes.iter_mut().zip(slopes).for_each(|(sum, slope)| *sum += slope);
    }
    spread(gradient, &reading.shared, &shared_slopes);
}
