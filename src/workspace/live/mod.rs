//! Projects that are kept up to date while an editor and other programs change their files.

mod contents;
mod index;
mod scan;
mod scanned;
mod standing;
mod workspace;

pub use index::IndexEvent;
pub use scanned::ScannedProject;
pub use workspace::{Place, Workspace};
