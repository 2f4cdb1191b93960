//! The container around every binary file: what it holds, in which version, and whether it is whole.

mod container;
#[cfg(feature = "app")]
mod packed;
mod syntax_error;

pub use container::{Format, FormatError};
#[cfg(feature = "app")]
pub(crate) use packed::packed;
#[cfg(feature = "app")]
pub use packed::{Packed, Packer, Sections, Unpacker, pack, unpack};
pub use syntax_error::{SyntaxError, numbered_lines};
