//! Finds, reads and edits the configuration files.

mod source;
mod store;

pub use store::{Configurations, WordScope};
