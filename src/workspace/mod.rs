//! Files, open buffers and the projects they belong to. All file reading happens here.

mod analysis;
mod batch;
mod decode;
mod entry;
mod error;
mod format;
mod generated;
mod installed;
mod live;
mod manifest;
mod read;
mod root;
mod targets;
mod walk;

pub use analysis::thread_pool;
pub use batch::{CheckedFile, check_inputs};
pub use error::Problem;
pub use format::FileFormat;
pub use live::{IndexEvent, Place, Workspace};
#[cfg(feature = "internals")]
pub use manifest::read_manifest;
pub use read::read_text;
pub use root::normalise;
pub use targets::Input;
