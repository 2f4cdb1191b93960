//! The answer to "which language is this?", for `meant detect` and `meant/detectLanguage`.

use std::path::Path;
use std::sync::LazyLock;

use serde::Serialize;

use super::declared::{Declared, language_id};
use super::format::names_no_language;
use super::typed_syntax::has_typed_syntax;
use crate::classify::{Detection, LanguageClassifier, SAMPLE_BYTES};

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
        let detection = classify(classifier, text);
        let candidates = (detection.candidates.iter().take(candidates))
            .map(|it| Possibility { language: it.language.to_owned(), confidence: rounded(it.confidence) })
            .collect();
        let (language, confidence) = (detection.language.map(str::to_owned), rounded(detection.confidence));
        Identity { language, confidence, candidates, source: "content" }
    }
}

/// The classifier's answer, with one rule on top. JavaScript and TypeScript have the same words, so syntax decides
/// between them.
pub fn classify<'c>(classifier: &'c LanguageClassifier, text: &str) -> Detection<'c> {
    /// Less than this changes no answer, and is not worth a scan.
    const NEGLIGIBLE: f32 = 0.001;
    /// Below this, what looks like a type is as likely the text of JSX.
    const PLAUSIBLE: f32 = 0.05;
    let mut detection = classifier.classify(text);
    let (plain, typed) = (detection.confidence_in("javascript"), detection.confidence_in("typescript"));
    let candidates = &mut detection.candidates;
    if typed < NEGLIGIBLE || !candidates.iter().any(|it| it.language == "javascript") {
        return detection;
    }
    let sample = (0..=SAMPLE_BYTES).rev().find_map(|end| text.get(..end.min(text.len()))).unwrap_or("");
    // Flow's types look the same.
    let is_typed = !sample.contains("@flow") && has_typed_syntax(sample);
    if is_typed && typed < PLAUSIBLE {
        return detection;
    }
    for candidate in candidates.iter_mut().filter(|it| ["javascript", "typescript"].contains(&it.language)) {
        candidate.confidence = if is_typed == (candidate.language == "typescript") { plain + typed } else { 0.0 };
    }
    candidates.sort_by(|a, b| b.confidence.total_cmp(&a.confidence));
    let (best, none) = (candidates[0], 1.0 - candidates.iter().map(|it| it.confidence).sum::<f32>());
    if best.confidence > none {
        (detection.language, detection.confidence) = (Some(best.language), best.confidence.min(1.0));
    }
    detection
}
