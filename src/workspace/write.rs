//! Replaces a file in one step, so that no failure leaves half of it.

use std::fs;
use std::io::Write;
#[cfg(unix)]
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use super::error::FileError;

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
    if let Some(old) = old {
        // Only a privileged user can keep another's ownership, and for the rest it is no reason to fail.
        #[cfg(unix)]
        let _ = std::os::unix::fs::fchown(file.as_file(), Some(old.uid()), Some(old.gid()));
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    last_look()?;
    Ok(file.persist(&path).map(drop).map_err(|error| error.error)?)
}
