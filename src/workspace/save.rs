//! Edits several files as one change, since half a rename breaks a program.

use std::fs;

use super::analysis::with_line_feeds;
use super::error::{FileError, Problem};
use super::fix::with_edits;
use super::format::FileFormat;
use super::read::read_bytes;
use super::rename::FileEdits;
use super::rewrite::rewritten;
use super::write::write_atomically;
use crate::containers::{ContainerError, Notebook};

/// No file is written before all are known to be as they were read. If one fails then, the earlier ones are put back.
pub fn save_together(files: &[FileEdits]) -> Result<(), Vec<Problem>> {
    let prepare =
        |file: &FileEdits| before_and_after(file).map_err(|error| vec![Problem::not_fixed(&file.path, &error)]);
    let versions: Vec<(Vec<u8>, Vec<u8>)> = files.iter().map(prepare).collect::<Result<_, _>>()?;
    for (written, (file, (before, after))) in files.iter().zip(&versions).enumerate() {
        let Err(error) = replace(file, before, after) else { continue };
        let put_back = files.iter().zip(&versions).take(written).filter_map(|(file, (before, after))| {
            let message = format!("it keeps its part of an edit that failed: {}", replace(file, after, before).err()?);
            Some(Problem { path: file.path.clone(), message, is_failure: true })
        });
        return Err([Problem::not_fixed(&file.path, &error)].into_iter().chain(put_back).collect());
    }
    Ok(())
}

fn before_and_after(file: &FileEdits) -> Result<(Vec<u8>, Vec<u8>), FileError> {
    let before = read_bytes(&file.path)?;
    if fs::metadata(&file.path)?.permissions().readonly() {
        return Err(FileError::ReadOnly);
    }
    let after = rewritten(&before, file.format.language(), |text| {
        if with_line_feeds(text.to_owned()) != *file.text {
            return Err(FileError::Changed);
        }
        let edited = with_edits(text, &file.edits);
        if file.format == FileFormat::Notebook {
            Notebook::of_file(&edited).map_err(ContainerError::from)?;
        }
        Ok(edited)
    })?;
    Ok((before, after))
}

fn replace(file: &FileEdits, old: &[u8], new: &[u8]) -> Result<(), FileError> {
    write_atomically(&file.path, new, || if read_bytes(&file.path)? == old { Ok(()) } else { Err(FileError::Changed) })
}
