//! Files, open buffers and the projects they belong to. All file reading happens here.

mod analysis;
mod assemble;
mod batch;
mod cache;
mod configuration;
mod data_files;
mod declared;
mod decode;
mod describe;
mod entry;
mod error;
mod fix;
mod format;
mod git_settings;
mod guess;
mod identity;
mod installed;
mod live;
mod load;
pub mod manifest;
mod model_file;
mod packages;
mod plan;
mod provenance;
mod read;
mod rename;
mod review;
mod rewrite;
mod root;
mod sample;
mod save;
mod since;
mod skipped;
mod targets;
mod typed_syntax;
mod walk;
mod write;

pub use analysis::{background_pool, thread_pool, with_line_feeds};
pub use batch::{CheckedFile, Report, Request, check_inputs};
#[cfg(feature = "internals")]
pub use cache::{PastRun, Snapshot};
pub use configuration::WordScope;
#[cfg(feature = "internals")]
pub use declared::{Declared, language_id};
pub use decode::DecodeError;
pub use describe::describe_file;
pub use error::Problem;
pub use format::{BufferFormat, FileFormat};
pub use identity::{CANDIDATES, Identity, PROGRAMMING};
pub use installed::{OncePerPath, Reader};
pub use live::{IndexEvent, Place, Workspace};
#[cfg(feature = "internals")]
pub use manifest::read_manifest;
pub use model_file::{read_corpus, read_grammar, read_model};
pub use packages::{PackageFinder, Packages};
pub use read::{read_limited, read_text};
pub use rename::{FileEdits, ProjectRename, Warning};
pub use review::Review;
pub use root::normalise;
pub use sample::{HEAD_BYTES, TAIL_BYTES, sample_file, sample_stream};
pub use since::Base;
pub use skipped::{SkipReason, Skipped};
pub use targets::{Input, STDIN_NAME};
pub use write::{FileId, write_atomically};
