//! Reads as much of a file as it takes to tell its language.

use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use encoding_rs::UTF_8;

use super::error::FileError;
use crate::classify::SAMPLE_BYTES;

/// Twice what the classifier reads, since the file may be UTF-16.
pub const HEAD_BYTES: usize = 2 * SAMPLE_BYTES;
/// Enough for the lines that may hold a modeline.
pub const TAIL_BYTES: usize = 1000;

/// The start of a file, and then its end. What cannot be decoded is replaced.
pub fn sample_file(path: &Path) -> Result<String, FileError> {
    // Asked before opening, since opening a named pipe waits for a writer.
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        return Err(FileError::Irregular);
    }
    let mut file = File::open(path)?;
    let mut bytes = Vec::with_capacity(HEAD_BYTES + TAIL_BYTES);
    file.by_ref().take(HEAD_BYTES as u64).read_to_end(&mut bytes)?;
    if bytes.len() == HEAD_BYTES {
        file.seek(SeekFrom::Start(metadata.len().saturating_sub(TAIL_BYTES as u64).max(HEAD_BYTES as u64)))?;
        file.take(TAIL_BYTES as u64).read_to_end(&mut bytes)?;
    }
    Ok(UTF_8.decode(&bytes).0.into_owned())
}

/// The start of a stream, which may never end.
pub fn sample_stream(stream: impl Read) -> Result<String, FileError> {
    let mut bytes = Vec::new();
    stream.take(HEAD_BYTES as u64).read_to_end(&mut bytes)?;
    Ok(UTF_8.decode(&bytes).0.into_owned())
}
