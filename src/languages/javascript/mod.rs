//! JavaScript and TypeScript, with JSX. They import each other, and so are one family.

mod definition;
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

#[cfg(feature = "app")]
use definition::JavaScriptRules;
pub use definition::{DEFINITION, TSX, TYPESCRIPT};
