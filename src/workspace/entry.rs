//! What a project holds for one path.

use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::analysis::{analyse, contained, with_line_feeds};
use super::error::FileError;
use super::format::FileFormat;
use super::manifest::{manifest_language, read_manifest};
use super::provenance::is_list;
use super::read::read_text;
use crate::resolve::{Manifest, Project};
use crate::stats::Phase;
use crate::syntax::{FileFacts, Name};

/// What a project holds for one path.
#[derive(Clone)]
pub enum Entry {
    Source(Arc<FileFacts>),
    /// The words of a file that holds only prose.
    Document(Arc<FxHashSet<Name>>),
    Manifest(Manifest),
    /// The file exists, and no more is known.
    Opaque,
}

impl Entry {
    /// Whether the file's contents matter to a project.
    pub fn is_read(path: &Path) -> bool {
        FileFormat::from_path(path).is_some_and(FileFormat::is_indexed) || manifest_language(path).is_some()
    }

    /// Whether a project holds it as a manifest, even while it is checked as a text.
    pub fn is_manifest(path: &Path) -> bool {
        Entry::is_read(path) && !FileFormat::from_path(path).is_some_and(FileFormat::is_indexed)
    }

    /// Reads a source file, a document or a manifest.
    pub fn read(path: &Path) -> Result<Entry, FileError> {
        if let Some(format) = FileFormat::from_path(path).filter(|format| format.is_indexed()) {
            let text = with_line_feeds(read_text(path, format.language())?);
            return if is_list(format, &text) { Ok(Entry::Opaque) } else { analyse(format, &text, None) };
        }
        manifest_language(path).map_or(Ok(Entry::Opaque), |language| read_manifest(path, language).map(Entry::Manifest))
    }

    pub fn insert_into(self, project: &mut Project, path: &Path) -> Result<(), FileError> {
        let path = path.to_owned();
        let insert = || match self {
            Entry::Source(facts) => project.insert(path, facts),
            Entry::Document(words) => project.insert_document(path, words),
            Entry::Manifest(manifest) => project.insert_manifest(path, manifest),
            Entry::Opaque => project.insert_opaque(path),
        };
        Phase::Index.time(|| contained(insert))
    }
}
