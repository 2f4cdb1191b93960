//! The fitted model of word choice.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::{ChoiceFeature, Confusions, ContextModel, Sort, Suspect};
use crate::stored::{Format, FormatError};

/// In postcard's encoding: the names of the features, and the [`Judge`].
const FORMAT: Format = Format::new(*b"wcho", 1);
const CONTEXT: &[u8] = include_bytes!("../../../../corpora/models/word-context.bin");
const JUDGE: &[u8] = include_bytes!("../../../../corpora/models/word-choice.bin");

/// What an alternative must show in cheap tests before the next test is made. All are in nats.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Gate {
    /// How much less likely the typed word and the next two are in their context than alone.
    pub min_surprise: f32,
    /// The log odds by the trigrams and the rate of the confusion.
    pub min_trigram_odds: f32,
    /// The log odds by the context model and that rate.
    pub min_context_odds: f32,
}

/// Which alternatives are looked at, and what the evidence for one is worth.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Judge {
    pub confusions: Confusions,
    pub gate: Gate,
    /// For each [`Sort`], the weight of each [`ChoiceFeature`].
    pub weights: Vec<Vec<f32>>,
}

impl Judge {
    #[cfg(feature = "internals")]
    pub fn to_bytes(&self) -> postcard::Result<Vec<u8>> {
        Ok(FORMAT.seal(&postcard::to_allocvec(&(ChoiceFeature::NAMES, self))?))
    }

    pub fn from_bytes(file: &[u8]) -> Result<Judge, FormatError> {
        let (names, judge): (Vec<&str>, Judge) =
            postcard::from_bytes(FORMAT.open(file)?).map_err(|_| FormatError::Damaged)?;
        let is_whole = judge.weights.len() == Sort::COUNT && judge.weights.iter().all(|it| it.len() == names.len());
        (is_whole && names == ChoiceFeature::NAMES).then_some(judge).ok_or(FormatError::Damaged)
    }

    /// The log odds of an alternative against the text as typed.
    pub fn log_odds(&self, suspect: &Suspect) -> f32 {
        let weights = &self.weights[suspect.sort as usize];
        let features = suspect.features.iter().map(|&(feature, strength)| weights[feature as usize] * strength);
        suspect.bias + features.sum::<f32>()
    }
}

pub struct ChoiceModel<'a> {
    pub context: ContextModel<'a>,
    pub judge: Judge,
}

impl<'a> ChoiceModel<'a> {
    pub fn english() -> &'static ChoiceModel<'static> {
        static ENGLISH: LazyLock<ChoiceModel> = LazyLock::new(|| {
            ChoiceModel::from_files(CONTEXT, JUDGE).expect("a test opens the embedded model of word choice")
        });
        &ENGLISH
    }

    pub fn from_files(context: &'a [u8], judge: &[u8]) -> Result<Self, FormatError> {
        let (context, judge) = (ContextModel::from_bytes(context)?, Judge::from_bytes(judge)?);
        let belong_together = judge.confusions.fits(context.words().len());
        belong_together.then_some(ChoiceModel { context, judge }).ok_or(FormatError::Damaged)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_files_open_and_know_the_commonest_confusion() {
        let ChoiceModel { context, judge } = ChoiceModel::from_files(CONTEXT, JUDGE).unwrap();
        let likeliest = judge.confusions.of(context.id("it's").unwrap())[0];
        assert_eq!(context.words()[usize::from(likeliest.meant)], "its");
    }

    #[test]
    fn a_file_of_the_wrong_kind_or_cut_short_is_refused() {
        assert!(matches!(ChoiceModel::from_files(JUDGE, CONTEXT), Err(FormatError::WrongKind { .. })));
        assert!(matches!(ChoiceModel::from_files(CONTEXT, &JUDGE[..100]), Err(FormatError::Truncated)));
    }
}
