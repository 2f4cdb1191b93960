//! Word choice: real words that are wrong in their context, and doubled words.

mod articles;
mod confusions;
mod doubled;
mod doubts;
mod grammar;
mod words;

pub(super) use confusions::Confusions;
pub(super) use doubts::doubts;
