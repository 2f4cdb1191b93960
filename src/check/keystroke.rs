//! The interim findings of a source file that is being typed in. Only the edited lines can gain one, so what a
//! half-typed line does to the rest waits for the full check at the next pause.

use std::path::Path;
use std::sync::Arc;

use super::analysis::settle;
use super::own_words::OwnWords;
use super::{Finding, Kind, Options, prose, references};
use crate::correct::Sentence;
use crate::prose::sentences_in;
use crate::resolve::{File, Project, Resolver};
use crate::syntax::{Edit, FileFacts, Outline, Reextracted, Reference, Span, lines_around, reextract};

/// A longer change is no typing.
const MAX_EDIT_BYTES: usize = 2_000;
/// The lines of a comment are read together, and each is a passage.
const NEIGHBOURING_PASSAGES: usize = 2;

/// A file as it was at its last full check.
#[derive(Clone, Copy)]
pub struct Settled<'a> {
    pub path: &'a Path,
    pub text: &'a str,
    pub facts: &'a FileFacts,
    pub outline: &'a Outline,
    pub findings: &'a [Finding],
}

/// All that was typed since then.
pub struct Keystroke<'a> {
    settled: Settled<'a>,
    text: &'a str,
    edit: Edit,
    cursor: u32,
}

impl<'a> Keystroke<'a> {
    /// `None` if `text` differs too much from the settled one.
    pub fn new(settled: Settled<'a>, text: &'a str, cursor: usize) -> Option<Keystroke<'a>> {
        let edit = Edit::between(settled.text, text);
        let is_short = edit.old.range().len().max(edit.new.range().len()) <= MAX_EDIT_BYTES;
        is_short.then_some(Keystroke { settled, text, edit, cursor: cursor as u32 })
    }

    /// The findings for the new text, in order. None is safe. `project` holds the settled file, before and after.
    pub fn check(&self, project: &mut Project, options: &Options) -> Vec<Finding> {
        let Settled { path, text: old, facts, outline, .. } = self.settled;
        let mut findings = self.surviving_findings();
        let is_changed = old != self.text;
        let region = is_changed.then(|| reextract((facts, outline), (old, self.text), self.edit, self.cursor));
        if let Some(Reextracted { facts, region, has_syntax_errors }) = region.flatten() {
            project.with_facts(path, Arc::new(facts), |project, file| {
                // A syntax error hides much, and findings should not blink with each bracket.
                let is_judged_again = |it: &Finding| !has_syntax_errors && region.covers(it.span) && is_reference(it);
                let earlier: Vec<Span> = findings.extract_if(.., |it| is_judged_again(it)).map(|it| it.span).collect();
                findings.extend(self.check_references(project, file, options, &earlier));
                findings.extend(self.check_prose(project, file, options));
                findings = settle(std::mem::take(&mut findings), self.text, &file.passages);
            });
        }
        findings.iter_mut().for_each(|finding| finding.is_safe = false);
        findings
    }

    fn edited_lines(&self) -> Span {
        lines_around(self.text, self.edit.new)
    }

    /// The settled findings whose words are still there, at their new places.
    fn surviving_findings(&self) -> Vec<Finding> {
        let is_part = |c: char| c.is_alphanumeric() || c == '_';
        let is_intact = |finding: &&Finding| {
            let span = self.edit.span(finding.span);
            let is_extended = span.end == self.edit.new.start && self.text[span.end as usize..].starts_with(is_part)
                || span.start == self.edit.new.end && self.text[..span.start as usize].ends_with(is_part);
            !self.edit.changes(finding.span) && !is_extended
        };
        let moved = |finding: &Finding| {
            let mut finding = Finding { span: self.edit.span(finding.span), rename: None, ..finding.clone() };
            let declarations = finding.fixes.iter_mut().filter_map(|fix| fix.declaration.as_mut());
            declarations.filter(|it| it.path == self.settled.path).for_each(|it| it.span = self.edit.span(it.span));
            finding
        };
        self.settled.findings.iter().filter(is_intact).map(moved).collect()
    }

    /// Judges the references on the edited lines but for the word at the cursor, and those at `earlier` findings.
    fn check_references(&self, project: &Project, file: &File, options: &Options, earlier: &[Span]) -> Vec<Finding> {
        let lines = self.edited_lines();
        let is_wanted = |&Reference { span, .. }: &Reference| {
            lines.covers(span) && span.end != self.cursor || earlier.iter().any(|&finding| span.covers(finding))
        };
        references::check_some(&Resolver::for_file(project, file, &options.globals), file, self.text, is_wanted)
    }

    fn check_prose(&self, project: &Project, file: &File, options: &Options) -> Vec<Finding> {
        let (lines, passages) = (self.edited_lines(), &file.passages);
        let first = passages.partition_point(|passage| passage.span.end < lines.start);
        let after = passages.partition_point(|passage| passage.span.start <= lines.end);
        if first >= after {
            return Vec::new();
        }
        let near = first.saturating_sub(NEIGHBOURING_PASSAGES)..passages.len().min(after + NEIGHBOURING_PASSAGES);
        let mut sentences = sentences_in(&passages[near], self.text);
        let is_edited = |it: &Sentence| it.tokens.iter().any(|token| lines.range().contains(&token.start));
        sentences.retain(is_edited);
        let mut findings = prose::check(&OwnWords::of_source(project, file, self.text), &sentences, options.dialect);
        // Whether a word fits depends on the rest of its sentence, which may not be written yet.
        findings.retain(|finding| finding.kind == Kind::Spelling && lines.touches(finding.span));
        findings
    }
}

fn is_reference(finding: &Finding) -> bool {
    matches!(finding.kind, Kind::Name | Kind::Member | Kind::Import | Kind::Argument)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language;
    use crate::check::{analyse, check};
    use crate::syntax::ParseCache;

    const PROGRAMS: [(Language, &str); 3] = [
        (Language::Python, include_str!("../../examples/typos/cart.py")),
        (Language::JavaScript, include_str!("../../examples/typos/fetch.js")),
        (Language::Rust, include_str!("../../examples/typos/count.rs")),
    ];
    const PIECES: [&str; 13] = ["", "e", " x", "\n", "\r\n  ", "(", "}", "{", "\"", ".", "é😀", "/*", " # recieve "];

    /// The server falls back on a full check after a panic, so its tests would not see one.
    #[test]
    fn any_edit_gives_findings_that_stand_in_the_new_text() {
        let (mut rng, path, options) = (fastrand::Rng::with_seed(5), Path::new("/project/file"), Options::default());
        let mut edited = |text: &str| {
            let offsets: Vec<usize> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
            let start = rng.usize(..offsets.len());
            let end = offsets[(start + rng.choice([0, 0, 1, 40]).unwrap()).min(offsets.len() - 1)];
            let piece = rng.choice(PIECES).unwrap();
            ([&text[..offsets[start]], piece, &text[end..]].concat(), offsets[start] + piece.len())
        };
        for (language, original) in PROGRAMS {
            let mut old = original.to_owned();
            for _ in 0..6 {
                let (mut cache, mut project) = (ParseCache::default(), Project::new("/project".into()));
                let facts = Arc::new(analyse(language, &old, Some(&mut cache)).unwrap());
                project.insert(path.to_owned(), facts.clone());
                project.set_complete(true);
                let findings = check(&project, path, &old, &options);
                let settled = Settled { path, text: &old, facts: &facts, outline: &cache.outline, findings: &findings };
                for _ in 0..100 {
                    let (new, cursor) = edited(&old);
                    for finding in Keystroke::new(settled, &new, cursor).unwrap().check(&mut project, &options) {
                        assert_eq!(new[finding.span.range()], finding.text, "{new}");
                    }
                }
                assert_eq!(check(&project, path, &old, &options), findings);
                old = edited(&old).0;
            }
        }
    }
}
