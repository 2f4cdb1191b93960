//! The way to files outside the index.

use std::path::{Path, PathBuf};

use super::{Manifest, PathOptions};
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

    /// Where a package in `node_modules` really is, if it is a link.
    fn link_target(&self, path: &Path) -> Option<PathBuf>;

    /// The folder of the workspace member or path dependency that JavaScript in `folder` knows as `name`.
    fn linked_package(&self, folder: &Path, name: &str) -> Option<PathBuf>;

    /// What the nearest `jsconfig.json` or `tsconfig.json` says of the specifiers in `folder`.
    fn path_options(&self, folder: &Path) -> &[PathOptions];

    /// Whether a `.gitignore` matches `path`, which need not exist.
    fn is_ignored(&self, path: &Path, is_folder: bool) -> bool;

    /// The settings of bundlers and build tools in `folder` that hold `name`.
    fn build_files_naming(&self, folder: &Path, name: &str) -> Vec<&Path>;

    /// The folders that hold the installed Python packages of the project at `root`.
    fn site_packages(&self, root: &Path) -> &[PathBuf];

    /// The folder of the crate that the package in `folder` depends on as `name`, for the project at `root`.
    fn crate_folder(&self, root: &Path, folder: &Path, name: &str) -> Option<PathBuf>;

    /// Whether `word` occurs in the source or type declarations of `packages`, each a folder or one file. The search
    /// is bounded, so the likeliest come first.
    fn mentions(&self, language: Language, packages: &[PathBuf], word: &str) -> bool;
}
