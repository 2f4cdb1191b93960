//! What a project depends on, read when resolution first asks for it. No code is ever run to find it.

mod builds;
mod disk;
mod once;
mod reader;
mod words;

pub use disk::Installed;
pub use once::OncePerPath;
pub use reader::Observations;
pub use reader::Reader;
