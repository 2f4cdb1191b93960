//! The misspellings that need no sentence around them, in names, values and short texts. None is ever rewritten.

use std::cell::LazyCell;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::english::{English, is_english};
use super::opaque::is_opaque;
use super::ownership::{is_declared, is_imported};
use crate::check::{Finding, Fix, Kind};
use crate::correct::{Certainty, Misspelling, parts};
use crate::prose::{Names, PieceKind, Reading};
use crate::resolve::Project;
use crate::syntax::Span;

/// Shorter ones are abbreviations, unless they stand between words.
const MIN_LENGTH: usize = 4;
/// The same for those that otherwise need a sentence.
const MIN_STEM_LENGTH: usize = 6;
/// How many bytes of its line on each side of a word are looked at.
const MAX_REACH: usize = 200;
/// A file with more different misspellings in its values, and one on every other line, is a list of them.
const MAX_DIFFERENT: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Prose,
    Value,
    Code,
}

/// A name or word, and its line on each side of it.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub before: &'a str,
    pub name: &'a str,
    pub after: &'a str,
    /// The line above, as far as it is in reach.
    pub above: &'a str,
}

impl<'a> Site<'a> {
    pub fn new(text: &'a str, name: Range<usize>) -> Site<'a> {
        let start = (name.start.saturating_sub(MAX_REACH)..=name.start).find(|&at| text.is_char_boundary(at));
        let end = (name.end..=text.len().min(name.end + MAX_REACH)).rfind(|&at| text.is_char_boundary(at));
        let mut lines = text[start.unwrap_or(name.start)..name.start].rsplit('\n');
        Site {
            before: lines.next().unwrap_or(""),
            above: lines.next().unwrap_or(""),
            after: text[name.end..end.unwrap_or(name.end)].lines().next().unwrap_or(""),
            name: &text[name],
        }
    }
}

/// Each of them, in order. A name in code counts where it is first declared.
pub fn find(project: &Project, reading: &Reading, declarations: Names, text: &str) -> Vec<Finding> {
    let english = LazyCell::new(|| English::new(reading, text));
    let offset = |part: &str| part.as_ptr() as usize - text.as_ptr() as usize;
    let (mut listed, mut declared, mut findings) = (FxHashMap::default(), FxHashSet::default(), Vec::new());
    for (run, role) in runs(reading) {
        for name in names(&text[run]) {
            let is_listed = |part: &&str| part.len() >= 3 && Misspelling::of(part).is_some();
            if !*listed.entry(name).or_insert_with(|| parts(name).any(|part| is_listed(&part))) {
                continue;
            }
            let site = Site::new(text, offset(name)..offset(name) + name.len());
            let is_own = match role {
                Role::Code => is_declared(&site, declarations) && declared.insert(name),
                Role::Prose => is_used_as_word(&site),
                Role::Value => !is_reference(&site) && !is_imported(&site),
            };
            if !is_own || role != Role::Code && is_opaque(&site) {
                continue;
            }
            for (word, entry) in parts(name).filter_map(|part| Some((part, Misspelling::of(part)?))) {
                let is_in_sentence = || role != Role::Code && word == name && English::surrounds(&site);
                // A name cannot take the apostrophe of `don't`.
                let is_in_name = role == Role::Code || word != name;
                let is_mistake = match entry.certainty {
                    _ if is_in_name && entry.fixes.iter().all(|fix| fix.contains('\'')) => false,
                    // It names one of the project's files, or the project itself.
                    _ if role != Role::Code && project.paths_with_part(&word.to_lowercase()) > 0 => false,
                    _ if word.len() < MIN_LENGTH && word.contains(char::is_uppercase) => false,
                    Certainty::Anywhere if word.len() >= MIN_LENGTH => english.is_possible_at(offset(word), &site),
                    Certainty::InEnglish if word.len() > MIN_LENGTH => english.is_sure_at(offset(word), &site),
                    // A long one is no abbreviation, and nobody names a thing after a stem: `UnknowRouteError`.
                    Certainty::InSentence if word != name && word.len() >= MIN_STEM_LENGTH && !is_english(word) => {
                        role == Role::Code && english.is_possible_at(offset(word), &site)
                    }
                    // In prose, the corrector has weighed it.
                    _ => role == Role::Value && is_in_sentence() && english.is_sure_at(offset(word), &site),
                };
                findings.extend(is_mistake.then(|| finding(word, offset(word), &entry)));
            }
        }
    }
    findings.sort_by_key(|finding| finding.span.start);
    let different = findings.iter().map(|finding| &finding.text).collect::<FxHashSet<_>>().len();
    if different > MAX_DIFFERENT && 2 * different > text.lines().count() { Vec::new() } else { findings }
}

fn runs<'r>(reading: &'r Reading) -> impl Iterator<Item = (Range<usize>, Role)> + 'r {
    let pieces = reading.pieces.iter().filter_map(|piece| match piece.kind {
        PieceKind::Code => Some((piece.range.clone(), Role::Code)),
        PieceKind::Message | PieceKind::Value => Some((piece.range.clone(), Role::Value)),
        PieceKind::Comment { .. } => None,
    });
    pieces.chain(reading.prose.iter().map(|run| (run.clone(), Role::Prose)))
}

/// The runs of letters, digits and underscores, without the letter of an escape such as `\n`.
pub fn names(run: &str) -> impl Iterator<Item = &str> {
    let unescaped =
        run.split('\\').enumerate().map(|(at, it)| it.strip_prefix(['n', 'r', 't']).filter(|_| at > 0).unwrap_or(it));
    unescaped.flat_map(|it| it.split(|c: char| !c.is_alphanumeric() && c != '_')).filter(|name| name.len() >= 3)
}

/// Whether it is a word of the text, rather than a name from the code or a word that is quoted.
fn is_used_as_word(site: &Site) -> bool {
    let is_quoted = site.before.ends_with(['"', '\'', '“', '‘']) && site.after.starts_with(['"', '\'', '”', '’']);
    let is_marked = site.after.trim_start().starts_with("[sic") || site.after.trim_start().starts_with("(sic");
    parts(site.name).next() == Some(site.name)
        && !is_quoted
        && !is_marked
        && !site.after.starts_with(['(', '*'])
        && !is_reference(site)
}

/// Whether it stands for something that is named elsewhere: a variable, a member, a command.
fn is_reference(site: &Site) -> bool {
    let is_member = site.before.strip_suffix('.').is_some_and(|it| it.ends_with(char::is_alphanumeric));
    // One dash and a letter start a flag, as in `-Prelease`.
    is_member
        || site.before.ends_with(" -")
        || ["$", "${", "$(", "#{", "@", "::", "->", "\\"].iter().any(|mark| site.before.ends_with(mark))
}

pub fn finding(word: &str, start: usize, entry: &Misspelling) -> Finding {
    let fixes = entry.ranked_fixes(word).into_iter();
    let fixes: Vec<Fix> = fixes.map(|(text, confidence)| Fix { text, confidence, declaration: None }).collect();
    let message = format!("`{word}` looks misspelled. Did you mean `{}`?", fixes[0].text);
    let span = Span { start: start as u32, end: (start + word.len()) as u32 };
    Finding { is_safe: false, ..Finding::new(Kind::Spelling, (word, span), message, fixes, 1.0) }
}
