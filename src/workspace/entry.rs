//! What a project holds for one path.

use std::path::Path;
use std::sync::Arc;

use super::analysis::{analyse, contained, with_line_feeds};
use super::error::FileError;
use super::manifest::{manifest_language, read_manifest};
use super::read::read_text;
use crate::Language;
use crate::resolve::{Manifest, Project};
use crate::syntax::FileFacts;

/// What a project holds for one path.
#[derive(Clone)]
pub enum Entry {
    Source(Arc<FileFacts>),
    Manifest(Manifest),
    /// The file exists, and no more is known.
    Opaque,
}

impl Entry {
    /// Whether the file's contents matter to a project of these languages.
    pub fn is_read(path: &Path, languages: &[Language]) -> bool {
        Language::from_path(path).or_else(|| manifest_language(path)).is_some_and(|found| languages.contains(&found))
    }

    /// Reads a source file or a manifest.
    pub fn read(path: &Path) -> Result<Entry, FileError> {
        if let Some(language) = Language::from_path(path) {
            let text = with_line_feeds(read_text(path, Some(language))?);
            return analyse(language, &text, None).map(Entry::Source);
        }
        manifest_language(path).map_or(Ok(Entry::Opaque), |language| read_manifest(path, language).map(Entry::Manifest))
    }

    pub fn insert_into(self, project: &mut Project, path: &Path) -> Result<(), FileError> {
        let path = path.to_owned();
        contained(|| match self {
            Entry::Source(facts) => project.insert(path, facts),
            Entry::Manifest(manifest) => project.insert_manifest(path, manifest),
            Entry::Opaque => project.insert_opaque(path),
        })
    }
}
