//! Level 3 and the decision: a small fitted network turns every cue into a candidate's log odds against "the author
//! meant what they typed".

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::cues::{Cue, Cues};
use crate::stored::{Format, FormatError};

/// In postcard's encoding: each cue's name and row, then the output weights.
const FORMAT: Format = Format::new(*b"RANK", 1);
const EMBEDDED: &[u8] = include_bytes!("../../../corpora/models/ranker.bin");

/// One hidden layer beside a linear term. The layer lets evidence depend on other evidence: a plural slip counts on a
/// known receiver, and hardly at all on an unknown one.
#[derive(Clone, Debug)]
pub struct Ranker {
    /// For each cue, its weight into each hidden unit and then its direct weight.
    pub rows: Vec<[f32; Ranker::HIDDEN + 1]>,
    /// The weight of each hidden unit in the result.
    pub output: [f32; Ranker::HIDDEN],
}

#[derive(Serialize, Deserialize)]
struct Stored {
    rows: Vec<(String, Vec<f32>)>,
    output: Vec<f32>,
}

impl Ranker {
    /// The width of the hidden layer.
    pub const HIDDEN: usize = 48;

    /// A ranker that knows nothing.
    pub fn zeroed() -> Ranker {
        Ranker { rows: vec![[0.0; Ranker::HIDDEN + 1]; Cue::ALL.len()], output: [0.0; Ranker::HIDDEN] }
    }

    /// The fitted ranker. A build with the `internals` feature takes another from the file at `MEANT_RANKER`.
    pub fn shipped() -> &'static Ranker {
        static SHIPPED: OnceLock<Ranker> = OnceLock::new();
        SHIPPED.get_or_init(|| {
            #[cfg(feature = "internals")]
            if let Some(path) = std::env::var_os("MEANT_RANKER") {
                let file = std::fs::read(path).expect("MEANT_RANKER names a readable file");
                return Ranker::from_bytes(&file).expect("MEANT_RANKER names a ranker");
            }
            // A test verifies the file. It is stale only while the builder is making the next one.
            Ranker::from_bytes(EMBEDDED).unwrap_or_else(|_| Ranker::zeroed())
        })
    }

    fn from_bytes(file: &[u8]) -> Result<Ranker, FormatError> {
        let stored: Stored = postcard::from_bytes(FORMAT.open(file)?).map_err(|_| FormatError::Damaged)?;
        let mut ranker = Ranker::zeroed();
        for (name, weights) in stored.rows {
            let at = Cue::ALL.iter().position(|&(_, known, _)| known == name).ok_or(FormatError::Damaged)?;
            ranker.rows[at] = weights.try_into().map_err(|_| FormatError::Damaged)?;
        }
        ranker.output = stored.output.try_into().map_err(|_| FormatError::Damaged)?;
        Ok(ranker)
    }

    /// The ranker's file.
    pub fn to_bytes(&self) -> postcard::Result<Vec<u8>> {
        let rows =
            Cue::ALL.iter().zip(&self.rows).map(|(&(_, name, _), row)| (name.to_owned(), row.to_vec())).collect();
        Ok(FORMAT.seal(&postcard::to_allocvec(&Stored { rows, output: self.output.to_vec() })?))
    }

    /// Adds the rows of `cues` to the inputs of the hidden units and the linear term.
    pub fn accumulate(&self, sums: &mut [f32; Ranker::HIDDEN + 1], cues: &Cues) {
        for &(cue, strength) in &cues.0 {
            sums.iter_mut().zip(&self.rows[cue as usize]).for_each(|(sum, weight)| *sum += strength * weight);
        }
    }

    /// The log odds that accumulated cues give.
    pub fn log_odds(&self, sums: &[f32; Ranker::HIDDEN + 1]) -> f32 {
        sums[Ranker::HIDDEN] + sums.iter().zip(&self.output).map(|(sum, weight)| sum.max(0.0) * weight).sum::<f32>()
    }

    /// The probability of each candidate. What they leave of 1 is the probability that the token is right.
    pub fn probabilities<'c>(&self, shared: &Cues, candidates: impl Iterator<Item = &'c Cues>) -> Vec<f32> {
        let mut base = [0.0; Ranker::HIDDEN + 1];
        self.accumulate(&mut base, shared);
        let score = |cues| {
            let mut sums = base;
            self.accumulate(&mut sums, cues);
            self.log_odds(&sums)
        };
        let scores: Vec<f32> = candidates.map(score).collect();
        let highest = scores.iter().copied().fold(0.0, f32::max);
        let total = (-highest).exp() + scores.iter().map(|score| (score - highest).exp()).sum::<f32>();
        scores.iter().map(|score| (score - highest).exp() / total).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_ranker_was_fitted_with_every_cue() {
        let stored: Stored = postcard::from_bytes(FORMAT.open(EMBEDDED).unwrap()).unwrap();
        assert!(stored.rows.iter().map(|(name, _)| name.as_str()).eq(Cue::ALL.iter().map(|&(_, name, _)| name)));
        assert!(Ranker::from_bytes(EMBEDDED).is_ok());
    }
}
