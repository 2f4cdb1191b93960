//! Why a file was not checked.

use std::io;
use std::path::PathBuf;

use super::decode::DecodeError;
use crate::containers::ContainerError;
use crate::stored::{FormatError, SyntaxError};
use crate::syntax::LimitError;

/// The reason why one file has no facts or no findings.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("it is not a regular file")]
    Irregular,
    #[error("it is larger than {} MiB", .0 >> 20)]
    TooLarge(usize),
    #[error(transparent)]
    Container(#[from] ContainerError),
    #[error(transparent)]
    Decode(#[from] DecodeError),
    #[error(transparent)]
    Limit(#[from] LimitError),
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    Model(#[from] FormatError),
    #[error("it is not a valid manifest: {0}")]
    Manifest(String),
    #[error("its language is not known, or is not one that is checked; name it with --language")]
    UnknownLanguage,
    #[error("it has changed since it was read")]
    Changed,
    #[error("it is read-only")]
    ReadOnly,
    #[error("it was cut short ({0}); all of its new text is in {1}")]
    HalfWritten(io::Error, String),
    #[error("its text cannot be written back as {0}")]
    Unencodable(&'static str),
    #[error("meant failed on it, which is a bug in meant: {0}")]
    Panic(String),
}

impl FileError {
    /// Whether the file is of a sort that is passed over by design, as opposed to one that ought to have worked.
    pub fn is_out_of_scope(&self) -> bool {
        match self {
            FileError::Io(error) => error.kind() == io::ErrorKind::NotFound,
            FileError::Irregular | FileError::TooLarge(_) | FileError::Limit(_) | FileError::Container(_) => true,
            FileError::Decode(error) => matches!(error, DecodeError::Binary),
            _ => false,
        }
    }
}

/// Something that the user must be told about a file or a folder.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Problem {
    pub path: PathBuf,
    pub message: String,
    /// Whether something that the user asked for was not done.
    pub is_failure: bool,
}

impl Problem {
    pub fn notice(path: impl Into<PathBuf>, message: impl Into<String>) -> Problem {
        Problem { path: path.into(), message: message.into(), is_failure: false }
    }

    pub fn not_checked(path: impl Into<PathBuf>, error: &FileError, is_failure: bool) -> Problem {
        Problem { path: path.into(), message: format!("not checked: {error}"), is_failure }
    }

    pub fn not_fixed(path: impl Into<PathBuf>, error: &FileError) -> Problem {
        Problem { path: path.into(), message: format!("not fixed: {error}"), is_failure: true }
    }

    pub fn not_indexed(path: impl Into<PathBuf>, error: &FileError) -> Problem {
        Problem::notice(path, format!("not indexed: {error}"))
    }
}
