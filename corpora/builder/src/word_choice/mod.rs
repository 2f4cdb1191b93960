//! The model of word choice: which words are confused, what each context calls for, and the judge of the evidence.

mod adam;
mod cases;
mod confusions;
mod context;
mod corpus;
mod judge;
mod network;
mod regression;
mod verdicts;

pub use context::run as train_context;
pub use judge::run as fit_judge;
