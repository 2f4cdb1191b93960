//! The way to files outside the index.

use std::path::{Path, PathBuf};

use super::{Manifest, PathOptions};
use crate::Language;
use crate::syntax::FileFacts;

/// Reads what a project depends on, when resolution first needs it. Each answer is asked for once and then kept.
pub trait Disk: Send + Sync {
    /// The names in a folder; none if it is not one.
    fn entries(&self, folder: &Path) -> Vec<String>;

    fn exists(&self, path: &Path) -> bool;

    /// The declarations of a source file, if it can be read.
    fn facts(&self, path: &Path) -> Option<FileFacts>;

    /// A package's manifest, if it can be read.
    fn manifest(&self, path: &Path) -> Option<Manifest>;

    /// Where an installed package really is, if its folder is a link.
    fn link_target(&self, language: Language, path: &Path) -> Option<PathBuf>;

    /// The folders in which the project at `root` has any installed package looked for.
    fn search_path(&self, language: Language, root: &Path) -> &[PathBuf];

    /// The folder of the package that a manifest gives code in `folder` as `name`, in the project at `root`.
    fn find_package(&self, language: Language, root: &Path, folder: &Path, name: &str) -> Option<PathBuf>;

    /// What a compiler's settings say of the imports in `folder`.
    fn path_options(&self, language: Language, folder: &Path) -> &[PathOptions];

    /// Whether a `.gitignore` matches `path`, which need not exist.
    fn is_ignored(&self, path: &Path, is_folder: bool) -> bool;

    /// The settings of bundlers and build tools in `folder` that hold `name`.
    fn build_files_naming(&self, folder: &Path, name: &str) -> Vec<&Path>;

    /// Whether `word` occurs in the source or type declarations of `packages`, each a folder or one file. The search
    /// is bounded, so the likeliest come first.
    fn mentions(&self, language: Language, packages: &[PathBuf], word: &str) -> bool;
}
