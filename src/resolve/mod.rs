//! References to their declarations.
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::syntax::FileFacts;

mod manifest;
pub use manifest::Manifest;

/// Every file of one project, by absolute path.
pub struct Project {}

impl Project {
    pub fn new(_root: PathBuf) -> Project {
        Project {}
    }
    /// Adds or replaces a file.
    pub fn insert(&mut self, _path: PathBuf, _facts: Arc<FileFacts>) {}
    pub fn remove(&mut self, _path: &Path) {}
    /// Records a file that exists but has no facts: another language, data, or past a limit.
    pub fn insert_opaque(&mut self, _path: PathBuf) {}
    /// Adds or replaces the manifest file at `path`; `remove` takes it out.
    pub fn insert_manifest(&mut self, _path: PathBuf, _manifest: Manifest) {}
    /// Says whether every file has been inserted. Until then, no finding rests on other files.
    pub fn set_complete(&mut self, _complete: bool) {}
}
