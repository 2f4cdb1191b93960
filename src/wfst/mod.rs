//! Weighted finite-state transducers: weights, lazy composition, best paths and optimisation.
//!
//! A machine is anything that implements [`Wfst`]. Its states need not exist until they are asked for, so a search
//! through a cascade of [`compose`] calls pays only for the states that it reaches. The algorithms that rewrite a whole
//! machine take and give a [`VectorWfst`].

mod builder;
mod cache;
mod cascade;
mod compose;
mod connect;
mod determinize;
mod distance;
mod dot;
mod epsilons;
mod error;
mod k_best;
mod machine;
mod minimize;
mod numbering;
mod push;
mod semiring;
mod sequence;
mod symbols;
mod text;
mod vector;

pub use crate::stored::SyntaxError;
pub use builder::WfstBuilder;
pub use cache::{CachePolicy, Cached};
pub use cascade::Cascade;
pub use compose::{Compose, ComposeState, EpsilonFilter, compose};
pub use connect::connect;
pub use determinize::{determinize, is_deterministic, nondeterminism};
pub use distance::total_weight;
pub use dot::to_dot;
pub use epsilons::remove_epsilons;
pub use error::WfstError;
pub use k_best::{Path, Paths, Search, k_best, paths};
pub use machine::{Arc, EPSILON, Label, RemainingCosts, Wfst};
pub use minimize::minimize;
pub use push::push_weights;
pub use semiring::{
    BooleanWeight, Cost, Divisible, InvalidWeight, LogWeight, ProbabilityWeight, Semiring, TropicalWeight,
};
pub use sequence::Sequence;
pub use symbols::Symbols;
pub use text::{from_text, to_text};
pub use vector::{StateId, VectorWfst};
