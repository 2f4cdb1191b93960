//! The evidence that decides between a real word and its alternative.

use crate::correct::prose::evidence::Line;
use crate::correct::prose::{Source, TokenKind, Usage};

macro_rules! features {
    ($($(#[doc = $doc:literal])* $feature:ident,)*) => {
        /// One measurable fact about a doubted word or an alternative to it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum ChoiceFeature { $($(#[doc = $doc])* $feature,)* }

        impl ChoiceFeature {
            pub const NAMES: &[&str] = &[$(stringify!($feature),)*];
        }
    };
}

features! {
    Always,
    /// How seldom the confusion is made.
    Cost,
    /// How much likelier the alternative is by the context model, by the trigrams, and by the less sure of them.
    ContextGain,
    TrigramGain, LesserGain,
    /// The trigrams' gain on the side that speaks less for the alternative.
    WeakerSide,
    /// The cost of the alternative in its context, of the next word, and of the one after that.
    RivalCost,
    NextCost, LaterCost,
    /// How well the trigrams know the alternative in this company, whatever its rarity.
    RivalSurprise,
    TypedRarity, TwoLetters,
    /// A rule of grammar calls for the alternative: before a word, and before code or an acronym.
    Required,
    RequiredBeforeCode,
    // The sentence.
    InString, Short, First, Last, Capitalised, Attached, AttachedToNext,
    AfterCode, BeforeCode, AfterGiven, BeforeGiven, AfterStranger, BeforeStranger, AfterPunctuation, BeforePunctuation,
    AfterSmallWord, BeforeSmallWord, CodeNearby, CodeShare, StrangerShare, SmallWordShare,
    // The project's use of the typed word.
    IsIdentifier, InIdentifiers, InFile,
}

/// The features that hold, with strengths of about 0 to 2.
#[derive(Clone, Debug, Default)]
pub struct WordFeatures(pub Vec<(ChoiceFeature, f32)>);

impl WordFeatures {
    pub fn weigh(&mut self, feature: ChoiceFeature, strength: f32) {
        if strength != 0.0 {
            self.0.push((feature, strength));
        }
    }

    pub fn flag(&mut self, feature: ChoiceFeature, holds: bool) {
        self.weigh(feature, f32::from(u8::from(holds)));
    }

    pub fn nats(&mut self, feature: ChoiceFeature, nats: f32) {
        self.weigh(feature, nats.clamp(-20.0, 20.0) / 4.0);
    }

    fn count(&mut self, feature: ChoiceFeature, count: u32) {
        self.weigh(feature, (count.min(30) as f32).ln_1p() / 2.0);
    }

    /// What is the same for every alternative to the tokens from `first` to `last`.
    pub fn of_place(line: &Line, first: usize, last: usize, usage: &dyn Fn(&str) -> Usage) -> WordFeatures {
        use ChoiceFeature::*;
        let length = line.tokens.len();
        let (before, after) = (first.checked_sub(1), Some(last + 1).filter(|&next| next < length));
        let kind = |at: usize| line.tokens[at].kind;
        let is_code = |at: usize| matches!(kind(at), TokenKind::Code | TokenKind::Number);
        let is_given = |at: usize| kind(at).is_word() && kind(at) != TokenKind::Word;
        let is_stranger = |at: usize| kind(at).is_word() && !line.marks(at).is_settled();
        let is_punctuation = |at: usize| kind(at) == TokenKind::Punctuation;
        let is_small = |at: usize| line.model.is_small_word(line.label(at));
        let mut features = WordFeatures::default();
        let neighbours: [(_, _, &dyn Fn(usize) -> bool); 5] = [
            (AfterCode, BeforeCode, &is_code),
            (AfterGiven, BeforeGiven, &is_given),
            (AfterStranger, BeforeStranger, &is_stranger),
            (AfterPunctuation, BeforePunctuation, &is_punctuation),
            (AfterSmallWord, BeforeSmallWord, &is_small),
        ];
        for (follows, precedes, holds) in neighbours {
            features.flag(follows, before.is_some_and(holds));
            features.flag(precedes, after.is_some_and(holds));
        }
        let shares: [(_, &dyn Fn(usize) -> bool); 3] =
            [(CodeShare, &is_code), (StrangerShare, &is_stranger), (SmallWordShare, &is_small)];
        for (feature, holds) in shares {
            let others = (0..length).filter(|&at| at != first && holds(at));
            features.weigh(feature, 3.0 * others.count() as f32 / length as f32);
        }
        features.flag(Always, true);
        features.flag(InString, line.source == Source::Quoted);
        features.weigh(Short, 4.0 / length.max(2) as f32);
        features.flag(First, before.is_none());
        features.flag(Last, after.is_none());
        features.flag(Capitalised, line.tokens[first].is_capitalised());
        features.flag(Attached, line.tokens[first].is_attached && !before.is_some_and(is_punctuation));
        features.flag(AttachedToNext, after.is_some_and(|at| line.tokens[at].is_attached && !is_punctuation(at)));
        features.flag(CodeNearby, (first.saturating_sub(3)..length.min(last + 3)).any(is_code));
        features.nats(TypedRarity, line.model.words.cost(&[], line.label(first)));
        if !is_small(first) {
            let typed = usage(&line.symbols[first]);
            features.flag(TwoLetters, line.symbols[first].len() <= 2);
            features.count(IsIdentifier, typed.as_identifier);
            features.count(InIdentifiers, typed.in_identifiers);
            features.count(InFile, typed.in_file.saturating_sub(1));
        }
        features
    }
}
