//! The container around every binary file: what it holds, in which version, and whether it is whole.

mod container;

pub use container::{Format, FormatError};
