//! The evidence that decides between a word as typed and its alternatives.

use std::sync::LazyLock;

use crate::correct::network::{Inputs, Network};

macro_rules! features {
    ($($(#[doc = $doc:literal])* $feature:ident,)*) => {
        /// One measurable fact about a doubted word or an alternative to it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum WordFeature { $($(#[doc = $doc])* $feature,)* }

        const NAMES: &[&str] = &[$(stringify!($feature),)*];
    };
}

features! {
    /// What is doubted, and where. The builder sets these six to keep false alarms in budget.
    UnknownInProse,
    UnknownInString, UnknownInName, LongUnknownInName, UnknownCapitalised, WordInName,
    // The sentence.
    InString, SentenceLength, Alone, First, Last, AfterCode, BeforeCode, AfterStranger, BeforeStranger, BeforeGiven,
    AfterPunctuation, BeforePunctuation, BeforeCapital, Attached, CodeShare,
    /// The share of its other words that are not settled, and that no common word is near either.
    UnsettledShare,
    StrangerShare,
    /// The share of its other words that are very short.
    ShortShare,
    // The typed word.
    Length, ThreeLetters, FourLetters, FiveLetters, Capitalised, Shouted, Possessive, HasApostrophe, NoVowel,
    IsJargon, IsTerm, IsRare, IsName, TypedInProse, TypedInNames, TypedRarity,
    LetterCost, MeanLetterCost, WorstLetterCost,
    /// How common the rarer half is, if it is made of two words, or of a word and an affix.
    Compound,
    Prefixed, Suffixed,
    TypedInFile, TypedOnceInFile, TypedInFiles, TypedIsIdentifier, TypedInIdentifiers, TypedIsDependency, StemInProject,
    /// The cost of the word, of the next and of the one after that, in context and alone.
    TypedCost,
    TypedNextCost, TypedLaterCost, NextRarity, PreviousRarity,
    // An alternative.
    Rarity, Cost, NextCost, LaterCost, Gain, Behind, InProse, InNames, Common, OnNoList,
    InFile, InFiles, InIdentifiers,
    /// How often the file has it beside the word before or after.
    PairInFile,
    EditCost, TwoEdits, LetterGain, FirstLetterDiffers, SameLetters, Shorter, Longer, Truncated, Extended,
    LetterBefore, EndingDiffers, DoublingOnly, VowelsOnly, ApostropheOnly, PluralOnly,
    Split, Joined,
}

impl WordFeature {
    /// The name of each input of the network.
    pub fn names() -> Vec<&'static str> {
        NAMES.to_vec()
    }
}

const WEIGHTS: &[u8] = include_bytes!("../../../corpora/models/english-weights.bin");

pub(super) static NETWORK: LazyLock<Network> =
    LazyLock::new(|| Network::from_bytes(WEIGHTS, &WordFeature::names()).expect("a test opens the embedded weights"));

/// The features that hold, with strengths of about 0 to 2.
#[derive(Clone, Debug, Default)]
pub(super) struct WordFeatures(pub Inputs);

impl WordFeatures {
    pub fn weigh(&mut self, feature: WordFeature, strength: f32) {
        if strength != 0.0 {
            self.0.push((feature as u16, strength));
        }
    }

    pub fn flag(&mut self, feature: WordFeature, holds: bool) {
        self.weigh(feature, f32::from(u8::from(holds)));
    }

    /// Adds a count, on a scale where each further one matters less.
    pub fn count(&mut self, feature: WordFeature, count: impl Into<u32>) {
        self.weigh(feature, (count.into().min(100) as f32).ln_1p() / 2.0);
    }

    pub fn cost(&mut self, feature: WordFeature, nats: f32) {
        self.weigh(feature, nats.clamp(-24.0, 24.0) / 8.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_weights_were_fitted_with_every_feature() {
        Network::from_bytes(WEIGHTS, &WordFeature::names()).unwrap();
    }
}
