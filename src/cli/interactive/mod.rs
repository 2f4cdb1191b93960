//! `meant check --interactive`.

mod keyboard;
mod questions;
mod session;

pub use keyboard::require_terminal;
pub use session::review;
