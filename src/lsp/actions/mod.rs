//! Code actions.

mod commands;
mod fences;
mod fixes;
mod offer;
mod silencing;

pub use commands::{APPLY_EDIT, ApplyEdit};
pub use offer::{FIX_ALL, Wanted, code_actions, declarations};
pub use silencing::{ADD_WORD, AddWord};
