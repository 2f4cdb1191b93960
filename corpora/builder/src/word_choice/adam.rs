//! Gradient descent with a running mean and size for each slope.

pub struct Adam {
    /// For each weight, the running means of its slope and of the slope's square.
    moments: Vec<(f32, f32)>,
    steps: i32,
}

impl Adam {
    const MEAN_DECAY: f32 = 0.9;
    const SQUARE_DECAY: f32 = 0.995;

    pub fn new(weights: usize) -> Adam {
        Adam { moments: vec![(0.0, 0.0); weights], steps: 0 }
    }

    pub fn step(&mut self, weights: &mut [f32], slopes: &[f32], rate: f32) {
        /// Keeps the moments of a weight that has no slope out of the denormal numbers, which are slow.
        const TINY: f32 = 1e-12;
        self.steps += 1;
        let rate =
            rate * (1.0 - Self::SQUARE_DECAY.powi(self.steps)).sqrt() / (1.0 - Self::MEAN_DECAY.powi(self.steps));
        for ((weight, slope), (mean, square)) in weights.iter_mut().zip(slopes).zip(&mut self.moments) {
            *mean = Self::MEAN_DECAY * *mean + (1.0 - Self::MEAN_DECAY) * (slope + TINY);
            *square = Self::SQUARE_DECAY * *square + (1.0 - Self::SQUARE_DECAY) * (slope * slope + TINY);
            *weight -= rate * *mean / square.sqrt();
        }
    }
}
