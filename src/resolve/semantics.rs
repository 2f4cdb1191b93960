//! All that resolution asks of a language.

use super::evidence::{ImportEvidence, MemberEvidence, NameEvidence};
use super::infer::{Members, Scoping, Typing};
use super::modules::ModuleSystem;
use super::renaming::Renaming;

/// A language's meaning: one trait for each part of resolution, and its stored tables.
pub trait Semantics:
    ModuleSystem + Scoping + Typing + Members + NameEvidence + MemberEvidence + ImportEvidence + Renaming + Sync
{
    /// The stored declarations of the standard library.
    fn library(&self) -> &'static [u8];

    /// The stored counts of well-known names.
    fn vocabulary(&self) -> &'static [u8];
}
