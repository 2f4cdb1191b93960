//! What a project depends on, read when resolution first asks for it. No code is ever run to find it.

mod cargo;
mod disk;
mod once;
mod python;
mod reader;
mod words;

pub use disk::Installed;
