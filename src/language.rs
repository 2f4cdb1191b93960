//! The programming languages whose names are checked.

use std::path::Path;

use serde::{Deserialize, Serialize};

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
}

impl Language {
    /// Every language.
    pub const ALL: &'static [Language] = &[Language::Python, Language::JavaScript, Language::Rust];

    /// The language's id in VS Code and the language server protocol.
    pub fn id(self) -> &'static str {
        match self {
            Language::Python => "python",
            Language::JavaScript => "javascript",
            Language::Rust => "rust",
        }
    }

    /// The language that an editor's language id stands for.
    pub fn from_id(id: &str) -> Option<Language> {
        match id {
            "python" => Some(Language::Python),
            "javascript" | "javascriptreact" | "javascript.jsx" => Some(Language::JavaScript),
            "rust" => Some(Language::Rust),
            _ => None,
        }
    }

    /// The language that a file's extension stands for, in either case.
    pub fn from_path(path: &Path) -> Option<Language> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "py" | "pyi" | "pyw" => Some(Language::Python),
            "js" | "mjs" | "cjs" | "jsx" => Some(Language::JavaScript),
            "rs" => Some(Language::Rust),
            _ => None,
        }
    }
}
