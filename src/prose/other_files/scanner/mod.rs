//! Finds the comments and strings of a language from its row in the table, with no grammar.

mod blocks;
mod code;
mod jsx;
mod literals;

pub use code::{scan, scan_php};
