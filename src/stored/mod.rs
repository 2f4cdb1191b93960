//! The container around every binary file: what it holds, in which version, and whether it is whole.

mod container;
mod syntax_error;

pub use container::{Format, FormatError};
pub use syntax_error::{SyntaxError, numbered_lines};
