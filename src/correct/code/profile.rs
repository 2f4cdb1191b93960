//! What the corrector knows of one language.

use super::features::Feature;

/// A language's part in ranking.
pub struct Profile {
    /// Each line is a word of the language, a colon, and what people type for it out of habit.
    pub aliases: &'static str,
    /// The stored trigram model of its tokens.
    pub token_model: &'static [u8],
    /// The feature that tells the ranker which language it is.
    pub feature: Feature,
    /// The feature of a finding that would rest on inference or on likelihood.
    pub guess_feature: Feature,
    /// Whether every value has just the members of its declared type. If not, only `self` is more than an inference.
    pub declares_types: bool,
}
