//! Well-known misspellings in the names that only sentences have. None is ever rewritten.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::opaque::is_opaque;
use super::well_known::{Site, finding, names};
use crate::check::Finding;
use crate::check::other_languages::Blocks;
use crate::check::prose_safety::is_spoken_of;
use crate::correct::{Certainty, Misspelling, Sentence, Source, TokenKind, parts};
use crate::resolve::Project;

/// Each of them, once. A name that the code has is judged where it is declared.
pub fn check_names_in_prose(
    project: &Project,
    sentences: &[Sentence],
    text: &str,
    is_in_code: impl Fn(&str) -> bool,
) -> Vec<Finding> {
    let blocks = LazyCell::new(|| Blocks::new(text, sentences));
    let tokens = sentences.iter().filter(|it| it.source == Source::Prose).flat_map(|it| &it.tokens);
    let code = tokens.filter(|token| token.kind == TokenKind::Code && !token.text.contains(['/', '\\']));
    let (mut seen, mut reported, mut findings) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
    for name in code.flat_map(|token| names(token.text)).filter(|&name| seen.insert(name)) {
        let start = name.as_ptr() as usize - text.as_ptr() as usize;
        for found in misspellings(name, start) {
            let site = Site::new(text, start..start + name.len());
            if is_written_as_name(&site)
                && !is_opaque(&site)
                && project.occurrences(name) == 0
                && project.paths_with_part(&found.text.to_lowercase()) == 0
                && !is_in_code(name)
                && !is_spoken_of(text, start..start + name.len(), &found.fixes[0].text)
                && blocks.may_be_english_at(start)
                && reported.insert(found.text.to_lowercase())
            {
                findings.push(found);
            }
        }
    }
    findings
}

/// The parts of the name at `start` that are wrong in any language.
fn misspellings(name: &str, start: usize) -> impl Iterator<Item = Finding> {
    parts(name).filter_map(move |part| {
        let entry = Misspelling::of(part).filter(|it| it.certainty == Certainty::Anywhere)?;
        let at = start + (part.as_ptr() as usize - name.as_ptr() as usize);
        entry.fixes.iter().all(|fix| !fix.contains('\'')).then(|| finding(part, at, &entry))
    })
}

/// A plain word in a code span may be quoted for its spelling, and what follows `@` or `#` is someone's or an anchor.
fn is_written_as_name(site: &Site) -> bool {
    let is_member = site.before.ends_with('.')
        || site.after.strip_prefix('.').is_some_and(|it| it.starts_with(char::is_alphabetic));
    (parts(site.name).next() != Some(site.name) || is_member || site.after.starts_with(['(', '=']))
        && !site.name.contains(char::is_numeric)
        && !site.before.ends_with(['@', '#'])
}
