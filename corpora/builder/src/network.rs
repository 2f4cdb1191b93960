//! Fits a network by gradient descent on the likelihood of each choice's right answer.

use fastrand::Rng;
use meant::correct::{Inputs, Network, Sums};

const LEARNING_RATE: f32 = 0.01;
const ZERO: Sums = [0.0; Network::HIDDEN + 1];

/// How long a fit goes on, and how hard it pulls the weights towards zero.
#[derive(Clone, Copy)]
pub struct Schedule {
    pub epochs: usize,
    pub batch: usize,
    pub weight_decay: f32,
}

/// A choice between the text as typed and some alternatives.
pub struct Choice {
    pub shared: Inputs,
    pub alternatives: Vec<Inputs>,
    /// The alternative that was meant, if any was.
    pub answer: Option<usize>,
    pub weight: f32,
}

impl Choice {
    pub fn judge(&self, network: &Network) -> Vec<(Sums, f32)> {
        network.judge(&self.shared, &self.alternatives)
    }
}

pub fn fit(choices: &[&Choice], inputs: usize, Schedule { epochs, batch, weight_decay }: Schedule) -> Network {
    let zeroed = || Network::zeroed(inputs);
    let mut rng = Rng::with_seed(1);
    let mut network = zeroed();
    weights(&mut network).for_each(|weight| *weight = (rng.f32() - 0.5) * 0.2);
    let (mut mean, mut square) = (zeroed(), zeroed());
    let mut order = choices.to_vec();
    let steps = epochs * choices.len().div_ceil(batch);
    let mut step = 0;
    for _ in 0..epochs {
        rng.shuffle(&mut order);
        for batch in order.chunks(batch) {
            let mut gradient = zeroed();
            batch.iter().for_each(|choice| add_gradient(&network, choice, &mut gradient));
            // Adam, with a rate that warms up and then falls to nothing.
            step += 1;
            let rate = LEARNING_RATE * (step as f32 / 200.0).min(1.0 - step as f32 / steps as f32);
            let moments = weights(&mut mean).zip(weights(&mut square));
            for ((weight, slope), (mean, square)) in weights(&mut network).zip(weights(&mut gradient)).zip(moments) {
                *mean += 0.1 * (*slope - *mean);
                *square += 0.005 * (*slope * *slope - *square);
                *weight -= rate * (*mean / (square.sqrt() + 0.02) + weight_decay * *weight);
                // Denormal numbers are slow.
                [weight, mean, square].into_iter().filter(|it| it.abs() < 1e-12).for_each(|it| *it = 0.0);
            }
        }
    }
    network
}

fn weights(network: &mut Network) -> impl Iterator<Item = &mut f32> {
    network.rows.as_flattened_mut().iter_mut().chain(&mut network.output)
}

fn add_gradient(network: &Network, choice: &Choice, gradient: &mut Network) {
    let spread = |gradient: &mut Network, inputs: &Inputs, slopes: &Sums| {
        for &(input, strength) in inputs {
            gradient.rows[usize::from(input)].iter_mut().zip(slopes).for_each(|(sum, slope)| *sum += strength * slope);
        }
    };
    let mut shared_slopes = ZERO;
    for (at, (sums, probability)) in choice.judge(network).into_iter().enumerate() {
        let error = choice.weight * (probability - f32::from(u8::from(choice.answer == Some(at))));
        if error.abs() < 1e-3 {
            continue;
        }
        let mut slopes = [error; Network::HIDDEN + 1];
        for unit in 0..Network::HIDDEN {
            gradient.output[unit] += error * sums[unit].max(0.0);
            slopes[unit] = if sums[unit] > 0.0 { error * network.output[unit] } else { 0.0 };
        }
        spread(gradient, &choice.alternatives[at], &slopes);
        shared_slopes.iter_mut().zip(slopes).for_each(|(sum, slope)| *sum += slope);
    }
    if shared_slopes != ZERO {
        spread(gradient, &choice.shared, &shared_slopes);
    }
}
