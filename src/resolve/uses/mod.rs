//! Every use of a declared name in a project, for a rename that the user asks for.
//!
//! `mentions` finds the name in each file, and `meanings` what it stands for there. `ties` joins the bindings that have
//! to keep one name, and `search` follows those from a declaration.

#![expect(clippy::mutable_key_type, reason = "a file is hashed by its address")]

mod clashes;
mod literals;
mod meanings;
mod mentions;
mod search;
mod sources;
mod ties;

pub use search::{Form, Search, Use};
pub use sources::{Outside, Source, occurrences};
