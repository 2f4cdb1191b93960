//! Brings pinned packages into the cache, and pins new ones.

mod archive;
mod cache;
mod clients;
mod files;
mod licence;
mod metadata;
mod pin;

pub use cache::{cache_dir, run};
pub use files::{is_copied, is_written};
pub use licence::is_permissive;
pub use pin::{PIN_USAGE, pin};
