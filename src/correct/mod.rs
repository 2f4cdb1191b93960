//! Ranks what a misspelled token may have been meant as.

mod code;

pub use code::{CodeContext, CompilerCorrector, Suggestion};
#[cfg(feature = "internals")]
#[doc(hidden)]
pub use code::{Cue, Cues, Outline, Shortlist, Symbol, habits, parts};
#[cfg(all(feature = "app", not(feature = "internals")))]
pub(crate) use code::{Cue, Cues, Outline, Shortlist, Symbol, parts};
#[cfg(feature = "internals")]
#[doc(hidden)]
pub use code::{Ranker, Reading};
