//! The two passes over a file: its facts for the index, and then its findings.

use std::path::Path;

use super::own_words::OwnWords;
use super::{
    Finding, Kind, declared_names, directives, doc_names, keywords, near_names, other_files, prose, references, renames,
};
use crate::Language;
use crate::correct::{Dialect, ProseModel};
use crate::prose::{TextFormat, sentences, sentences_of_document};
use crate::resolve::{Project, Resolver, Vocabulary};
use crate::stats::Phase;
use crate::syntax::{self, FileFacts, LimitError, Name, ParseCache, Passage, PassageKind};

/// The settings that change what is found.
#[derive(Debug, Default)]
pub struct Options {
    pub dialect: Option<Dialect>,
    /// Names that exist with no declaration.
    pub globals: Vec<Name>,
    /// The kinds that nobody will see. Such findings may still be made, where they come with others.
    pub kinds_off: Vec<Kind>,
}

impl Options {
    pub fn wants_prose(&self) -> bool {
        Kind::ALL.iter().any(|kind| kind.is_prose() && !self.kinds_off.contains(kind))
    }

    pub fn wants_code(&self) -> bool {
        Kind::ALL.iter().any(|kind| !kind.is_prose() && !self.kinds_off.contains(kind))
    }
}

/// Starts on the tables that nearly every check needs, so that no thread has to wait for them later.
pub fn prepare(languages: impl IntoIterator<Item = Language>) {
    rayon::spawn(|| ProseModel::english().prepare());
    prepare_code(languages);
}

/// The same where no prose is checked.
pub fn prepare_code(languages: impl IntoIterator<Item = Language>) {
    for language in languages {
        rayon::spawn(move || Vocabulary::of(language).prepare());
    }
}

/// Parses `text` and extracts its facts.
pub fn analyse(language: Language, text: &str, mut cache: Option<&mut ParseCache>) -> Result<FileFacts, LimitError> {
    let parsed = Phase::Parse.time(|| syntax::parse(language, text, cache.as_deref_mut()))?;
    let mut outline = cache.map(|cache| &mut cache.outline);
    let facts = Phase::Extract.time(|| syntax::extract(&parsed, outline.as_deref_mut()));
    if !facts.has_syntax_errors {
        return Ok(facts);
    }
    // One open bracket or broken keyword must not hide what follows it, from this file or from the others.
    let closed = Phase::Keywords.time(|| parsed.with_brackets_closed());
    let needs_more = closed.as_ref().is_none_or(|closed| closed.syntax_errors() > 0);
    let repaired = Phase::Keywords.time(|| needs_more.then(|| keywords::repair(&parsed, &facts, text)).flatten());
    let mut extract = |mended| Phase::Extract.time(|| syntax::extract(mended, outline.as_deref_mut()));
    Ok(match (&repaired, &closed) {
        (Some((mended, repairs)), _) => {
            let mut facts = extract(mended);
            facts.repairs.clone_from(repairs);
            facts
        }
        (None, Some(mended)) => {
            let mut facts = extract(mended);
            facts.has_syntax_errors = true;
            facts
        }
        (None, None) => facts,
    })
}

/// The findings, in order of position, of the source file that `project` holds at `path`, made from `text`.
pub fn check(project: &Project, path: &Path, text: &str, options: &Options) -> Vec<Finding> {
    let Some(file) = project.own_file(path) else { return Vec::new() };
    let resolver = Resolver::for_file(project, file, &options.globals);
    let (mut in_passages, mut in_names) = (Vec::new(), Vec::new());
    // The prose goes to another core, if one is free.
    let mut findings = rayon::in_place_scope(|scope| {
        scope.spawn(|_| {
            if !options.wants_prose() {
                return;
            }
            Phase::Prose.time(|| {
                let own_words = OwnWords::of_source(project, file, text);
                let sentences = sentences(file, text);
                in_passages = prose::check(&own_words, &sentences, options.dialect);
                in_passages.extend(other_files::check_names_in_strings(project, file, text));
                in_passages.extend(other_files::check_names_in_prose(project, &sentences, text, |_| false));
                // A name is often spelled as some interface demands, in whichever dialect.
                in_names = prose::check(&own_words, &declared_names::sentences(file, text), None);
            })
        });
        if options.wants_code() { references::check(&resolver, file, text) } else { Vec::new() }
    });
    renames::add(&mut findings, in_names, &resolver, file, text);
    // Of two findings at one place the earlier stands, and these say more than a misspelled word does.
    findings.splice(0..0, references::check_silent(&resolver, file, text, &options.kinds_off));
    findings.extend(keywords::findings(file, text));
    if !options.kinds_off.contains(&Kind::String) {
        findings.extend(Phase::Resolve.time(|| near_names::check_unlisted(&resolver, file, text)));
    }
    if !options.kinds_off.contains(&Kind::DocName) {
        findings.extend(Phase::DocNames.time(|| doc_names::check(&resolver, file, text)));
    }
    for mut finding in in_passages {
        // A string is part of what the program does, and something may depend on its very letters.
        let passages = &file.passages[..file.passages.partition_point(|it| it.span.start <= finding.span.start)];
        finding.is_safe &= passages.last().is_some_and(|passage| passage.kind != PassageKind::String);
        findings.push(finding);
    }
    settle(findings, text, &file.passages)
}

/// The findings, in order of position, of a file that holds only prose.
pub fn check_document(project: &Project, format: TextFormat, text: &str, options: &Options) -> Vec<Finding> {
    let check = || {
        let sentences = sentences_of_document(format, text);
        let mut findings = prose::check(&OwnWords::new(project, text), &sentences, options.dialect);
        findings.extend(other_files::check_names_in_prose(project, &sentences, text, |_| false));
        findings
    };
    settle(Phase::Prose.time(check), text, &directives::passages_of_document(format, text))
}

/// Drops the findings that are switched off or that overlap an earlier one.
pub(super) fn settle(mut findings: Vec<Finding>, text: &str, passages: &[Passage]) -> Vec<Finding> {
    directives::drop_ignored(&mut findings, text, passages);
    findings.sort_by_key(|finding| finding.span.start);
    findings.dedup_by(|later, earlier| later.span.start < earlier.span.end);
    findings
}
