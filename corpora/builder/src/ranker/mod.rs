//! Fits the ranker on the `tuning` packages: on their clean code, and on typos planted in it.

mod cases;
mod slips;
mod step;

pub use slips::one_letter;
pub use step::{ablate, run};
