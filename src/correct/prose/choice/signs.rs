//! The evidence that decides between a real word and its alternative.

use crate::correct::prose::evidence::Line;
use crate::correct::prose::{Source, TokenKind, Usage};

macro_rules! signs {
    ($($(#[doc = $doc:literal])* $sign:ident,)*) => {
        /// One measurable fact about a doubted word or an alternative to it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum ChoiceSign { $($(#[doc = $doc])* $sign,)* }

        impl ChoiceSign {
            pub const NAMES: &[&str] = &[$(stringify!($sign),)*];
        }
    };
}

signs! {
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

/// The signs that hold, with strengths of about 0 to 2.
#[derive(Clone, Debug, Default)]
pub struct Signs(pub Vec<(ChoiceSign, f32)>);

impl Signs {
    pub fn weigh(&mut self, sign: ChoiceSign, strength: f32) {
        if strength != 0.0 {
            self.0.push((sign, strength));
        }
    }

    pub fn flag(&mut self, sign: ChoiceSign, holds: bool) {
        self.weigh(sign, f32::from(u8::from(holds)));
    }

    pub fn nats(&mut self, sign: ChoiceSign, nats: f32) {
        self.weigh(sign, nats.clamp(-20.0, 20.0) / 4.0);
    }

    fn count(&mut self, sign: ChoiceSign, count: u32) {
        self.weigh(sign, (count.min(30) as f32).ln_1p() / 2.0);
    }

    /// What is the same for every alternative to the tokens from `first` to `last`.
    pub fn of_place(line: &Line, first: usize, last: usize, usage: &dyn Fn(&str) -> Usage) -> Signs {
        use ChoiceSign::*;
        let length = line.tokens.len();
        let (before, after) = (first.checked_sub(1), Some(last + 1).filter(|&next| next < length));
        let kind = |at: usize| line.tokens[at].kind;
        let is_code = |at: usize| matches!(kind(at), TokenKind::Code | TokenKind::Number);
        let is_given = |at: usize| kind(at).is_word() && kind(at) != TokenKind::Word;
        let is_stranger = |at: usize| kind(at).is_word() && !line.marks(at).is_settled();
        let is_punctuation = |at: usize| kind(at) == TokenKind::Punctuation;
        let is_small = |at: usize| line.model.is_small_word(line.label(at));
        let mut signs = Signs::default();
        let neighbours: [(_, _, &dyn Fn(usize) -> bool); 5] = [
            (AfterCode, BeforeCode, &is_code),
            (AfterGiven, BeforeGiven, &is_given),
            (AfterStranger, BeforeStranger, &is_stranger),
            (AfterPunctuation, BeforePunctuation, &is_punctuation),
            (AfterSmallWord, BeforeSmallWord, &is_small),
        ];
        for (follows, precedes, holds) in neighbours {
            signs.flag(follows, before.is_some_and(holds));
            signs.flag(precedes, after.is_some_and(holds));
        }
        let shares: [(_, &dyn Fn(usize) -> bool); 3] =
            [(CodeShare, &is_code), (StrangerShare, &is_stranger), (SmallWordShare, &is_small)];
        for (sign, holds) in shares {
            let others = (0..length).filter(|&at| at != first && holds(at));
            signs.weigh(sign, 3.0 * others.count() as f32 / length as f32);
        }
        signs.flag(Always, true);
        signs.flag(InString, line.source == Source::Quoted);
        signs.weigh(Short, 4.0 / length.max(2) as f32);
        signs.flag(First, before.is_none());
        signs.flag(Last, after.is_none());
        signs.flag(Capitalised, line.tokens[first].is_capitalised());
        signs.flag(Attached, line.tokens[first].is_attached && !before.is_some_and(is_punctuation));
        signs.flag(AttachedToNext, after.is_some_and(|at| line.tokens[at].is_attached && !is_punctuation(at)));
        signs.flag(CodeNearby, (first.saturating_sub(3)..length.min(last + 3)).any(is_code));
        signs.nats(TypedRarity, line.model.words.cost(&[], line.label(first)));
        if !is_small(first) {
            let typed = usage(&line.symbols[first]);
            signs.flag(TwoLetters, line.symbols[first].len() <= 2);
            signs.count(IsIdentifier, typed.as_identifier);
            signs.count(InIdentifiers, typed.in_identifiers);
            signs.count(InFile, typed.in_file.saturating_sub(1));
        }
        signs
    }
}
