//! What a check reports.

use std::path::PathBuf;

use crate::syntax::Span;

/// What is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Name,
    Member,
    Import,
    Argument,
    Keyword,
    Spelling,
    WordChoice,
}

impl Kind {
    /// Whether it is about English rather than about code.
    pub fn is_prose(self) -> bool {
        matches!(self, Kind::Spelling | Kind::WordChoice)
    }

    /// The kind's name in JSON and in a diagnostic's `code`.
    pub fn id(self) -> &'static str {
        match self {
            Kind::Name => "name",
            Kind::Member => "member",
            Kind::Import => "import",
            Kind::Argument => "argument",
            Kind::Keyword => "keyword",
            Kind::Spelling => "spelling",
            Kind::WordChoice => "word-choice",
        }
    }
}

/// A likely typo.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub kind: Kind,
    pub span: Span,
    /// The text at `span`.
    pub text: String,
    pub message: String,
    /// Replacements for `text`, best first. Never empty.
    pub fixes: Vec<Fix>,
    /// Set if `text` is part of a name where it is declared.
    pub rename: Option<Rename>,
}

/// What else a fix in a declared name has to change.
#[derive(Clone, Debug, PartialEq)]
pub struct Rename {
    /// The same text in the name's uses in this file.
    pub uses: Vec<Span>,
    /// Whether those are all its uses. If not, the fix is never applied without being asked for by itself.
    pub is_complete: bool,
}

/// One replacement for a finding's text.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub text: String,
    /// The probability that the author meant this.
    pub confidence: f32,
    /// Where the project declares the name, if it does.
    pub declaration: Option<Declaration>,
}

/// The place where a name is declared.
#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub path: PathBuf,
    pub span: Span,
}
