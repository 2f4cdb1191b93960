//! Finds typos in code and puts the right fix first.

mod language;

#[cfg(feature = "app")]
mod check;
#[cfg(feature = "app")]
mod resolve;
#[cfg(feature = "app")]
mod syntax;

pub use language::Language;
