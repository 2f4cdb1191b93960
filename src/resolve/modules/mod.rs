//! From an import's path to a file, by each language's rules. Where two readings are possible, both count.

mod lookup;
mod paths;

pub use crate::languages::javascript::modules::split_package;
pub use paths::{joined, with_suffix};
