//! From an import's path to a file, by each language's rules. Where two readings are possible, both count.

mod lookup;
mod paths;
mod system;

pub use paths::{joined, with_suffix};
pub use system::ModuleSystem;
