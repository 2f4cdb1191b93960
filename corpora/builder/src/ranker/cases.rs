//! What the ranker learns from: each doubt about a package, with the candidate that is right, if any.

use std::collections::BTreeMap;

use fastrand::Rng;
use meant::correct::{CompilerCorrector, Feature, Features, Reading, aliases};
use meant::internals::{
    Expr, FileFacts, Reference, ReferenceChecker, Resolver, Role, Span, UnresolvedReference, is_identifier,
};
use rayon::prelude::*;

use super::imports;
use super::slips::misspell;
use crate::network::Choice;
use crate::package::{Analysed, Package};

/// Typos are planted about this many bytes apart, so that they seldom affect each other.
const BYTES_APART: usize = 700;
const MAX_TYPOS_PER_ROUND: usize = 500;
/// So many files of each package are also checked as a project by themselves, as a script or a new project is.
const LONE_FILES: usize = 6;

/// Where a case comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The package as released, so that a finding is a false alarm.
    Clean,
    /// Right code in a changed setting: a file by itself, or beside a planted typo.
    Bystander,
    Typo,
    /// A right name whose import was deleted.
    MissingImport,
    /// A wrong name that is no slip for anything.
    Unrelated,
}

pub struct Case {
    pub source: Source,
    pub reading: Reading,
    /// The position of the right candidate.
    pub answer: Option<usize>,
    /// The place and the typed text.
    pub label: String,
}

impl Case {
    /// The case for a ranker that sees only the features up to `level`.
    pub fn choice(&self, level: u8) -> Choice {
        let seen = |features: &Features| {
            features
                .inputs()
                .into_iter()
                .filter(|&(feature, _)| Feature::ALL[usize::from(feature)].2 <= level)
                .collect()
        };
        // Typos are planted far more densely than people make them, and a false alarm costs more than a miss.
        let weight = match (self.source, self.answer) {
            (Source::Clean, _) => 5.0,
            (Source::Bystander | Source::MissingImport, _) => 2.0,
            (Source::Typo, Some(_)) => 1.0,
            // The name is wrong, so that a finding misleads only about the fix.
            _ if is_absent(&self.reading) => 0.25,
            _ => 0.5,
        };
        let alternatives = self.reading.features.iter().map(seen).collect();
        Choice { shared: seen(&self.reading.shared), alternatives, answer: self.answer, weight }
    }
}

/// One change to a file, and the text that mends it.
struct Planted {
    span: Span,
    typo: String,
    fix: Option<String>,
}

pub fn collect(package: &Package, seed: u64) -> Vec<Case> {
    let mut rng = Rng::with_seed(seed);
    let mut cases = examine(package, &package.files, &[], Source::Clean);
    let bytes: usize = package.files.iter().map(|file| file.text.len()).sum();
    let apart = BYTES_APART.max(bytes / MAX_TYPOS_PER_ROUND);
    let round = |files: &[Analysed], apart: usize, rng: &mut Rng| {
        let plans: Vec<Vec<Planted>> = files.iter().map(|file| plan(package, file, apart, rng)).collect();
        let (files, plans): (Vec<Analysed>, Vec<Vec<Planted>>) =
            files.par_iter().zip(plans).filter_map(|(file, plan)| apply(package, file, plan)).unzip();
        examine(package, &files, &plans, Source::Bystander)
    };
    cases.extend(round(&package.files, apart, &mut rng));
    cases.extend(missing_imports(package, &mut rng));
    for file in rng.choose_multiple(&package.files, LONE_FILES) {
        let lone = std::slice::from_ref(file);
        cases.extend(
            examine(package, lone, &[], Source::Bystander).into_iter().filter(|case| !is_absent(&case.reading)),
        );
        cases.extend(round(lone, BYTES_APART.max(file.text.len() / 20), &mut rng));
    }
    cases
}

/// The first use of each name whose import is deleted.
fn missing_imports(package: &Package, rng: &mut Rng) -> Vec<Case> {
    let (files, deleted) = imports::delete(package, rng);
    let (project, corrector) = (package.project(&files), CompilerCorrector::new(package.language));
    let mut cases = Vec::new();
    for (analysed, mut names) in files.iter().zip(deleted).filter(|(_, names)| !names.is_empty()) {
        let Some(file) = project.own_file(&analysed.path) else { continue };
        for unresolved in ReferenceChecker::unresolved_references(&Resolver::new(&project, package.language), file) {
            let Some(at) = names.iter().position(|name| unresolved.role == Role::Name && *name == unresolved.text)
            else {
                continue;
            };
            names.swap_remove(at);
            let (reading, label) =
                (corrector.evidence(unresolved.text, &unresolved.context), label(analysed, &unresolved));
            cases.push(Case { source: Source::MissingImport, reading, answer: None, label });
        }
    }
    cases.retain(|case| !case.reading.candidates.is_empty());
    cases
}

fn label(file: &Analysed, unresolved: &UnresolvedReference) -> String {
    let line = file.text[..unresolved.span.start as usize].matches('\n').count() + 1;
    format!("{}:{line} {}", file.path.display(), unresolved.text)
}

pub fn is_absent(reading: &Reading) -> bool {
    reading.shared.has(Feature::Absent)
}

fn examine(package: &Package, files: &[Analysed], plans: &[Vec<Planted>], unplanted: Source) -> Vec<Case> {
    let project = package.project(files);
    let corrector = CompilerCorrector::new(package.language);
    let in_file = |(at, analysed): (usize, &Analysed)| {
        let Some(file) = project.own_file(&analysed.path) else { return Vec::new() };
        let resolver = Resolver::new(&project, package.language);
        let mut cases = Vec::new();
        for unresolved in ReferenceChecker::unresolved_references(&resolver, file) {
            let planted = plans.get(at).and_then(|plan| plan.iter().find(|it| it.span == unresolved.span));
            let reading = corrector.evidence(unresolved.text, &unresolved.context);
            // Of the doubts beside a typo, only those about an import that lost its use differ from the clean run's.
            let is_new = unresolved.role == Role::Import
                && reading.features.iter().any(|features| features.has(Feature::Unbound));
            if reading.candidates.is_empty() || !plans.is_empty() && planted.is_none() && !is_new {
                continue;
            }
            let fix = planted.and_then(|it| it.fix.as_ref());
            let source = planted.map_or(unplanted, |_| if fix.is_some() { Source::Typo } else { Source::Unrelated });
            let answer = reading.candidates.iter().position(|(_, text)| Some(text) == fix);
            cases.push(Case { source, reading, answer, label: label(analysed, &unresolved) });
        }
        cases
    };
    files.par_iter().enumerate().flat_map_iter(in_file).collect()
}

/// Chooses typos for one file, about equally among the sorts of reference that it has.
fn plan(package: &Package, file: &Analysed, apart: usize, rng: &mut Rng) -> Vec<Planted> {
    let facts = &*file.facts;
    let mut sorts = BTreeMap::<u8, Vec<&Reference>>::new();
    for reference in &facts.references {
        let sort = match facts[reference.expr] {
            _ if reference.imports => 0,
            Expr::Argument { .. } => 1,
            Expr::Name { .. } => 2,
            _ => 3,
        };
        sorts.entry(sort).or_default().push(reference);
    }
    let mut planted: Vec<Planted> = Vec::new();
    let mut has_import = false;
    for _ in 0..(file.text.len() + rng.usize(..apart)) / apart * 3 / 2 {
        let sort = [0, 0, 1, 2, 2, 2, 3, 3, 3, 3][rng.usize(..10)];
        let Some(references) = sorts.get(&sort).filter(|_| sort != 0 || !has_import) else { continue };
        let Some(first) = spoil(package, file, references[rng.usize(..references.len())], rng) else { continue };
        has_import |= sort == 0;
        // People copy their typos.
        let twins =
            references.iter().filter(|it| it.span != first.span && Some(it.name.as_str()) == first.fix.as_deref());
        let copies = if rng.u8(..6) == 0 && sort != 0 { rng.usize(1..=2) } else { 0 };
        let copies: Vec<Planted> = twins
            .take(copies)
            .map(|it| Planted { span: it.span, typo: first.typo.clone(), fix: first.fix.clone() })
            .collect();
        for typo in copies.into_iter().chain([first]) {
            if planted
                .iter()
                .all(|other| other.span.end + 40 < typo.span.start || typo.span.end + 40 < other.span.start)
            {
                planted.push(typo);
            }
        }
    }
    planted.sort_by_key(|typo| typo.span);
    planted
}

fn spoil(package: &Package, file: &Analysed, reference: &Reference, rng: &mut Rng) -> Option<Planted> {
    let facts = &*file.facts;
    let (mut span, mut name) = (reference.span, reference.name.as_str());
    if let Some((_, last)) = name.rsplit_once('/') {
        (span.start, name) = (span.end - last.len() as u32, last);
    }
    let foreign = aliases(package.language).filter(|&(meant, _)| meant == name).map(|(_, typed)| typed);
    let foreign = rng.choice(foreign.collect::<Vec<_>>()).filter(|_| rng.u8(..3) == 0);
    let receiver = ["self.", "this.", "Self::"].into_iter().find(|it| file.text[..span.start as usize].ends_with(it));
    let (typo, fix) = match (rng.u8(..100), receiver, foreign) {
        (_, _, Some(foreign)) => (foreign.to_owned(), Some(name.to_owned())),
        (0..=14, Some(receiver), _) => {
            span.start -= receiver.len() as u32;
            let typo = if rng.u8(..8) == 0 { misspell(name, rng)? } else { name.to_owned() };
            (typo, Some(format!("{receiver}{name}")))
        }
        (85..=91, ..) if matches!(facts[reference.expr], Expr::Name { .. }) => (unrelated(package, rng)?, None),
        (92..=97, ..) if matches!(facts[reference.expr], Expr::Name { .. }) => {
            return literal(package, file, reference, rng);
        }
        _ => (misspell(name, rng)?, Some(name.to_owned())),
    };
    let is_word = is_identifier(&typo) || !is_identifier(name);
    (is_word && !is_keyword(facts, &typo)).then_some(Planted { span, typo, fix })
}

/// Misspells the next `None`, `true`, `return` or the like, which are no references.
fn literal(package: &Package, file: &Analysed, after: &Reference, rng: &mut Rng) -> Option<Planted> {
    const LITERALS: &[&str] = &["None", "True", "False", "null", "true", "false", "this", "self"];
    const STATEMENTS: &[&str] = &["return", "raise", "yield", "break", "continue", "pass", "throw", "await", "loop"];
    let wanted = if rng.bool() { LITERALS } else { STATEMENTS };
    let tokens = &file.facts.tokens;
    let from = tokens.starts.partition_point(|&start| start < after.span.start);
    let (word, &start) =
        tokens.texts.iter().zip(&tokens.starts).skip(from).find(|(it, _)| wanted.contains(&it.as_str()))?;
    let foreign = aliases(package.language).filter(|(meant, _)| word == meant).map(|(_, typed)| typed.to_owned());
    let typo = rng.choice(foreign.collect::<Vec<_>>()).filter(|_| rng.bool()).or_else(|| misspell(word, rng))?;
    Some(Planted { span: Span { start, end: start + word.len() as u32 }, typo, fix: Some(word.to_string()) })
}

fn unrelated(package: &Package, rng: &mut Rng) -> Option<String> {
    let bindings = &rng.choice(&package.files)?.facts.bindings;
    Some(rng.choice(bindings)?.name.to_string())
}

/// Whether the file has the word as something other than a name.
fn is_keyword(facts: &FileFacts, word: &str) -> bool {
    !facts.words.counts.contains_key(&word.into()) && facts.tokens.texts.iter().any(|token| token == word)
}

/// The file with its typos, and the typos at their new places. A typo that breaks the syntax costs the whole plan.
fn apply(package: &Package, file: &Analysed, mut plan: Vec<Planted>) -> Option<(Analysed, Vec<Planted>)> {
    let (mut text, mut copied) = (String::new(), 0);
    for planted in &mut plan {
        text += file.text.get(copied..planted.span.start as usize)?;
        copied = planted.span.end as usize;
        planted.span = Span { start: text.len() as u32, end: (text.len() + planted.typo.len()) as u32 };
        text += &planted.typo;
    }
    text += &file.text[copied..];
    let changed = if plan.is_empty() { None } else { Analysed::new(package.language, file.path.clone(), text) };
    match changed.filter(|changed| changed.facts.has_syntax_errors == file.facts.has_syntax_errors) {
        Some(changed) => Some((changed, plan)),
        None => Some((file.clone(), Vec::new())),
    }
}
