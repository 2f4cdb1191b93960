//! Weighted finite-state transducers: weights, lazy composition and best paths.
//!
//! A machine is anything that implements [`Wfst`]. Its states need not exist until they are asked for, so a search
//! through a cascade of [`compose`] calls pays only for the states that it reaches.

mod compose;
mod k_best;
mod machine;
mod semiring;
mod sequence;
mod vector;

pub use compose::{Compose, ComposeState, compose};
pub use k_best::{Path, Search, k_best};
pub use machine::{Arc, EPSILON, Label, Wfst};
pub use semiring::{Cost, LogWeight, Semiring, TropicalWeight};
pub use sequence::Sequence;
pub use vector::{StateId, VectorWfst};
