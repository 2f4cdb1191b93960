//! One project's summaries and counts, in one file that is never changed, only replaced.
//!
//! Layout: the sealed lengths of the next two parts, the sealed table of files, the sealed counts, and the summaries
//! in the table's order. Only the table is unpacked at once. A summary is read and tested when it is needed.

use std::borrow::Cow;
use std::ffi::OsString;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::folder::Contents;
use super::{Cache, Digest, Digester, Stamp};
use crate::Language;
use crate::resolve::{ProjectCounts, Storage, Summary};
use crate::stats::Phase;
use crate::stored::{Format, pack, packed, unpack};
use crate::workspace::entry::{Entry, Record};

const FORMAT: Format = Format::new(*b"SUMS", 1);
const HEAD_BYTES: usize = Format::HEADER_LEN + 2 * size_of::<u64>();

/// A smaller snapshot is read at once and closed, or a repository of many packages would run out of file descriptors.
const MAX_COPIED_BYTES: u64 = 8 << 20;
/// A snapshot is written anew once this share of it is out of date. Until then each run makes up the difference, which
/// takes less time than the writing.
const MAX_STALE_SHARE: usize = 256;
/// How many times less it takes to find a file unchanged, or to take it out of the counts, than to analyse it.
const ANALYSIS_PER_READING: usize = 16;

struct Row {
    path: PathBuf,
    digest: Digest,
    stamp: Option<Stamp>,
    summary: Option<StoredSummary>,
}

struct StoredSummary {
    language: Option<Language>,
    size: usize,
    checksum: u32,
}

packed! {
    struct Row { path, digest, stamp, summary }
    struct StoredSummary { language, size, checksum }
}

/// An open snapshot, which stays as it is when another run replaces it.
struct OpenFile {
    bytes: Mutex<Box<dyn Source>>,
    length: u64,
    is_damaged: AtomicBool,
}

trait Source: Read + Seek + Send {}

impl<T: Read + Seek + Send> Source for T {}

impl OpenFile {
    fn read(&self, start: u64, length: u64) -> Option<Vec<u8>> {
        start.checked_add(length).filter(|&end| end <= self.length)?;
        let mut bytes = vec![0; length.try_into().ok()?];
        let mut file = self.bytes.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(start)).and_then(|_| file.read_exact(&mut bytes)).ok().map(|()| bytes)
    }

    fn note_if_lost<T>(&self, read: Option<T>) -> Option<T> {
        self.is_damaged.fetch_or(read.is_none(), Ordering::Relaxed);
        read
    }
}

struct OnDisk {
    file: Arc<OpenFile>,
    start: u64,
    size: usize,
    checksum: u32,
}

impl Storage for OnDisk {
    fn read(&self) -> Option<Cow<'_, [u8]>> {
        let bytes = self.file.read(self.start, self.size as u64);
        self.file.note_if_lost(bytes.filter(|bytes| crc32fast::hash(bytes) == self.checksum)).map(Cow::Owned)
    }

    fn size(&self) -> usize {
        self.size
    }
}

/// A project as an earlier run left it.
pub struct Snapshot {
    file: Arc<OpenFile>,
    /// By the text of the path, which is quicker to hash.
    records: FxHashMap<OsString, Record>,
    /// The start and the length of the counts.
    counts: (u64, u64),
}

impl Snapshot {
    fn path(cache: &Cache, root: &Path) -> PathBuf {
        cache.path(Contents::Summaries, Digester::default().path(root))
    }

    fn open(cache: &Cache, root: &Path) -> Option<Snapshot> {
        let mut file = cache.read(&Snapshot::path(cache, root))?;
        let length = file.metadata().ok()?.len();
        if length > MAX_COPIED_BYTES {
            return Snapshot::read(length, file);
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).ok()?;
        Snapshot::read(length, Cursor::new(bytes))
    }

    pub fn read(length: u64, bytes: impl Read + Seek + Send + 'static) -> Option<Snapshot> {
        let file = Arc::new(OpenFile { bytes: Mutex::new(Box::new(bytes)), length, is_damaged: false.into() });
        let head = file.read(0, HEAD_BYTES as u64)?;
        let (&[table, counts], []) = FORMAT.open(&head).ok()?.as_chunks() else { return None };
        let [table, counts] = [table, counts].map(u64::from_le_bytes);
        let rows: Vec<Row> = unpack(FORMAT.open(&file.read(HEAD_BYTES as u64, table)?).ok()?)?;
        let counts = (HEAD_BYTES as u64 + table, counts);
        let mut end = counts.0.checked_add(counts.1)?;
        let mut records = FxHashMap::with_capacity_and_hasher(rows.len(), Default::default());
        for Row { path, digest, stamp, summary } in rows {
            let mut entry = Entry::Opaque;
            if let Some(StoredSummary { language, size, checksum }) = summary {
                let storage = Arc::new(OnDisk { file: file.clone(), start: end, size, checksum });
                (entry, end) = (Entry::Summary(Summary { language, storage }), end.checked_add(size as u64)?);
            }
            records.insert(path.into_os_string(), Record { entry, digest, stamp });
        }
        (end == length).then_some(Snapshot { file, records, counts })
    }

    pub fn get(&self, path: &Path) -> Option<&Record> {
        self.records.get(path.as_os_str())
    }

    pub fn records(&self) -> impl Iterator<Item = (&Path, &Record)> {
        self.records.iter().map(|(path, record)| (Path::new(path), record))
    }

    /// The sums over its summaries.
    pub fn counts(&self) -> Option<ProjectCounts> {
        let read = || unpack(FORMAT.open(&self.file.read(self.counts.0, self.counts.1)?).ok()?);
        self.file.note_if_lost(Phase::Cache.time(read))
    }

    /// Whether it differs from `records` by so much that it should be replaced.
    pub fn is_stale(&self, records: &[(&Path, &Record)]) -> bool {
        let size = |record: &Record| record.entry.summary().map_or(0, |summary| summary.storage.size());
        let (mut changed, mut restamped, mut kept) = (0, 0, 0);
        for &(path, record) in records {
            match self.get(path).filter(|old| old.digest == record.digest) {
                Some(old) => {
                    kept += size(old);
                    restamped += if record.stamp.is_some() && old.stamp != record.stamp { size(old) } else { 0 };
                }
                None => changed += size(record),
            }
        }
        let gone = self.records.values().map(size).sum::<usize>() - kept;
        (changed + (restamped + gone) / ANALYSIS_PER_READING) * MAX_STALE_SHARE > kept
    }

    /// `counts` are the sums over the summaries among `records`.
    pub fn save(cache: &Cache, root: &Path, records: &[(&Path, &Record)], counts: &ProjectCounts) -> Option<()> {
        let is_kept = |record: &Record| record.entry.summary().is_some() || record.stamp.is_some();
        let records = || records.iter().filter(|(_, record)| is_kept(record));
        let row = |&(path, &Record { ref entry, digest, stamp }): &(&Path, &Record)| {
            let mut stored = None;
            if let Some(Summary { language, storage }) = entry.summary() {
                let checksum = crc32fast::hash(&storage.read()?);
                stored = Some(StoredSummary { language: *language, size: storage.size(), checksum });
            }
            Some(Row { path: path.to_owned(), digest, stamp, summary: stored })
        };
        let start = Snapshot::start(&pack(&records().map(row).collect::<Option<Vec<Row>>>()?), &pack(counts));
        let summaries = || records().filter_map(|(_, record)| record.entry.summary()).map(|it| &it.storage);
        let size = start.len() + summaries().map(|it| it.size()).sum::<usize>();
        cache.write(&Snapshot::path(cache, root), size as u64, |out| {
            out.write_all(&start)?;
            summaries().try_for_each(|it| out.write_all(&it.read().ok_or(io::ErrorKind::InvalidData)?))
        });
        Some(())
    }

    /// All that comes before the summaries.
    pub fn start(table: &[u8], counts: &[u8]) -> Vec<u8> {
        let [table, counts] = [table, counts].map(|part| FORMAT.seal(part));
        let head = FORMAT.seal([&table, &counts].map(|part| (part.len() as u64).to_le_bytes()).as_flattened());
        [head, table, counts].concat()
    }
}

/// The snapshots of the projects in one run.
#[derive(Default)]
pub struct Snapshots(FxHashMap<OsString, Snapshot>);

impl Snapshots {
    pub fn open<'a>(cache: Option<&Cache>, roots: impl IntoIterator<Item = &'a Path>) -> Snapshots {
        let open = |root: &Path| Some((root.as_os_str().to_owned(), Snapshot::open(cache?, root)?));
        Phase::Cache.time(|| Snapshots(roots.into_iter().filter_map(open).collect()))
    }

    pub fn of(&self, root: &Path) -> Option<&Snapshot> {
        self.0.get(root.as_os_str())
    }

    /// What each project around a file knew of it.
    pub fn records(&self, path: &Path) -> impl Iterator<Item = &Record> {
        path.ancestors().filter_map(move |root| self.of(root)?.get(path))
    }

    /// Whether something that was asked for could not be read. All that was worked out from them is then void.
    pub fn is_damaged(&self) -> bool {
        self.0.values().any(|snapshot| snapshot.file.is_damaged.load(Ordering::Relaxed))
    }

    /// Does `work` with them, and if they turn out damaged, again with none.
    pub fn attempt<T>(self, mut work: impl FnMut(&Snapshots) -> T) -> T {
        let outcome = work(&self);
        if self.is_damaged() { work(&Snapshots::default()) } else { outcome }
    }
}
