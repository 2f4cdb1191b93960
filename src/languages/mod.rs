//! One folder a language, with all that is its own.

pub mod javascript;
pub mod python;
pub mod rust;
