//! The answer to "which language is this?", for `meant detect` and `meant/detectLanguage`.

use std::path::Path;
use std::sync::LazyLock;

use serde::Serialize;

use super::declared::{Declared, language_id};
use super::format::names_no_language;
use crate::classify::LanguageClassifier;

/// The classifier of the shipped programming languages.
pub static PROGRAMMING: LazyLock<LanguageClassifier> = LazyLock::new(LanguageClassifier::programming);

/// How many candidates an answer lists, unless it is told otherwise.
pub const CANDIDATES: usize = 3;

#[derive(Debug, Serialize)]
pub struct Identity {
    pub language: Option<String>,
    pub confidence: f64,
    pub candidates: Vec<Possibility>,
    /// What the answer rests on: `language-id`, `extension`, `modeline`, `shebang` or `content`.
    pub source: &'static str,
}

#[derive(Debug, Serialize)]
pub struct Possibility {
    pub language: String,
    pub confidence: f64,
}

impl Identity {
    /// The programming language that an editor's id, the file's name or its text states, if any does.
    pub fn stated(editor_id: &str, path: &Path, text: &str) -> Option<Identity> {
        let (language, source) = if names_no_language(editor_id) {
            let Declared { language, by } = Declared::by_extension(path).or_else(|| Declared::in_text(text))?;
            (language, by)
        } else {
            (language_id(editor_id).or(Some(editor_id)), "language-id")
        };
        let candidates = Vec::from_iter(language.map(|it| Possibility { language: it.to_owned(), confidence: 1.0 }));
        Some(Identity { language: language.map(str::to_owned), confidence: 1.0, candidates, source })
    }

    pub fn guessed(classifier: &LanguageClassifier, text: &str, candidates: usize) -> Identity {
        let rounded = |confidence: f32| (f64::from(confidence) * 1e4).round() / 1e4;
        let detection = classifier.classify(text);
        let candidates = (detection.candidates.iter().take(candidates))
            .map(|it| Possibility { language: it.language.to_owned(), confidence: rounded(it.confidence) })
            .collect();
        let (language, confidence) = (detection.language.map(str::to_owned), rounded(detection.confidence));
        Identity { language, confidence, candidates, source: "content" }
    }
}
