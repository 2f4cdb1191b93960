//! The format of a text that states none.

use super::format::FileFormat;
use super::identity::{PROGRAMMING, classify};
use crate::Language;
use crate::prose::TextFormat;

/// A format is taken up at this probability, and given up only below [`DOUBTFUL`]. The gap between the two keeps the
/// findings of a growing text from coming and going.
const CONVINCING: f32 = 0.7;
const DOUBTFUL: f32 = 0.2;

/// The format of `text`, which until now was taken for `current`. `None` is a text that is not checked, and
/// `fallback` is for one that is too short to judge.
pub fn guess(text: &str, current: Option<FileFormat>, fallback: Option<FileFormat>) -> Option<FileFormat> {
    let detection = classify(&PROGRAMMING, text);
    if detection.candidates.is_empty() {
        return fallback;
    }
    let markdown = detection.confidence_in("markdown");
    // Plain prose is Markdown too, so doubt between the two is no reason to check neither.
    let probability = |format: FileFormat| match format {
        FileFormat::Code(language) => detection.confidence_in(language.id()),
        FileFormat::Text(_) => detection.prose + markdown,
        FileFormat::Other(_) | FileFormat::Notebook | FileFormat::Cells => 0.0,
    };
    let document = match current {
        _ if markdown >= CONVINCING => FileFormat::Text(TextFormat::Markdown),
        Some(document @ FileFormat::Text(_)) => document,
        _ => FileFormat::Text(TextFormat::Plain),
    };
    let mut formats = Language::ALL.iter().copied().map(FileFormat::Code).chain([document]);
    formats.find(|&format| probability(format) >= CONVINCING).or(current.filter(|&it| probability(it) >= DOUBTFUL))
}
