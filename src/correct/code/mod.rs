//! The three-level corrector for names in code.

// Much of what a context can hold is filled in only by the application's resolver.
#![cfg_attr(not(feature = "internals"), allow(dead_code, unused_imports))]

mod context;
mod corrector;
mod cues;
mod habits;
mod lexical;
mod parts;
mod ranker;
mod shortlist;
mod syntactic;

pub use context::{CodeContext, Occurrences, Symbol};
pub use corrector::{CompilerCorrector, Reading, Suggestion};
pub use cues::{Cue, Cues};
pub use habits::habits;
pub use parts::parts;
pub use shortlist::{Outlines, Shortlist};
