//! What one run leaves on disk for the next: each project's summaries, and each run's findings. See docs/cache.md.

mod digest;
mod findings;
mod folder;
mod snapshot;
mod stamp;

pub use digest::{Digest, Digester};
pub use findings::PastRun;
pub use folder::Cache;
pub use snapshot::{Snapshot, Snapshots};
pub use stamp::Stamp;
