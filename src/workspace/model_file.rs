//! Reads the models, grammars and training texts that users name.

use std::fs;
use std::io::Read;
use std::path::Path;

use super::decode::decode_declared;
use super::error::FileError;
use super::read::read_declared;
use crate::lattice::Grammar;
use crate::ngram::NgramModel;

/// The model in the file at `path`, as `meant train` writes it or in ARPA format.
pub fn read_model(path: &Path) -> Result<NgramModel, FileError> {
    if !fs::metadata(path)?.is_file() {
        return Err(FileError::Irregular);
    }
    let bytes = fs::read(path)?;
    let is_arpa =
        path.extension().is_some_and(|it| it == "arpa") || bytes.windows(6).take(4096).any(|it| it == b"\\data\\");
    if is_arpa && !bytes.starts_with(b"meant\0") {
        return Ok(NgramModel::from_arpa(&decode_declared(bytes)?)?);
    }
    Ok(NgramModel::from_bytes(bytes)?)
}

pub fn read_grammar(path: &Path) -> Result<Grammar, FileError> {
    Ok(Grammar::from_text(&read_declared(path)?)?)
}

/// A text to train on, which may be of any size.
pub fn read_corpus(mut stream: impl Read) -> Result<String, FileError> {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes)?;
    Ok(decode_declared(bytes)?)
}
