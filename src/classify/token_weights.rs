//! One language's weights for token features: a logistic regression of that language against all other text.

use serde::{Deserialize, Serialize};

use super::token_features::feature_value;

/// A hash table that is read in place. Each slot holds a byte of its feature's hash, and a weight in one byte.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct TokenWeights<'a> {
    pub bias: f32,
    /// What a stored weight of 1 is worth.
    pub unit: f32,
    pub slots: &'a [u8],
}

impl TokenWeights<'_> {
    pub const SLOTS: usize = 1 << 13;

    /// A feature's slot, and the byte that tells it from others there.
    #[inline]
    pub fn place(feature: u32) -> (usize, u8) {
        (feature as usize % Self::SLOTS, (feature >> 24) as u8)
    }

    /// The log-odds that a text with these features is in the language.
    pub fn logit(&self, features: &[u32]) -> f32 {
        let Some(slots) = self.slots.as_chunks::<2>().0.first_chunk::<{ TokenWeights::SLOTS }>() else {
            return self.bias;
        };
        let mut sum = 0;
        for &feature in features {
            let (slot, check) = Self::place(feature);
            let [stored, weight] = slots[slot];
            sum += i32::from(weight as i8) & -i32::from(stored == check);
        }
        self.bias + self.unit * sum as f32 * feature_value(features.len())
    }
}
