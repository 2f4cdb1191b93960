//! Changes the text of a file, and no other byte of it.

use std::io::ErrorKind;
use std::path::Path;

use super::decode::Form;
use super::error::FileError;
use super::read::read_bytes;
use super::write::write_atomically;
use crate::Language;

/// Replaces the text of the file at `path` with what `change` makes of it. A missing file counts as empty.
pub fn rewrite_text(
    path: &Path,
    language: Option<Language>,
    change: impl FnOnce(&str) -> Result<String, FileError>,
) -> Result<(), FileError> {
    let read = || match read_bytes(path) {
        Err(FileError::Io(error)) if error.kind() == ErrorKind::NotFound => Ok(None),
        read => read.map(Some),
    };
    let before = read()?;
    let after = rewritten(before.as_deref().unwrap_or_default(), language, change)?;
    if before.as_ref() == Some(&after) {
        return Ok(());
    }
    // Writing can take a while, so the last look comes after it.
    write_atomically(path, &after, || if read()? == before { Ok(()) } else { Err(FileError::Changed) })
}

/// `bytes` with their text changed, in the same encoding and with the same byte-order mark.
pub fn rewritten(
    bytes: &[u8],
    language: Option<Language>,
    change: impl FnOnce(&str) -> Result<String, FileError>,
) -> Result<Vec<u8>, FileError> {
    let form = Form::of(bytes, language)?;
    let text = form.decode(bytes.to_vec())?;
    let changed = change(&text)?;
    // Some old encodings have two ways to write one character.
    let is_faithful = form.encode(&text).is_some_and(|again| again == bytes);
    let after = if is_faithful { form.encode(&changed) } else { with_changed_lines(form, bytes, &text, &changed) };
    after.ok_or(FileError::Unencodable(form.name()))
}

/// Encodes only the lines that differ, and only if that keeps the rest of their bytes.
fn with_changed_lines(form: Form, bytes: &[u8], text: &str, changed: &str) -> Option<Vec<u8>> {
    let (old, new) = (text.split_inclusive('\n'), changed.split_inclusive('\n'));
    let mut after = Vec::with_capacity(bytes.len());
    for ((bytes, old), new) in bytes.split_inclusive(|&byte| byte == b'\n').zip(old).zip(new) {
        if old == new {
            after.extend(bytes);
        } else {
            after.extend(form.encode(new).filter(|_| form.encode(old).is_some_and(|again| again == bytes))?);
        }
    }
    form.decode(after.clone()).is_ok_and(|again| again == changed).then_some(after)
}
