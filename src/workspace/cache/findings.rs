//! The findings of the last run on the same files.

use std::io::Read;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::folder::Contents;
use super::{Cache, Digest, Digester};
use crate::check::{Declaration, Finding, Fix, Kind, Rename, Severity};
use crate::stored::{Format, Packed, Packer, Unpacker, pack, packed, unpack};
use crate::workspace::installed::Observations;

const FORMAT: Format = Format::new(*b"FIND", 1);

/// What a run found before the settings sifted it, and what that rested on.
#[derive(Default)]
pub struct PastRun {
    /// For the digest of each project and its targets, the findings of each target.
    pub projects: FxHashMap<Digest, Vec<Vec<Finding>>>,
    /// All that was seen outside the projects' indexes.
    pub observations: Observations,
}

packed! {
    struct PastRun { projects, observations }
    struct Finding { kind, span, text, message, fixes, rename, severity, is_safe }
    struct Fix { text, confidence, declaration }
    struct Declaration { path, span }
    struct Rename { uses, shorthands, is_complete }
}

packed! { enum Severity { Hint, Information, Warning, Error } }

impl Packed for Kind {
    fn pack(&self, to: &mut Packer) {
        self.id().pack(to);
    }

    fn unpack(from: &mut Unpacker) -> Option<Kind> {
        let id: &str = from.next()?;
        Kind::ALL.into_iter().find(|kind| kind.id() == id)
    }
}

impl PastRun {
    /// The file for the runs on these targets.
    pub fn path<'a>(cache: &Cache, targets: impl IntoIterator<Item = &'a Path>) -> PathBuf {
        cache.path(Contents::Findings, targets.into_iter().fold(&mut Digester::default(), Digester::path))
    }

    /// The run at `path`, unless something that it saw has changed.
    pub fn open(cache: &Cache, path: &Path) -> Option<PastRun> {
        let mut bytes = Vec::new();
        cache.read(path)?.read_to_end(&mut bytes).ok()?;
        PastRun::read(&bytes).filter(|run| run.observations.still_hold())
    }

    pub fn read(bytes: &[u8]) -> Option<PastRun> {
        unpack(FORMAT.open(bytes).ok()?)
    }

    pub fn save(&self, cache: &Cache, path: &Path) {
        let bytes = FORMAT.seal(&pack(self));
        cache.write(path, bytes.len() as u64, |out| out.write_all(&bytes));
    }
}
