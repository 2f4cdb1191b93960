//! Word choice: real words that are wrong in their context, and doubled words.

mod articles;
mod confusions;
mod context;
mod doubled;
mod doubts;
mod grammar;
mod model;
mod signs;
mod suspects;
mod words;

pub use confusions::{Confusion, Confusions, Sort};
pub use context::{ContextModel, Shape, Weights, WordId};
pub(super) use doubts::doubts;
pub use model::{ChoiceModel, Gate, Judge};
pub use signs::ChoiceSign;
pub use suspects::Suspect;
