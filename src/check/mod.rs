//! One file and the project's symbols to findings. Nothing from here down reads a file.

mod analysis;
mod finding;
mod keywords;
mod references;

pub use analysis::{analyse, check};
pub use finding::{Declaration, Finding, Fix, Kind};
