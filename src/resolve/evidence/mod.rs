//! Decides whether a reference is found, absent or unknowable, and gathers what the corrector needs to judge it.

mod arguments;
mod candidates;
mod fit;
mod inquiry;
mod members;
mod modules;
mod names;
mod respelling;
mod siblings;

pub use inquiry::{Doubt, Inquiry, Role};
