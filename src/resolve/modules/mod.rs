//! From an import's path to a file, by each language's rules. Where two readings are possible, both count.

mod javascript;
mod lookup;
mod paths;
mod python;
mod rust;

pub use javascript::split_package;
pub use paths::joined;
