//! The files of a rename, as they are now.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::containers::Contained;
use crate::syntax::{FileFacts, Span};
use crate::workspace::analysis::{analyse, with_line_feeds};
use crate::workspace::decode::decode;
use crate::workspace::entry::Entry;
use crate::workspace::error::FileError;
use crate::workspace::format::FileFormat;
use crate::workspace::read::read_bytes;

/// The texts that count in place of their files, such as open buffers.
pub type Texts<'a> = &'a (dyn Fn(&Path) -> Option<(FileFormat, String)> + Sync);

pub struct Text {
    pub path: PathBuf,
    pub format: FileFormat,
    pub text: Arc<str>,
    pub is_held: bool,
    pub has_legacy_encoding: bool,
}

/// A text with all its facts. The project keeps too little of a closed file, and that may be out of date.
pub struct Analysed {
    pub text: Text,
    pub facts: Arc<FileFacts>,
    pub contained: Option<Contained>,
}

impl Text {
    pub fn read(path: &Path, held: Texts) -> Result<Text, FileError> {
        let new = |format, text, is_held, has_legacy_encoding| Text {
            path: path.to_owned(),
            format,
            text: with_line_feeds(text).into(),
            is_held,
            has_legacy_encoding,
        };
        if let Some((format, text)) = held(path) {
            return Ok(new(format, text, true, false));
        }
        let (format, bytes) = (FileFormat::from_path(path).ok_or(FileError::UnknownLanguage)?, read_bytes(path)?);
        let is_plain = encoding_rs::Encoding::for_bom(&bytes).is_some() || str::from_utf8(&bytes).is_ok();
        Ok(new(format, decode(bytes, format.language())?, false, !is_plain))
    }

    pub fn analyse(self) -> Result<Analysed, FileError> {
        let Entry::Source(facts) = analyse(self.format, &self.text, None)? else {
            return Err(FileError::UnknownLanguage);
        };
        let contained = self.format.container().map(|it| it.program(&self.text)).transpose()?;
        Ok(Analysed { text: self, facts, contained })
    }
}

impl Analysed {
    pub fn code(&self) -> &str {
        self.contained.as_ref().map_or(&self.text.text, |it| &it.code)
    }

    pub fn span_in_code(&self, span: Span) -> Span {
        self.contained.as_ref().map_or(span, |it| it.span_in_code(span))
    }

    pub fn span_in_file(&self, span: Span) -> Span {
        self.contained.as_ref().map_or(span, |it| it.span_in_file(span))
    }
}
