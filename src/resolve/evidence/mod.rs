//! Decides whether a reference is found, absent or unknowable, and gathers what the corrector needs to judge it.

mod arguments;
mod candidates;
mod checker;
mod extension;
mod fit;
mod imports;
mod likeness;
mod members;
mod modules;
mod names;
mod proof;
mod respelling;
mod retired;
mod siblings;
mod sorts;
mod unseen_members;
mod workload;

pub use checker::{ReferenceChecker, Role, UnresolvedReference};
