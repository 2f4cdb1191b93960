//! Python's answers to the workspace.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::encoding::{coding_label, encoding_named};
use super::environment::{ENVIRONMENT_MARKERS, site_packages};
use super::manifest;
use crate::languages::python::PythonRules;
use crate::resolve::Manifest;
use crate::workspace::manifest::from_toml;
use crate::workspace::{DecodeError, OncePerPath, PackageFinder, Packages, Reader};

impl Packages for PythonRules {
    fn parse_manifest(&self, text: &str, _: &Path) -> Result<Manifest, String> {
        Ok(manifest::read(&from_toml(text)?))
    }

    fn finder(&self) -> Box<dyn PackageFinder> {
        Box::new(Environments::default())
    }

    fn is_tool_output(&self, folder: &Path) -> bool {
        folder.ends_with("__pycache__") || ENVIRONMENT_MARKERS.iter().any(|marker| folder.join(marker).exists())
    }

    fn declaration_endings(&self) -> &'static [&'static str] {
        &[".pyi"]
    }

    fn declared_encoding(&self, bytes: &[u8]) -> Result<Option<&'static Encoding>, DecodeError> {
        coding_label(bytes).map(|label| encoding_named(&label).ok_or(DecodeError::UnknownEncoding(label))).transpose()
    }
}

#[derive(Default)]
struct Environments(OncePerPath<Vec<PathBuf>>);

impl PackageFinder for Environments {
    fn search_path(&self, reader: &Reader, root: &Path) -> &[PathBuf] {
        self.0.get(root, || site_packages(reader, root))
    }
}
