//! The corrector's verdict on a name that stands outside the code's own expressions.

use super::{Finding, Fix, Kind};
use crate::Language;
use crate::correct::{CodeContext, CompilerCorrector, Feature};
use crate::resolve::{File, Resolver, is_misspelling};
use crate::syntax::Span;

const MIN_CONFIDENCE: f32 = 0.25;
const MIN_SHARE_OF_BEST: f32 = 0.02;
const MAX_FIXES: usize = 4;
/// No more names of one sort are judged in a file, which bounds the work on one that is full of them.
pub const MAX_SUSPECTS: usize = 500;

/// What `typed` was meant as, best first. Empty unless `names` together are likelier than that it is right.
pub fn fixes(language: Language, typed: &str, names: &[&str]) -> Vec<Fix> {
    if names.is_empty() {
        return Vec::new();
    }
    let mut context = CodeContext::new(names.iter().copied());
    for symbol in &mut context.symbols {
        symbol.features.set_if(Feature::Misspelled, is_misspelling(language, typed, symbol.name));
    }
    let suggestions = CompilerCorrector::new(language).suggest(typed, &context);
    let total: f32 = suggestions.iter().map(|it| it.confidence).sum();
    let best = suggestions.first().map_or(0.0, |it| it.confidence);
    if total <= 0.5 || best < MIN_CONFIDENCE {
        return Vec::new();
    }
    let likely = suggestions.into_iter().take(MAX_FIXES).filter(|it| it.confidence >= best * MIN_SHARE_OF_BEST);
    likely.map(|it| Fix { text: it.text, confidence: it.confidence, declaration: None }).collect()
}

/// A finding that `--fix` leaves, if there is a fix.
pub fn finding(kind: Kind, (typed, span): (&str, Span), complaint: &str, fixes: Vec<Fix>) -> Option<Finding> {
    let message = format!("`{typed}` {complaint}. Did you mean `{}`?", fixes.first()?.text);
    Some(Finding::new(kind, (typed, span), message, fixes, f32::INFINITY))
}

/// Findings for the names that a file gives its compiler, and that are not on the compiler's lists.
pub fn check_unlisted<'p>(resolver: &Resolver<'p>, file: &'p File, text: &str) -> Vec<Finding> {
    if !resolver.project.is_complete() {
        return Vec::new();
    }
    let unlisted = resolver.semantics.unlisted_names(resolver, file, text).into_iter().take(MAX_SUSPECTS);
    let judged = unlisted.filter_map(|name| {
        let typed = text.get(name.span.range())?;
        finding(Kind::String, (typed, name.span), &name.complaint, fixes(file.language, typed, &name.near))
    });
    judged.collect()
}
