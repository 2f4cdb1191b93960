//! What a project holds for one path.

use std::path::Path;
use std::sync::Arc;

use super::analysis::{analyse, contained, with_line_feeds};
use super::cache::{Digest, Digester, Snapshots, Stamp};
use super::error::FileError;
use super::format::FileFormat;
use super::manifest::{manifest_language, read_manifest};
use super::provenance::is_list;
use super::read::read_text;
use crate::resolve::{Manifest, Project, Summary};
use crate::stats::Phase;
use crate::syntax::FileFacts;

/// What a project holds for one path.
#[derive(Clone)]
pub enum Entry {
    /// A source file that is open.
    Source(Arc<FileFacts>),
    /// One that is not, or a file that holds only prose.
    Summary(Summary),
    Manifest(Arc<Manifest>),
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
        manifest_language(path).is_some() && !FileFormat::from_path(path).is_some_and(FileFormat::is_indexed)
    }

    pub fn summary(&self) -> Option<&Summary> {
        if let Entry::Summary(summary) = self { Some(summary) } else { None }
    }

    pub fn insert_into(self, project: &mut Project, path: &Path) -> Result<(), FileError> {
        let path = path.to_owned();
        let insert = || match self {
            Entry::Source(facts) => project.insert(path, facts),
            Entry::Summary(summary) => project.insert_summary(path, summary),
            Entry::Manifest(manifest) => project.insert_manifest(path, Arc::unwrap_or_clone(manifest)),
            Entry::Opaque => project.insert_opaque(path),
        };
        Phase::Index.time(|| contained(insert))
    }
}

/// The entry of a closed file, and what tells it from those of the file's other versions.
#[derive(Clone)]
pub struct Record {
    pub entry: Entry,
    /// Equal digests mean equal entries.
    pub digest: Digest,
    /// While the file has this stamp, [`Record::read`] gives this entry.
    pub stamp: Option<Stamp>,
}

impl Record {
    pub const OPAQUE: Record = Record { entry: Entry::Opaque, digest: Digest::NOTHING, stamp: None };

    /// Reads a source file, a document or a manifest, unless `snapshots` know it.
    pub fn read(path: &Path, snapshots: &Snapshots) -> Result<Record, FileError> {
        let Some(format) = FileFormat::from_path(path).filter(|format| format.is_indexed()) else {
            let Some(language) = manifest_language(path) else { return Ok(Record::OPAQUE) };
            let manifest = read_manifest(path, language)?;
            let digest = Digester::default().value(&manifest).finish();
            return Ok(Record { entry: Entry::Manifest(Arc::new(manifest)), digest, stamp: None });
        };
        let stamp = Stamp::settled(path);
        if let Some(known) = snapshots.records(path).find(|known| stamp.is_some() && known.stamp == stamp) {
            return Ok(known.clone());
        }
        let text = with_line_feeds(read_text(path, format.language())?);
        let record = if is_list(format, &text) { Record::OPAQUE } else { Record::of(path, format, &text, snapshots)? };
        Ok(Record { stamp, ..record })
    }

    /// Analyses a text, unless `snapshots` know it.
    pub fn of(path: &Path, format: FileFormat, text: &str, snapshots: &Snapshots) -> Result<Record, FileError> {
        if !format.is_indexed() {
            return analyse(format, text, None).map(|_| Record::OPAQUE);
        }
        let digest = Digester::default().value(format).bytes(text).finish();
        let entry = match snapshots.records(path).find(|known| known.digest == digest) {
            Some(known) => known.entry.clone(),
            None => match analyse(format, text, None)? {
                Entry::Source(facts) => Entry::Summary(Phase::Index.time(|| contained(|| Summary::of_source(&facts)))?),
                other => other,
            },
        };
        Ok(Record { entry, digest, stamp: None })
    }
}
