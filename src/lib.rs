//! Finds typos in code and puts the right fix first.

pub mod lexicon;
pub mod ngram;
pub mod wfst;

mod language;
mod stored;

#[cfg(feature = "app")]
mod check;
#[cfg(feature = "app")]
mod cli;
#[cfg(feature = "app")]
mod lsp;
#[cfg(feature = "app")]
mod resolve;
#[cfg(feature = "app")]
mod syntax;
#[cfg(feature = "app")]
mod workspace;

#[cfg(feature = "app")]
pub use cli::run_command_line;
pub use language::Language;
