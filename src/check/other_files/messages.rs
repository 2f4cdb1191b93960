//! Misspelled names that only a parsed file's strings hold: in the title of a test, as in `it("toogleTodo works")`,
//! or as the whole string.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::well_known::{self, Site};
use crate::check::Finding;
use crate::correct::{Certainty, Misspelling};
use crate::prose::{Names, Piece, PieceKind, Reading};
use crate::resolve::Project;
use crate::syntax::{FileFacts, PassageKind};

const QUOTES: [char; 3] = ['"', '\'', '`'];
/// A file with more different ones in its strings of one word holds data, or the words of another language.
const MAX_BARE_WORDS: usize = 3;

/// Each well-known misspelling in such a name, once. A name that the code has is judged where it is declared.
pub fn check_names_in_strings(project: &Project, facts: &FileFacts, text: &str) -> Vec<Finding> {
    let messages = facts.passages.iter().filter(|passage| passage.kind == PassageKind::String);
    let bare = bare_strings(facts, text);
    let mut reading = Reading::default();
    reading.pieces.extend(messages.map(|it| Piece { range: it.span.range(), kind: PieceKind::Message }));
    reading.pieces.extend(bare.iter().map(|range| Piece { range: range.clone(), kind: PieceKind::Value }));
    reading.pieces.sort_by_key(|piece| piece.range.start);
    let bare_string = |finding: &Finding| {
        let at = finding.span.start as usize;
        bare.get(bare.partition_point(|it| it.end <= at)).filter(|it| it.contains(&at))
    };
    let mut findings = well_known::find(project, &reading, Names::default(), text);
    let mut reported = FxHashSet::default();
    findings.retain(|finding| {
        let name = finding.whole_name(text);
        let is_after_escape = matches!(text.as_bytes()[..finding.span.start as usize], [.., b'\\', _]);
        let is_own = match bare_string(finding) {
            Some(string) => needs_no_context(finding) && !is_looked_up(&Site::new(text, string.clone())),
            None => name.trim_matches('_') != finding.text && !is_after_escape,
        };
        is_own
            && !name.contains(char::is_numeric)
            && project.occurrences(name) == 0
            && reported.insert(finding.text.to_lowercase())
    });
    if findings.iter().filter(|it| bare_string(it).is_some()).count() > MAX_BARE_WORDS {
        findings.retain(|it| bare_string(it).is_none());
    }
    findings
}

/// The insides of the strings that are one word or name, in order.
fn bare_strings(facts: &FileFacts, text: &str) -> Vec<Range<usize>> {
    let bare = |&start: &u32| {
        let (before, rest) = text.split_at_checked(start as usize)?;
        let quote = before.chars().next_back().filter(|it| QUOTES.contains(it))?;
        let length = rest.find(|c: char| !c.is_ascii_alphanumeric() && !"_-:".contains(c))?;
        (length > 0 && rest[length..].starts_with(quote)).then_some(before.len()..before.len() + length)
    };
    facts.tokens.starts.iter().filter_map(bare).collect()
}

fn needs_no_context(finding: &Finding) -> bool {
    Misspelling::of(&finding.text).is_some_and(|it| it.certainty == Certainty::Anywhere)
        && !finding.fixes[0].text.contains('\'')
}

/// Whether the string has to match a name that someone else may have chosen: it is an index, is compared, or is what a
/// method is asked for, as in `.get("key")` and `.on("event")`.
fn is_looked_up(string: &Site) -> bool {
    let (before, after) =
        (string.before.trim_end_matches(QUOTES), string.after.trim_start_matches(QUOTES).trim_start());
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let is_index = before.strip_suffix('[').is_some_and(|it| it.ends_with(|c| is_name(c) || c == ']' || c == ')'));
    let is_asked_for = before.strip_suffix('(').is_some_and(|it| it.trim_end_matches(is_name).ends_with('.'));
    is_index && !after.starts_with("] = ")
        || is_asked_for && !string.name.starts_with(char::is_uppercase)
        || ["==", "!=", "case"].iter().any(|mark| before.trim_end().ends_with(mark))
        || ["==", "!=", "=>", "in ", "not in "].iter().any(|mark| after.starts_with(mark))
}
