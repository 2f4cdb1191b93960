//! Reads one file, within the size limit.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use super::decode::{decode, decode_declared};
use super::error::FileError;
use crate::Language;
use crate::stats::Phase;

/// The largest file or buffer that is analysed.
pub const MAX_FILE_BYTES: usize = 16 << 20;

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
    if metadata.len() > MAX_FILE_BYTES as u64 {
        return Err(FileError::TooLarge);
    }
    read_limited(File::open(path)?, metadata.len() as usize)
}

/// What `stream` holds, which is likely `expected_bytes` long.
pub fn read_limited(stream: impl Read, expected_bytes: usize) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::with_capacity(expected_bytes + 1);
    if stream.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)? > MAX_FILE_BYTES {
        return Err(FileError::TooLarge);
    }
    Ok(bytes)
}
