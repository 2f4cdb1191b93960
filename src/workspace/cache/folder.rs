//! The cache's folder: where it is, how its files are written, and which of them go when it is full.

use std::cmp::Reverse;
use std::fs::{self, DirBuilder, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, SystemTime};

use super::{Digest, Digester, Stamp};

/// The folder that the user names may hold other things, so all that is ours lies in this one inside it.
const OWN_FOLDER: &str = "meant-projects";
/// It keeps backups and our own walks out. The standard prescribes the first line.
const TAG: &str = "Signature: 8a477f597d28d172789f06886806bc55\n# A cache of meant. It can be deleted at any time.\n";
const UNFINISHED_PREFIX: &str = "meant-unfinished-";

const MAX_BYTES: u64 = 1 << 30;
const MAX_FILES: usize = 1000;
const MAX_IDLE: Duration = Duration::from_secs(30 * 24 * 3600);
/// How exactly a file's last use is known, and how long an unfinished one may still have a writer.
const HOUR: Duration = Duration::from_secs(3600);

/// Stands for this very program, since any other may extract or judge differently. Each has files of its own.
static BINARY: LazyLock<Option<Digest>> = LazyLock::new(|| {
    // On Linux this leads to the running program even after an upgrade has replaced its file.
    let metadata = fs::metadata("/proc/self/exe").or_else(|_| std::env::current_exe()?.metadata()).ok()?;
    Some(Digester::default().bytes(env!("CARGO_PKG_VERSION")).value(Stamp::of(&metadata)).finish())
});

/// What a file of the cache holds.
#[derive(Clone, Copy)]
pub enum Contents {
    Summaries,
    Findings,
}

impl Contents {
    const ALL: [Contents; 2] = [Contents::Summaries, Contents::Findings];

    fn extension(self) -> &'static str {
        match self {
            Contents::Summaries => "summaries",
            Contents::Findings => "findings",
        }
    }
}

/// A folder that only this user can write to.
pub struct Cache {
    folder: PathBuf,
    binary: Digest,
}

impl Cache {
    /// The user's cache, which is made if need be. `None` if it is switched off or cannot be used.
    pub fn open() -> Option<Cache> {
        if variable("MEANT_NO_CACHE").is_some() {
            return None;
        }
        Cache::open_in(&variable("MEANT_CACHE_DIR").or_else(|| Some(system_folder()?.join("meant")))?)
    }

    fn open_in(folder: &Path) -> Option<Cache> {
        let (folder, binary) = (std::path::absolute(folder).ok()?.join(OWN_FOLDER), (*BINARY)?);
        let mut builder = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(&folder).ok()?;
        let tag = folder.join("CACHEDIR.TAG");
        let write_tag = || may_write(TAG.len() as u64) && fs::write(&tag, TAG).is_ok();
        (is_private(&folder) && (tag.exists() || write_tag())).then_some(Cache { folder, binary })
    }

    /// The file for whatever `key` has digested.
    pub(super) fn path(&self, contents: Contents, key: &mut Digester) -> PathBuf {
        self.folder.join(format!("{}.{}", key.digest(self.binary).finish(), contents.extension()))
    }

    /// Opens one of its files, and notes that it is still in use.
    pub(super) fn read(&self, path: &Path) -> Option<File> {
        // Opening a named pipe would wait for a writer.
        let metadata = path.symlink_metadata().ok().filter(|it| it.is_file() && it.len() <= MAX_BYTES)?;
        if age(&metadata) > HOUR {
            let _ = File::options().append(true).open(path).and_then(|file| file.set_modified(SystemTime::now()));
        }
        File::open(path).ok()
    }

    /// Replaces one of its files in one step, with about `size` bytes. A failure only leaves the next run more to do.
    pub(super) fn write(&self, path: &Path, size: u64, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        let write = || {
            let file = tempfile::Builder::new().prefix(UNFINISHED_PREFIX).tempfile_in(&self.folder)?;
            let mut out = BufWriter::with_capacity(256 << 10, file);
            fill(&mut out)?;
            io::Result::Ok(out.into_inner()?.persist(path)?)
        };
        if size <= MAX_BYTES && may_write(size) {
            let _ = write();
        }
    }

    /// Deletes the files that were used longest ago, until the rest are within the bounds.
    pub fn trim(&self) {
        self.trim_to(MAX_BYTES, MAX_FILES);
    }

    fn trim_to(&self, max_bytes: u64, max_files: usize) {
        let mut files = Vec::new();
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            let (Ok(name), Ok(metadata)) = (entry.file_name().into_string(), entry.metadata()) else { continue };
            if name.starts_with(UNFINISHED_PREFIX) && age(&metadata) > HOUR {
                let _ = fs::remove_file(entry.path());
            } else if is_own(&name) && metadata.is_file() {
                files.push((entry.path(), metadata));
            }
        }
        files.sort_by_key(|(_, metadata)| Reverse(metadata.modified().ok()));
        let mut bytes = 0;
        for (count, (path, metadata)) in files.iter().enumerate() {
            bytes += metadata.len();
            if count >= max_files || bytes > max_bytes || age(metadata) > MAX_IDLE {
                let _ = fs::remove_file(path);
            }
        }
    }
}

fn is_own(name: &str) -> bool {
    name.split_once('.').is_some_and(|(stem, extension)| {
        stem.len() == Digest::DIGITS
            && stem.bytes().all(|byte| byte.is_ascii_hexdigit())
            && Contents::ALL.iter().any(|contents| contents.extension() == extension)
    })
}

fn age(metadata: &fs::Metadata) -> Duration {
    metadata.modified().ok().and_then(|time| time.elapsed().ok()).unwrap_or_default()
}

fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn system_folder() -> Option<PathBuf> {
    let windows = || variable("LOCALAPPDATA").filter(|_| cfg!(windows));
    let in_home = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
    let named = variable("XDG_CACHE_HOME").filter(|folder| folder.is_absolute()).or_else(windows);
    named.or_else(|| Some(std::env::home_dir()?.join(in_home))).filter(|folder| folder.is_absolute())
}

/// Whoever can write to the cache decides what `--fix` does, and whoever can read it learns the project's names.
#[cfg(unix)]
fn is_private(folder: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let user = rustix::process::geteuid().as_raw();
    folder.symlink_metadata().is_ok_and(|it| it.is_dir() && it.uid() == user && it.mode() & 0o022 == 0)
}

#[cfg(not(unix))]
fn is_private(_: &Path) -> bool {
    true
}

/// A write past the limit on the size of files would kill the process.
#[cfg(unix)]
fn may_write(size: u64) -> bool {
    rustix::process::getrlimit(rustix::process::Resource::Fsize).current.is_none_or(|limit| size <= limit)
}

#[cfg(not(unix))]
fn may_write(_: u64) -> bool {
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_oldest_of_our_files_go_first_and_no_others_go() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache::open_in(folder.path()).unwrap();
        let make = |path: PathBuf, hours: u32| {
            fs::write(&path, [0; 100]).unwrap();
            File::options().append(true).open(&path).unwrap().set_modified(SystemTime::now() - HOUR * hours).unwrap();
            path
        };
        let own = [2, 3, 4, 5, 1000].map(|it| make(cache.path(Contents::Findings, Digester::default().value(it)), it));
        let others = ["notes.findings", "../outside"].map(|name| make(cache.folder.join(name), 1000));
        let unfinished = [0, 2].map(|it| make(cache.folder.join(format!("{UNFINISHED_PREFIX}{it}")), it));
        let left = || own.each_ref().map(|path| path.exists());

        cache.trim();
        assert_eq!(left(), [true, true, true, true, false]);
        cache.read(&own[3]).unwrap();
        cache.trim_to(1000, 3);
        assert_eq!(left(), [true, true, false, true, false]);
        cache.trim_to(150, 3);
        assert_eq!(left(), [false, false, false, true, false]);
        assert!(others.iter().all(|path| path.exists()) && unfinished[0].exists() && !unfinished[1].exists());
    }
}
