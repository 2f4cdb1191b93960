//! The three levels, in order.

use super::context::{CodeContext, Symbol};
use super::features::{Feature, Features};
use super::parts::parts;
use super::shortlist::Shortlist;
use super::{lexical, ranker, syntactic};
use crate::Language;

/// How many candidates pass from level 1 to the dearer levels.
const BEAM: usize = 10;
/// In nats. Keeps names that merely exist somewhere from crowding those in scope out of the beam.
const REMOTE_HANDICAP: f32 = 4.0;
/// No name is this long, and the transducer's work grows with the length.
const MAX_TOKEN_LENGTH: usize = 128;

/// Answers "did you mean" for a name in code, by its spelling, the tokens around it, and what is in scope.
///
/// ```
/// use meant::Language;
/// use meant::correct::{CodeContext, CompilerCorrector};
///
/// let context = CodeContext::new(["calculate_total", "calculate_tax", "total"]).between(&["return"], &["(", ")"]);
/// let suggestions = CompilerCorrector::new(Language::Python).suggest("calculate_totak", &context);
/// assert_eq!(suggestions[0].text, "calculate_total");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct CompilerCorrector {
    language: Language,
}

/// What a token may have been meant as.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Suggestion {
    /// The text that replaces the token.
    pub text: String,
    /// The probability that this was meant. What all suggestions leave of 1 is the probability that none was.
    pub confidence: f32,
    /// The position of its name among those of the context.
    pub index: usize,
}

/// The evidence about one token, before it is weighed.
#[derive(Clone, Debug)]
pub struct Reading {
    /// What holds for every candidate.
    pub shared: Features,
    /// Each candidate's position in the context and its text.
    pub candidates: Vec<(usize, String)>,
    /// What holds for each candidate.
    pub features: Vec<Features>,
}

impl CompilerCorrector {
    /// The corrector for one language. Its models are part of the program, so this costs nothing.
    pub fn new(language: Language) -> Self {
        CompilerCorrector { language }
    }

    /// The plausible corrections of `token`, best first.
    pub fn suggest(&self, token: &str, context: &CodeContext) -> Vec<Suggestion> {
        let reading = self.read(token, context);
        let confidences = ranker::probabilities(&reading.shared, &reading.features);
        let suggestion = |((index, text), confidence)| Suggestion { text, confidence, index };
        let mut suggestions: Vec<Suggestion> =
            reading.candidates.into_iter().zip(confidences).map(suggestion).collect();
        suggestions.sort_by(|a, b| b.confidence.total_cmp(&a.confidence));
        suggestions
    }

    /// The evidence that [`suggest`](Self::suggest) weighs, for fitting the ranker.
    #[cfg(feature = "internals")]
    #[doc(hidden)]
    pub fn evidence(&self, token: &str, context: &CodeContext) -> Reading {
        self.read(token, context)
    }

    fn read(&self, token: &str, context: &CodeContext) -> Reading {
        let symbols = if token.len() <= MAX_TOKEN_LENGTH { &context.symbols[..] } else { &[] };
        let mut slips = lexical::slips(token, symbols, &Shortlist::new(self.language, token));
        let rank =
            |slip: &lexical::Slip| slip.cost + if symbols[slip.symbol].is_remote { REMOTE_HANDICAP } else { 0.0 };
        slips.sort_by(|a, b| {
            rank(a).total_cmp(&rank(b)).then_with(|| symbols[a.symbol].name.cmp(symbols[b.symbol].name))
        });
        slips.truncate(BEAM);

        let survivors: Vec<&Symbol> = slips.iter().map(|slip| &symbols[slip.symbol]).collect();
        let candidates = slips.iter().map(|slip| (slip.symbol, symbols[slip.symbol].replacement())).collect();
        let cheapest = slips.iter().map(|slip| slip.cost).fold(f32::INFINITY, f32::min);
        let in_place = syntactic::read(self.language, token, &survivors, context);
        let merge = |(slip, in_place): (lexical::Slip, Features)| {
            let mut features = slip.features;
            features.set_value(Feature::EditCostBehind, (slip.cost - cheapest) / 8.0);
            features.0.extend(in_place.0.iter().chain(&symbols[slip.symbol].features.0));
            features
        };
        Reading {
            shared: self.shared_features(token, context),
            candidates,
            features: slips.into_iter().zip(in_place).map(merge).collect(),
        }
    }

    fn shared_features(&self, token: &str, context: &CodeContext) -> Features {
        let mut features = context.features.clone();
        let profile = self.language.profile();
        features.set(profile.feature);
        let is_declared = profile.declares_types
            || features.has(Feature::OnSelf) && !features.has(Feature::OnObject) && !features.has(Feature::Tested);
        features.set_if(
            profile.guess_feature,
            !features.has(Feature::Absent) || features.has(Feature::IsMember) && !is_declared,
        );
        let length = token.chars().count();
        features.count(Feature::Length, length);
        features.set_if(Feature::IsShort, length <= 3);
        features.count(Feature::PartCount, parts(token).count().saturating_sub(1));
        features
    }
}
