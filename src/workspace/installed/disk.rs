//! The [`Disk`] that projects read their dependencies through.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::builds::Builds;
use super::reader::{Observations, Reader};
use super::words::Words;
use crate::Language;
use crate::check::analyse;
use crate::resolve::{Disk, Manifest, PathOptions};
use crate::syntax::FileFacts;
use crate::workspace::analysis::{contained, with_line_feeds};
use crate::workspace::manifest::{manifest_language, read_manifest};
use crate::workspace::packages::PackageFinder;
use crate::workspace::provenance::is_minified;

/// A larger file of a dependency is a bundle or a table, and parsing it would hold up the check.
const MAX_PARSED_BYTES: u64 = 1 << 20;

/// What lies outside the index, as it was when first asked about. Several projects can share one.
#[derive(Default)]
pub struct Installed {
    reader: Reader,
    finders: [OnceLock<Box<dyn PackageFinder>>; Language::COUNT],
    builds: Builds,
    words: Words,
}

impl Installed {
    /// One whose answers also rest on what an earlier run saw.
    pub fn after(observations: Observations) -> Installed {
        Installed { reader: Reader::after(observations), ..Installed::default() }
    }

    /// What its answers rest on, if a later run can tell whether that has changed.
    pub fn observations(&self) -> Option<Observations> {
        self.reader.observations()
    }

    fn finder(&self, language: Language) -> &dyn PackageFinder {
        &**self.finders[language.family() as usize].get_or_init(|| language.packages().finder())
    }

    /// Whether an answer may no longer hold, going by those of the paths it read that `is_suspect` picks.
    pub fn is_outdated(&self, is_suspect: impl Fn(&Path) -> bool) -> bool {
        self.reader.has_changed(is_suspect)
    }
}

impl Disk for Installed {
    fn entries(&self, folder: &Path) -> Vec<String> {
        self.reader.entries(folder)
    }

    fn exists(&self, path: &Path) -> bool {
        self.reader.real_path(path).is_some()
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

    fn link_target(&self, language: Language, path: &Path) -> Option<PathBuf> {
        let is_package = || self.reader.exists(&path.join(language.semantics().manifest_name()));
        self.reader.real_path(path).filter(|_| path.is_symlink() && is_package())
    }

    fn search_path(&self, language: Language, root: &Path) -> &[PathBuf] {
        self.finder(language).search_path(&self.reader, root)
    }

    fn find_package(&self, language: Language, root: &Path, folder: &Path, name: &str) -> Option<PathBuf> {
        self.finder(language).find_package(&self.reader, root, folder, name)
    }

    fn path_options(&self, language: Language, folder: &Path) -> &[PathOptions] {
        self.finder(language).path_options(&self.reader, folder)
    }

    fn is_ignored(&self, path: &Path, is_folder: bool) -> bool {
        self.builds.is_ignored(&self.reader, path, is_folder)
    }

    fn build_files_naming(&self, folder: &Path, name: &str) -> Vec<&Path> {
        self.builds.naming(&self.reader, folder, name)
    }

    fn mentions(&self, language: Language, packages: &[PathBuf], word: &str) -> bool {
        self.words.contain(&self.reader, language, packages, word)
    }
}
