//! The three-level corrector for names in code.

// Much of what a context can hold is filled in only by the application's resolver.
#![cfg_attr(not(feature = "internals"), allow(dead_code, unused_imports))]

mod aliases;
mod context;
mod corrector;
mod features;
mod lexical;
mod parts;
mod profile;
mod ranker;
mod shortlist;
mod syntactic;

pub use aliases::aliases;
pub use context::{CodeContext, Occurrences, Symbol};
pub use corrector::{CompilerCorrector, Reading, Suggestion};
pub use features::{Feature, Features};
pub use parts::parts;
pub use profile::Profile;
#[cfg(feature = "internals")]
pub use ranker::allow_stale_ranker;
pub use shortlist::{Fingerprints, Shortlist};
