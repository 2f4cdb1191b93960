//! Fits the ranker on the `tuning` packages: on their clean code, on typos planted in it, and on deleted imports.

mod cases;
mod imports;
mod slips;
mod step;

pub use slips::one_letter;
pub use step::{ablate, run};
