//! Replaces a file in one step, so that no failure leaves half of it.

use std::fs;
use std::io::Write;
#[cfg(unix)]
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use super::error::FileError;

/// What all the names of one file have in common.
#[derive(PartialEq, Eq, Hash)]
pub struct FileId(#[cfg(unix)] (u64, u64), #[cfg(not(unix))] std::path::PathBuf);

impl FileId {
    pub fn of(path: &Path) -> Option<FileId> {
        #[cfg(unix)]
        return fs::metadata(path).ok().map(|it| FileId((it.dev(), it.ino())));
        #[cfg(not(unix))]
        return path.canonicalize().ok().map(FileId);
    }
}

/// Makes `bytes` the contents of the file at `path`, or of the one that it links to, and keeps its permissions.
/// `last_look` may still call it off when all is written.
pub fn write_atomically(
    path: &Path,
    bytes: &[u8],
    last_look: impl FnOnce() -> Result<(), FileError>,
) -> Result<(), FileError> {
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&path).ok();
    match &old {
        Some(old) if !old.is_file() => return Err(FileError::Irregular),
        // Replacing a file needs only the right to write to its folder.
        Some(old) if old.permissions().readonly() => return Err(FileError::ReadOnly),
        _ => {}
    }
    let mut builder = tempfile::Builder::new();
    // As for any new file, the umask then decides.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut file = builder.prefix(".meant-").tempfile_in(path.parent().unwrap_or(&path))?;
    if let Some(old) = &old {
        // Only a privileged user can keep another's ownership, and for the rest it is no reason to fail.
        #[cfg(unix)]
        let _ = std::os::unix::fs::fchown(file.as_file(), Some(old.uid()), Some(old.gid()));
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    last_look()?;
    #[cfg(unix)]
    if old.is_some_and(|old| old.nlink() > 1) {
        return overwrite(&path, bytes, file);
    }
    Ok(file.persist(&path).map(drop).map_err(|error| error.error)?)
}

/// A new file would part from the old one's other names, so this one is written in place. `copy` holds all of `bytes`
/// meanwhile, and stays if that fails.
#[cfg(unix)]
fn overwrite(path: &Path, bytes: &[u8], mut copy: tempfile::NamedTempFile) -> Result<(), FileError> {
    let mut file = fs::OpenOptions::new().write(true).open(path)?;
    let written = file.write_all(bytes).and_then(|()| file.set_len(bytes.len() as u64)).and_then(|()| file.sync_all());
    written.map_err(|error| {
        copy.disable_cleanup(true);
        FileError::HalfWritten(error, copy.path().display().to_string())
    })
}
