//! The corrector for prose: spelling and word choice, judged in context.

// Only the application reads prose that is not plain text, and only the builder fits weights.
#![cfg_attr(not(feature = "internals"), allow(dead_code, unused_imports))]

mod choice;
mod config;
mod correction;
mod corrector;
mod doubts;
mod evidence;
mod features;
mod formation;
mod grammatical;
mod lattice;
mod marks;
mod misspellings;
mod model;
mod priors;
mod reranker;
mod sentence;
mod spellings;
mod suspects;
mod tokenizer;

pub use choice::{
    ChoiceFeature, ChoiceModel, Confusion, Confusions, ContextModel, Gate, Judge, Shape, Sort, Suspect, Weights, WordId,
};
pub use config::{CorrectionConfig, Dialect};
pub use correction::{Correction, Edit};
pub use corrector::{HierarchicalCorrector, Mistake};
pub use doubts::{Doubt, Fault};
pub use evidence::Usage;
pub use features::WordFeature;
pub use grammatical::GrammarCorrector;
pub use marks::{Marks, Standing};
pub use misspellings::{Certainty, Misspelling};
pub use model::ProseModel;
pub use reranker::{Reranker, rerank};
pub use sentence::{Sentence, Source, Token, TokenKind};
pub use tokenizer::{BREAK, CODE, tokenize};
