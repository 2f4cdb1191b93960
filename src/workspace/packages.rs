//! What the workspace asks of a language: how its packages are described, laid out and installed.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::decode::DecodeError;
use super::installed::Reader;
use crate::resolve::{Manifest, PathOptions};

/// A language's files and packages.
pub trait Packages: Sync {
    /// Reads the manifest of the package in `folder`. An error is shown to the user.
    fn parse_manifest(&self, text: &str, folder: &Path) -> Result<Manifest, String>;

    /// A finder that has read nothing yet.
    fn finder(&self) -> Box<dyn PackageFinder>;

    /// Whether the language's tools made the folder, for what they install or build.
    fn is_tool_output(&self, folder: &Path) -> bool;

    /// The endings of files that only declare names.
    fn declaration_endings(&self) -> &'static [&'static str] {
        &[]
    }

    /// The encoding that a source file says it has.
    fn declared_encoding(&self, _bytes: &[u8]) -> Result<Option<&'static Encoding>, DecodeError> {
        Ok(None)
    }
}

/// Finds installed packages, and keeps its answers. It reads through the `Reader` alone, or a change goes unnoticed.
pub trait PackageFinder: Send + Sync {
    /// The folders in which the project at `root` has any package looked for.
    fn search_path(&self, _reader: &Reader, _root: &Path) -> &[PathBuf] {
        &[]
    }

    /// The folder of the package that a manifest gives code in `folder` as `name`, in the project at `root`.
    fn find_package(&self, _reader: &Reader, _root: &Path, _folder: &Path, _name: &str) -> Option<PathBuf> {
        None
    }

    /// What a compiler's settings say of the imports in `folder`.
    fn path_options(&self, _reader: &Reader, _folder: &Path) -> &[PathOptions] {
        &[]
    }
}
