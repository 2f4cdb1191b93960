//! Rust's answers to the workspace.

use std::path::{Path, PathBuf};

use super::cargo::Crates;
use super::manifest;
use crate::languages::rust::RustRules;
use crate::resolve::Manifest;
use crate::workspace::manifest::from_toml;
use crate::workspace::{PackageFinder, Packages, Reader};

impl Packages for RustRules {
    fn parse_manifest(&self, text: &str, folder: &Path) -> Result<Manifest, String> {
        Ok(manifest::read(&from_toml(text)?, folder))
    }

    fn finder(&self) -> Box<dyn PackageFinder> {
        Box::new(Crates::default())
    }

    fn is_tool_output(&self, folder: &Path) -> bool {
        folder.ends_with("target") && folder.with_file_name("Cargo.toml").exists()
            || folder.join(".cargo-checksum.json").exists()
    }
}

impl PackageFinder for Crates {
    fn find_package(&self, reader: &Reader, root: &Path, folder: &Path, name: &str) -> Option<PathBuf> {
        self.find(reader, root, folder, name)
    }
}
