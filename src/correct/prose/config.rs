/// A way of spelling English.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// `color`, `organize`.
    American,
    /// `colour`, and both `organise` and `organize`.
    British,
}

/// How far a [`HierarchicalCorrector`](super::HierarchicalCorrector) looks, and how readily it changes a word.
///
/// ```
/// use meant::correct::{CorrectionConfig, Dialect};
///
/// let mut config = CorrectionConfig::default();
/// config.k_best = 10;
/// config.dialect = Some(Dialect::British);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CorrectionConfig {
    /// The most slips in one word. A word of `n` letters is never given more than `(n + 1) / 3`.
    pub max_distance: u8,
    /// How many corrections of a text are returned.
    pub k_best: usize,
    /// Readings that cost this many nats more than the best are dropped.
    pub beam: f32,
    /// Multiplies the cost of slips. Above 1, a near word is preferred to a likely one.
    pub spelling_weight: f32,
    /// Multiplies what the words around it say for or against a word.
    pub context_weight: f32,
    /// How many times more mistakes the text is expected to have than published documentation has.
    pub carelessness: f32,
    /// The probability that a change needs, to be ranked above the text as typed.
    pub threshold: f32,
    /// The only spelling to accept. By default all are.
    pub dialect: Option<Dialect>,
    /// Takes `qu1ck` and `0ver` for words, as in scanned text. By default they are codes, like `mp3`.
    pub digits_are_letters: bool,
}

impl CorrectionConfig {
    /// For text that is nearly all right, where a false alarm costs more than a miss.
    pub fn careful() -> Self {
        Self { carelessness: 1.0, ..Self::default() }
    }

    /// What is added to the log odds of every change.
    pub(super) fn readiness(&self) -> f32 {
        let threshold = self.threshold.clamp(1e-6, 1.0 - 1e-6);
        self.carelessness.max(1e-6).ln() - (threshold / (1.0 - threshold)).ln()
    }
}

/// For text that is known to need correcting.
impl Default for CorrectionConfig {
    fn default() -> Self {
        Self {
            max_distance: 2,
            k_best: 1,
            beam: 12.0,
            spelling_weight: 1.0,
            context_weight: 1.0,
            carelessness: 5.0,
            threshold: 0.5,
            dialect: None,
            digits_are_letters: false,
        }
    }
}
