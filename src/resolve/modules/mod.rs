//! From an import's path to a file, by each language's rules.

mod javascript;
mod lookup;
mod python;
mod rust;

pub use javascript::{joined, split_package};
