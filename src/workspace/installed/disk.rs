//! The [`Disk`] that projects read their dependencies through.

use std::path::{Path, PathBuf};

use super::builds::Builds;
use super::once::OncePerPath;
use super::reader::Reader;
use super::words::Words;
use crate::Language;
use crate::check::analyse;
use crate::languages::javascript::linked_packages::LinkedPackages;
use crate::languages::javascript::path_options::CompilerSettings;
use crate::languages::python::environment::site_packages;
use crate::languages::rust::cargo::Crates;
use crate::resolve::{Disk, Manifest, PathOptions};
use crate::syntax::FileFacts;
use crate::workspace::analysis::{contained, with_line_feeds};
use crate::workspace::manifest::{manifest_language, read_manifest};
use crate::workspace::provenance::is_minified;

/// A larger file of a dependency is a bundle or a table, and parsing it would hold up the check.
const MAX_PARSED_BYTES: u64 = 1 << 20;

/// What lies outside the index, as it was when first asked about. Several projects can share one.
#[derive(Default)]
pub struct Installed {
    reader: Reader,
    site_packages: OncePerPath<Vec<PathBuf>>,
    crates: Crates,
    linked_packages: LinkedPackages,
    compiler_settings: CompilerSettings,
    builds: Builds,
    words: Words,
}

impl Installed {
    /// Whether an answer may no longer hold, going by those of the paths it read that `is_suspect` picks.
    pub fn is_outdated(&self, is_suspect: impl Fn(&Path) -> bool) -> bool {
        self.reader.has_changed(is_suspect)
    }
}

impl Disk for Installed {
    fn entries(&self, folder: &Path) -> Vec<String> {
        self.reader.entries(folder)
    }

    fn facts(&self, path: &Path) -> Option<FileFacts> {
        let language = Language::from_path(path)?;
        self.reader.size(path).filter(|&size| size <= MAX_PARSED_BYTES)?;
        let text = with_line_feeds(self.reader.text(path).filter(|text| !is_minified(path, text))?);
        contained(|| analyse(language, &text, None)).ok()?.ok()
    }

    fn manifest(&self, path: &Path) -> Option<Manifest> {
        self.reader.size(path)?;
        read_manifest(path, manifest_language(path)?).ok()
    }

    fn link_target(&self, path: &Path) -> Option<PathBuf> {
        // The manifest stands for the link, which leads to another version after an upgrade.
        (path.is_symlink() && self.reader.exists(&path.join("package.json"))).then(|| path.canonicalize().ok())?
    }

    fn linked_package(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        self.linked_packages.find(&self.reader, folder, name)
    }

    fn path_options(&self, folder: &Path) -> &[PathOptions] {
        self.compiler_settings.path_options(&self.reader, folder)
    }

    fn is_ignored(&self, path: &Path, is_folder: bool) -> bool {
        self.builds.is_ignored(&self.reader, path, is_folder)
    }

    fn build_files_naming(&self, folder: &Path, name: &str) -> Vec<&Path> {
        self.builds.naming(&self.reader, folder, name)
    }

    fn site_packages(&self, root: &Path) -> &[PathBuf] {
        self.site_packages.get(root, || site_packages(&self.reader, root))
    }

    fn crate_folder(&self, root: &Path, folder: &Path, name: &str) -> Option<PathBuf> {
        self.crates.find(&self.reader, root, folder, name)
    }

    fn mentions(&self, language: Language, packages: &[PathBuf], word: &str) -> bool {
        self.words.contain(&self.reader, language, packages, word)
    }
}
