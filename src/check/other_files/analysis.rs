//! Proofreads a file's comments, messages and text, and looks for well-known misspellings in the rest.

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::mentioned_names::check_names_in_prose;
use super::well_known;
use super::word_lists::word_lists;
use crate::check::own_words::OwnWords;
use crate::check::prose;
use crate::check::{Finding, Kind, Options, directives};
use crate::correct::{Misspelling, parts};
use crate::prose::{Genre, Notation, PieceKind, Reading};
use crate::resolve::Project;
use crate::stats::Phase;
use crate::syntax::{Passage, PassageKind, Span};

/// A page that has one slip more often than this repeats a text from elsewhere, as a report does.
const MAX_REPEATS_IN_PAGE: usize = 3;

/// The findings, in order of position.
pub fn check_other_file(project: &Project, notation: &Notation, text: &str, options: &Options) -> Vec<Finding> {
    Phase::Prose.time(|| {
        let reading = Reading::of(notation, text);
        let comments = comments(notation, &reading, text);
        let mut findings = proofread(project, notation, &reading, text, options);
        let proofread: FxHashSet<u32> = findings.iter().map(|finding| finding.span.start).collect();
        let mut listed = well_known::find(project, &reading, notation.names, text);
        let names_in_code = LazyCell::new(|| {
            let code = reading.pieces.iter().filter(|piece| matches!(piece.kind, PieceKind::Code | PieceKind::Value));
            code.flat_map(|piece| well_known::names(&text[piece.range.clone()])).collect::<FxHashSet<_>>()
        });
        listed.extend(check_names_in_prose(project, &reading.sentences, text, |name| names_in_code.contains(name)));
        listed.retain(|finding| !proofread.contains(&finding.span.start));
        if notation.genre == Genre::Settings && !listed.is_empty() {
            let lists = word_lists(text);
            let is_in_list =
                |at: usize| lists.get(lists.partition_point(|it| it.end <= at)).is_some_and(|it| it.contains(&at));
            listed.retain(|finding| !is_in_list(finding.span.start as usize));
        }
        directives::drop_ignored(&mut findings, text, &comments);
        directives::drop_ignored(&mut listed, text, &comments);

        let mut reported = FxHashSet::default();
        findings.extend(listed.into_iter().filter(|finding| reported.insert(finding.text.to_ascii_lowercase())));
        findings.sort_by_key(|finding| finding.span.start);
        findings.dedup_by(|later, earlier| later.span.start < earlier.span.end);
        if notation.genre == Genre::Page {
            let mut counts = FxHashMap::<String, usize>::default();
            findings.retain(|it| {
                *counts.entry(it.text.clone()).and_modify(|count| *count += 1).or_insert(1) <= MAX_REPEATS_IN_PAGE
            });
        }
        findings
    })
}

fn proofread(project: &Project, notation: &Notation, reading: &Reading, text: &str, options: &Options) -> Vec<Finding> {
    let own_words = OwnWords::new(project, text).with_hash_comments(notation.line.iter().any(|mark| mark == "#"));
    let mut findings = prose::check(&own_words, &reading.sentences, options.dialect);
    // The project's name index has no names in these languages, so the file's own code has to vouch for its jargon.
    let in_code = LazyCell::new(|| {
        let code = reading.pieces.iter().filter(|piece| matches!(piece.kind, PieceKind::Code | PieceKind::Value));
        let names = code.flat_map(|piece| text[piece.range.clone()].split(|c: char| !c.is_alphanumeric()));
        let distinct: FxHashSet<&str> = names.collect();
        distinct.into_iter().flat_map(|name| parts(name).chain([name])).map(str::to_lowercase).collect::<FxHashSet<_>>()
    });
    findings.retain_mut(|finding| {
        finding.is_safe &= notation.is_rewritten() && reading.is_inert(finding.span.start as usize);
        let word = finding.word().to_lowercase();
        finding.kind != Kind::Spelling
            || Misspelling::of(&word).is_some()
            || !in_code.contains(&word) && !may_be_person(finding, text)
    });
    findings
}

/// An item of a list starts with a capital, whether it is a sentence or someone's name.
fn may_be_person(finding: &Finding, text: &str) -> bool {
    let next = text[finding.span.end as usize..].strip_prefix(' ').unwrap_or("");
    let is_item = text[..finding.span.start as usize].ends_with("<li>");
    is_item && finding.text.starts_with(char::is_uppercase) && !next.starts_with(char::is_lowercase)
}

/// Drops the findings, made by some other check of `text`, that its comments switch off.
pub fn drop_ignored_in(notation: &Notation, text: &str, findings: &mut Vec<Finding>) {
    if !findings.is_empty() {
        directives::drop_ignored(findings, text, &comments(notation, &Reading::of(notation, text), text));
    }
}

/// Where directives count. If the language is not known, that is anywhere.
fn comments(notation: &Notation, reading: &Reading, text: &str) -> Vec<Passage> {
    let comment =
        |start, end| Passage { span: Span { start: start as u32, end: end as u32 }, kind: PassageKind::Comment };
    if notation.genre == Genre::Unknown {
        return vec![comment(0, text.len())];
    }
    let comments = reading.pieces.iter().filter(|piece| matches!(piece.kind, PieceKind::Comment { .. }));
    comments.map(|piece| comment(piece.range.start, piece.range.end)).collect()
}
