//! Word choice: real words that are wrong in their context, and doubled words.

mod articles;
mod confusions;
mod context;
mod doubled;
mod doubts;
mod features;
mod grammar;
mod model;
mod suspects;
mod words;

pub use confusions::{Confusion, Confusions, Sort};
pub use context::{ContextModel, Shape, Weights, WordId};
pub(super) use doubts::doubts;
pub use features::ChoiceFeature;
pub use model::{ChoiceModel, Gate, Judge};
pub use suspects::Suspect;
