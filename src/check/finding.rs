//! What a check reports.

use std::path::PathBuf;

use serde::Deserialize;

use crate::syntax::Span;

/// What is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Name,
    Member,
    Import,
    Argument,
    Keyword,
    Assignment,
    Override,
    Key,
    String,
    DocName,
    Spelling,
    WordChoice,
}

impl Kind {
    pub const ALL: [Kind; 12] = [
        Kind::Name,
        Kind::Member,
        Kind::Import,
        Kind::Argument,
        Kind::Keyword,
        Kind::Assignment,
        Kind::Override,
        Kind::Key,
        Kind::String,
        Kind::DocName,
        Kind::Spelling,
        Kind::WordChoice,
    ];

    pub fn description(self) -> &'static str {
        match self {
            Kind::Name => "A misspelled variable, function, type, macro or label",
            Kind::Member => "A misspelled method, field, variant or module item",
            Kind::Import => "A misspelled module or imported name",
            Kind::Argument => "A misspelled keyword argument, or field of a struct literal",
            Kind::Keyword => "A misspelled keyword",
            Kind::Assignment => "A write that makes a new attribute or variable, where an existing one was meant",
            Kind::Override => {
                "A definition that misses the special name, hook or inherited member that it was meant to be"
            }
            Kind::Key => "A misspelled key, option, JSX attribute or format placeholder",
            Kind::String => "A misspelled string or attribute that the program reads as a name",
            Kind::DocName => "A misspelled name from the code, in a comment or docstring",
            Kind::Spelling => "A misspelled word in prose, in a string or in a declared name",
            Kind::WordChoice => "A word that is wrong in its context, or doubled",
        }
    }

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
            Kind::Assignment => "assignment",
            Kind::Override => "override",
            Kind::Key => "key",
            Kind::String => "string",
            Kind::DocName => "doc-name",
            Kind::Spelling => "spelling",
            Kind::WordChoice => "word-choice",
        }
    }
}

/// How loudly a finding is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Hint,
    Information,
    Warning,
    Error,
}

impl Severity {
    pub fn id(self) -> &'static str {
        match self {
            Severity::Hint => "hint",
            Severity::Information => "information",
            Severity::Warning => "warning",
            Severity::Error => "error",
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
    /// Set if `text` is part of a name where it is bound.
    pub rename: Option<Rename>,
    pub severity: Severity,
    /// Whether the first fix may be applied without a look.
    pub is_safe: bool,
}

impl Finding {
    /// A finding at its kind's usual severity, which is safe if its first fix has `safe_confidence`.
    pub fn new(
        kind: Kind,
        (text, span): (&str, Span),
        message: String,
        fixes: Vec<Fix>,
        safe_confidence: f32,
    ) -> Finding {
        let severity = if kind.is_prose() { Severity::Information } else { Severity::Warning };
        let is_safe = fixes.first().is_some_and(|best| best.confidence >= safe_confidence);
        Finding { kind, span, text: text.to_owned(), message, fixes, rename: None, severity, is_safe }
    }

    /// Its text, as a word list would have it.
    pub fn word(&self) -> &str {
        self.text.strip_suffix("'s").or(self.text.strip_suffix("’s")).unwrap_or(&self.text)
    }

    /// The name in `text` that it is part of.
    pub fn whole_name<'t>(&self, text: &'t str) -> &'t str {
        let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
        let (before, after) = (&text[..self.span.start as usize], &text[self.span.end as usize..]);
        &text[before.trim_end_matches(is_part).len()..text.len() - after.trim_start_matches(is_part).len()]
    }
}

/// What else a fix in a declared name has to change.
#[derive(Clone, Debug, PartialEq)]
pub struct Rename {
    /// The same text in the name's uses in this file.
    pub uses: Vec<Span>,
    /// The whole name in those uses that are also a key, as in `{ name }`, where the key has to be written out.
    pub shorthands: Vec<Span>,
    /// Whether those are all its uses, and the new name is free. If not, the fix is never applied without being asked
    /// for by itself.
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
