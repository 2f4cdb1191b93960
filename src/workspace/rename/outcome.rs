//! What a rename would change, and what the user is told of it.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use crate::syntax::Span;
use crate::workspace::format::FileFormat;

/// One new name for some declarations, everywhere in their project.
pub struct ProjectRename {
    pub new_name: String,
    /// Those of the declarations come first.
    pub files: Vec<FileEdits>,
    pub declarations: usize,
    pub uses: usize,
    pub warnings: Vec<Warning>,
}

/// Replacements in one file.
pub struct FileEdits {
    pub path: PathBuf,
    pub format: FileFormat,
    /// The text that the spans refer to. Its lines end in LF or CRLF.
    pub text: Arc<str>,
    /// In order. No two touch.
    pub edits: Vec<(Span, String)>,
    /// Whether it was read from disk, and has neither UTF-8 nor a byte-order mark.
    pub has_legacy_encoding: bool,
}

/// A reason to look before a rename is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Warning {
    /// The language allows no such name.
    Invalid,
    Clash,
    NamesAFile,
    Imposed,
    Public,
    InStrings,
    /// So many places may mean it, and are not changed.
    Left(usize),
    MayMissUses,
}

impl Warning {
    /// Whether the program is sure, or nearly so, to break.
    pub fn is_grave(self) -> bool {
        matches!(self, Warning::Invalid | Warning::Clash | Warning::NamesAFile | Warning::Imposed)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Warning::Invalid => "not a valid name",
            Warning::Clash => "the new name is taken",
            Warning::NamesAFile => "its file must be renamed too",
            Warning::Imposed => "also declared in code that is not yours",
            Warning::Public => "public",
            Warning::InStrings => "also in strings",
            Warning::Left(1) => "1 possible use left",
            Warning::Left(count) => return write!(f, "{count} possible uses left"),
            Warning::MayMissUses => "other uses may exist",
        })
    }
}

impl ProjectRename {
    /// Such as "this declaration and 3 uses in 2 files".
    pub fn extent(&self) -> String {
        let mut extent = match self.declarations {
            1 => "this declaration".to_owned(),
            count => format!("{count} declarations"),
        };
        match self.uses {
            0 => {}
            1 => extent += " and 1 use",
            count => extent += &format!(" and {count} uses"),
        }
        if self.files.len() > 1 {
            extent += &format!(" in {} files", self.files.len());
        }
        extent
    }

    /// The extent, and in brackets the warnings and `others`.
    pub fn summary(&self, others: impl IntoIterator<Item = String>) -> String {
        let warnings: Vec<String> = self.warnings.iter().map(Warning::to_string).chain(others).collect();
        if warnings.is_empty() { self.extent() } else { format!("{} ({})", self.extent(), warnings.join("; ")) }
    }
}
