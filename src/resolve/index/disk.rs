//! The way to files outside the index.

use std::path::{Path, PathBuf};

use super::Manifest;
use crate::Language;
use crate::syntax::FileFacts;

/// Reads what a project depends on, when resolution first needs it. Each answer is asked for once and then kept.
pub trait Disk: Send + Sync {
    /// The names in a folder; none if it is not one.
    fn entries(&self, folder: &Path) -> Vec<String>;

    /// The declarations of a source file, if it can be read.
    fn facts(&self, path: &Path) -> Option<FileFacts>;

    /// A `package.json` or `Cargo.toml`, if it can be read.
    fn manifest(&self, path: &Path) -> Option<Manifest>;

    /// The folders that hold the project's installed Python packages.
    fn site_packages(&self) -> &[PathBuf];

    /// The folder of the crate that the package in `folder` depends on as `name`.
    fn crate_folder(&self, folder: &Path, name: &str) -> Option<PathBuf>;

    /// Whether `word` occurs in the source or type declarations of the package at `package`, a folder or one file.
    fn mentions(&self, language: Language, package: &Path, word: &str) -> bool;
}
