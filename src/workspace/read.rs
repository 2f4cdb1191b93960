//! Reads one file, within the size limit.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use super::decode::{decode, decode_declared};
use super::error::FileError;
use super::format::is_notebook;
use crate::Language;
use crate::stats::Phase;

/// The largest file or buffer that is analysed.
pub const MAX_FILE_BYTES: usize = 16 << 20;
/// A notebook is mostly outputs, which are passed over.
pub const MAX_NOTEBOOK_BYTES: usize = 512 << 20;

/// The text of the file at `path`.
pub fn read_text(path: &Path, language: Option<Language>) -> Result<String, FileError> {
    Phase::Read.time(|| Ok(decode(read_bytes(path)?, language)?))
}

/// The same for a file in which every character matters, so that no encoding is guessed.
pub fn read_declared(path: &Path) -> Result<String, FileError> {
    Ok(decode_declared(read_bytes(path)?)?)
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, FileError> {
    // Asked before opening, since opening a named pipe waits for a writer.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(FileError::Irregular);
    }
    if metadata.len() > byte_limit(path) as u64 {
        return Err(FileError::TooLarge(byte_limit(path)));
    }
    read_limited(File::open(path)?, path, metadata.len() as usize)
}

pub fn byte_limit(path: &Path) -> usize {
    if is_notebook(path) { MAX_NOTEBOOK_BYTES } else { MAX_FILE_BYTES }
}

/// What `stream` holds, which stands for the file at `path` and is likely `expected_bytes` long.
pub fn read_limited(stream: impl Read, path: &Path, expected_bytes: usize) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::with_capacity(expected_bytes + 1);
    let limit = byte_limit(path);
    if stream.take(limit as u64 + 1).read_to_end(&mut bytes)? > limit {
        return Err(FileError::TooLarge(limit));
    }
    Ok(bytes)
}
