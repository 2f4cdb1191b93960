//! Ranks what a misspelled token may have been meant as.

mod code;
mod network;
mod prose;

#[cfg(not(feature = "app"))]
pub(crate) use code::Feature;
pub(crate) use code::Profile;
pub use code::{CodeContext, CompilerCorrector, Suggestion};
#[cfg(feature = "internals")]
#[doc(hidden)]
pub use code::{Feature, Features, Fingerprints, Occurrences, Shortlist, Symbol, aliases, parts};
#[cfg(all(feature = "app", not(feature = "internals")))]
pub(crate) use code::{Feature, Features, Fingerprints, Occurrences, Shortlist, Symbol, parts};
#[cfg(feature = "internals")]
#[doc(hidden)]
pub use code::{Reading, allow_stale_ranker};
#[cfg(feature = "internals")]
#[doc(hidden)]
pub use network::{Inputs, Network, Sums};
#[cfg(feature = "internals")]
#[doc(hidden)]
pub use prose::{
    BREAK, CODE, Doubt, Fault, Marks, Mistake, Sentence, Source, Standing, Token, TokenKind, Usage, WordFeature,
    tokenize,
};
#[cfg(all(feature = "app", not(feature = "internals")))]
pub(crate) use prose::{BREAK, CODE, Fault, Mistake, Sentence, Source, Token, TokenKind, Usage, tokenize};
#[cfg(feature = "internals")]
#[doc(hidden)]
pub use prose::{Certainty, Misspelling};
#[cfg(all(feature = "app", not(feature = "internals")))]
pub(crate) use prose::{Certainty, Misspelling};
#[cfg(feature = "internals")]
#[doc(hidden)]
pub use prose::{
    ChoiceFeature, ChoiceModel, Confusion, Confusions, ContextModel, Gate, Judge, Shape, Sort, Suspect, Weights, WordId,
};
pub use prose::{
    Correction, CorrectionConfig, Dialect, Edit, GrammarCorrector, HierarchicalCorrector, ProseModel, Reranker, rerank,
};
