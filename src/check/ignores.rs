//! The comments that switch findings off: our own, and those that a project has for other tools.

use std::ops::Range;

use super::{Finding, Kind};
use crate::Language;
use crate::syntax;

/// Which findings a tool's comments are about.
type Concern = fn(Kind) -> bool;

const TOOLS: &[(&str, Concern)] = &[
    ("meant:", |_| true),
    ("cspell:", Kind::is_prose),
    ("spell-checker:", Kind::is_prose),
    ("spellchecker:", Kind::is_prose),
    ("codespell:", Kind::is_prose),
    ("typos:", Kind::is_prose),
];

/// A part of a text in which some findings are not reported.
struct Silence<'t> {
    range: Range<usize>,
    concern: Concern,
    /// If there are none, any word.
    words: Vec<&'t str>,
}

/// Drops the findings that a comment in `text` switches off.
pub fn drop_ignored(findings: &mut Vec<Finding>, text: &str) {
    if findings.is_empty() {
        return;
    }
    let lowered = text.to_ascii_lowercase();
    // `contains` is many times as fast as the search for each place.
    let tools = TOOLS.iter().filter(|(marker, _)| lowered.contains(marker));
    let silences: Vec<Silence> = tools.flat_map(|&tool| silences(&lowered, tool)).chain(noqa(&lowered)).collect();
    findings.retain(|finding| {
        let is_named =
            |word: &&str| [finding.word(), finding.whole_name(text)].iter().any(|it| it.eq_ignore_ascii_case(word));
        !silences.iter().any(|Silence { range, concern, words }| {
            range.contains(&(finding.span.start as usize))
                && concern(finding.kind)
                && (words.is_empty() || words.iter().any(is_named))
        })
    });
}

/// The line around an offset, with its ending.
fn line_at(text: &str, at: usize) -> Range<usize> {
    text[..at].rfind('\n').map_or(0, |newline| newline + 1)
        ..text[at..].find('\n').map_or(text.len(), |end| at + end + 1)
}

fn words(list: &str) -> Vec<&str> {
    list.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).filter(|word| !word.is_empty()).collect()
}

fn silences<'t>(text: &'t str, (marker, concern): (&str, Concern)) -> Vec<Silence<'t>> {
    let (mut silences, mut off_since) = (Vec::new(), None);
    // Documentation quotes these words without meaning them.
    for (at, _) in text.match_indices(marker).filter(|&(at, _)| !text[..at].ends_with(['`', '"', '\''])) {
        let rest = text[at + marker.len()..].trim_start_matches([' ', '\t']);
        let (command, rest) = rest.split_at(rest.find(|c: char| !c.is_alphabetic() && c != '-').unwrap_or(rest.len()));
        let line = || line_at(text, at);
        let listed = || words(rest.split('\n').next().unwrap_or_default());
        let two_lines = || line().start..line_at(text, line().end).end;
        let (range, words) = match (marker, command.trim_end_matches('-')) {
            ("codespell:", "ignore") => (line(), listed()),
            ("codespell:", "ignore-next-line") => (two_lines(), listed()),
            ("meant:" | "typos:", "ignore") | (_, "disable-line") => (line(), Vec::new()),
            (_, "ignore-next-line" | "disable-next-line") => (two_lines(), Vec::new()),
            (_, "ignore-file") => (0..text.len(), Vec::new()),
            (_, "ignore" | "word" | "words") if !listed().is_empty() => (0..text.len(), listed()),
            (_, "off" | "disable") if off_since.is_none() => {
                off_since = Some(line().start);
                continue;
            }
            (_, "on" | "enable") => (off_since.take().unwrap_or(at)..at, Vec::new()),
            _ => continue,
        };
        silences.push(Silence { range, concern, words });
    }
    silences.extend(off_since.map(|since| Silence { range: since..text.len(), concern, words: Vec::new() }));
    silences
}

/// flake8's and ruff's `noqa`, by itself or with a code for an undefined name.
fn noqa(text: &str) -> impl Iterator<Item = Silence<'_>> {
    text.match_indices("noqa").filter_map(|(at, marker)| {
        let line = line_at(text, at);
        let before = text[line.start..at].trim_end();
        let is_for_file = before.ends_with("flake8:") || before.ends_with("ruff:");
        let codes = text[at + marker.len()..line.end].trim_start().strip_prefix(':').map(words);
        let applies = codes.is_none_or(|codes| codes.iter().any(|code| ["f821", "f405"].contains(code)));
        let range = if is_for_file { 0..text.len() } else { line };
        (applies && (is_for_file || before.ends_with('#'))).then(|| Silence {
            range,
            concern: |kind| kind == Kind::Name,
            words: Vec::new(),
        })
    })
}

/// Where to insert what, so that the line at `offset` is ignored. Markdown has no language. There is no such place
/// inside a string that runs over several lines.
pub fn ignore_comment(language: Option<Language>, text: &str, offset: usize) -> Option<(usize, String)> {
    let line = line_at(text, offset);
    let written = &text[line.clone()];
    let end = line.start + written.trim_end().len();
    let Some(language) = language else { return Some((end, " <!-- meant: ignore -->".to_owned())) };
    let (gap, mark) = if language == Language::Python { ("  ", "#") } else { (" ", "//") };
    let indent = &written[..written.len() - written.trim_start().len()];
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let places = [
        (end, format!("{gap}{mark} meant: ignore")),
        (line.start, format!("{indent}{mark} meant: ignore-next-line{line_end}")),
    ];
    places.into_iter().find(|(at, comment)| {
        let is_continued = text[..*at].trim_end_matches(['\r', '\n']).ends_with('\\');
        let marker = at + comment.find("meant").unwrap_or(0);
        let tried = || syntax::parse(language, &[&text[..*at], comment, &text[*at..]].concat(), None);
        !is_continued && tried().is_ok_and(|parsed| parsed.is_in_comment(marker))
    })
}
