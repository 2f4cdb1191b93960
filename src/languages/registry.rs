//! The list of languages. Nothing else outside their folders names one.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::definition::Definition;
use super::{javascript, python, rust};

/// A programming language whose names `meant` resolves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Language {
    /// Python 3.
    Python,
    /// JavaScript, with JSX.
    JavaScript,
    /// Rust.
    Rust,
    /// TypeScript, with its declaration files.
    TypeScript,
    /// TypeScript with JSX.
    Tsx,
}

impl Language {
    /// Every language.
    pub const ALL: &'static [Language] =
        &[Language::Python, Language::JavaScript, Language::Rust, Language::TypeScript, Language::Tsx];

    /// The language whose costs rank plain words, such as the keys of a configuration file.
    #[cfg(feature = "app")]
    pub(crate) const FOR_PLAIN_WORDS: Language = Language::Python;

    pub(crate) fn definition(self) -> &'static Definition {
        match self {
            Language::Python => &python::DEFINITION,
            Language::JavaScript => &javascript::DEFINITION,
            Language::Rust => &rust::DEFINITION,
            Language::TypeScript => &javascript::TYPESCRIPT,
            Language::Tsx => &javascript::TSX,
        }
    }

    /// The language's id in VS Code and the language server protocol.
    pub fn id(self) -> &'static str {
        self.definition().ids[0]
    }

    /// The language that an editor's language id stands for.
    pub fn from_id(id: &str) -> Option<Language> {
        Language::ALL.iter().copied().find(|language| language.definition().ids.contains(&id))
    }

    /// The language that a file's extension stands for, in either case.
    pub fn from_path(path: &Path) -> Option<Language> {
        let extension = path.extension()?.to_str()?;
        let has_it =
            |language: &Language| language.definition().extensions.iter().any(|it| it.eq_ignore_ascii_case(extension));
        Language::ALL.iter().copied().find(has_it)
    }
}
