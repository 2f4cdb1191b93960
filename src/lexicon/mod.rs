//! Finds the entries of a lexicon that a typed sequence may have been meant as.
//!
//! Everything works on [labels](crate::wfst::Label), which may be characters (see [`labels`]) or any other symbols,
//! such as the parts of an identifier.

mod alignment;
mod automaton;
mod characters;
mod custom_costs;
mod edit_costs;
mod entries;
mod levenshtein;
mod nearest;
mod prefilter;
mod rewrites;
mod trie;
mod typing_costs;
mod word_index;

pub use crate::stored::FormatError;
pub use alignment::{Alignment, Step, align};
pub use automaton::MinimalAutomaton;
pub use characters::labels;
pub use custom_costs::CustomCosts;
pub use edit_costs::{EditCosts, Site, UniformCosts};
pub use entries::{EntryId, Lexicon};
pub use levenshtein::{Levenshtein, LevenshteinState};
pub use nearest::{Limits, Match, nearest};
pub use prefilter::{Prefilter, Signature};
pub(crate) use prefilter::{has_at_most, sift};
pub use rewrites::Rewrites;
pub use trie::Trie;
pub use typing_costs::TypingCosts;
pub use word_index::WordIndex;
