//! Finds typos in code and puts the right fix first.

// The builder sees private items, which are no part of the documented surface.
#![cfg_attr(feature = "internals", allow(missing_docs))]

pub mod classify;
pub mod correct;
pub mod lattice;
pub mod lexicon;
pub mod ngram;
pub mod wfst;

mod languages;
mod name;
mod stored;

#[cfg(feature = "app")]
mod check;
#[cfg(feature = "app")]
mod cli;
#[cfg(feature = "app")]
mod config;
#[cfg(feature = "app")]
mod containers;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
#[cfg(feature = "app")]
mod lsp;
#[cfg(feature = "app")]
mod prose;
#[cfg(feature = "app")]
mod resolve;
#[cfg(feature = "app")]
mod stats;
#[cfg(feature = "app")]
mod syntax;
#[cfg(feature = "app")]
mod workspace;

#[cfg(feature = "app")]
pub use cli::run_command_line;
pub use languages::Language;
