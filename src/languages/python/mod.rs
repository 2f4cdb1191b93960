//! Python.

mod definition;
#[cfg(feature = "app")]
mod docstrings;
#[cfg(feature = "app")]
mod documentation;
#[cfg(feature = "app")]
mod evidence;
#[cfg(feature = "app")]
mod inference;
#[cfg(feature = "app")]
mod modules;
#[cfg(feature = "app")]
mod packages;
#[cfg(feature = "app")]
mod renaming;
#[cfg(feature = "app")]
mod syntax;

pub use definition::DEFINITION;
#[cfg(feature = "app")]
use definition::PythonRules;
