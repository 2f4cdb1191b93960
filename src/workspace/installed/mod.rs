//! What a project depends on, read when resolution first asks for it. No code is ever run to find it.

mod builds;
mod cargo;
mod disk;
mod node;
mod once;
mod path_options;
mod python;
mod reader;
mod words;

pub use disk::Installed;
