//! Findings for the references that resolution could not find.

use rustc_hash::{FxHashMap, FxHashSet};

use super::keywords::Grammar;
use super::{Declaration, Finding, Fix, Kind, implied_names};
use crate::Language;
use crate::correct::{CompilerCorrector, parts};
use crate::resolve::{File, ReferenceChecker, Resolver, Role, UnresolvedReference};
use crate::stats::Phase;
use crate::syntax::{Reference, Span, Usage};

/// Below this, a name may be wrong but nothing says what was meant.
const MIN_CONFIDENCE: f32 = 0.25;
/// A name that may be meant, and lies as near to several others, is rather one more of their family.
const MIN_BEST_GUESS_CONFIDENCE: f32 = 0.5;
/// Orphans are far commoner in correct code than the unresolved names that the ranker was fitted on. So one
/// that nothing ties to its twin needs this much.
const MIN_SILENT_CONFIDENCE: f32 = 0.65;
/// Applications make names and members at run time more often than the libraries that the ranker was fitted on.
const MIN_UNTYPED_CONFIDENCE: f32 = 0.6;
/// They also take far more names from code that is not read. So a name that may be meant needs this much, if nothing
/// ties it to its twin.
const MIN_GUESS_CONFIDENCE: f32 = 0.9;
/// A member of the very receiver needs less.
const MIN_OWN_GUESS_CONFIDENCE: f32 = 0.75;
/// A fix is offered only if it is at least this likely beside the best.
const MIN_SHARE_OF_BEST: f32 = 0.02;
const MAX_FIXES: usize = 4;
const WORTH_A_PARSE: f32 = 0.01;
/// Once the code is proved wrong as it is, a fix is applied without a look if it is this likely, and has this share
/// of all the candidates' likelihood.
const SAFE_CONFIDENCE: f32 = 0.8;
const SAFE_SHARE: f32 = 0.97;

pub fn check<'p>(resolver: &Resolver<'p>, file: &'p File, text: &str) -> Vec<Finding> {
    let mut unresolved_references = Phase::Resolve.time(|| ReferenceChecker::unresolved_references(resolver, file));
    let (corrector, grammar) = (CompilerCorrector::new(file.language), Grammar::new(file, text));
    Phase::Keywords.time(|| {
        unresolved_references.iter_mut().for_each(|unresolved| drop_misplaced_keywords(corrector, &grammar, unresolved))
    });
    let mut found = findings(&unresolved_references, resolver, file, text);
    Phase::Resolve.time(|| implied_names::add(&mut found, resolver, (file, text), |_| true));
    found
}

/// The same for the references that `is_wanted` picks, but for keywords: each would cost a parse of the file.
pub fn check_some<'p>(
    resolver: &Resolver<'p>,
    file: &'p File,
    text: &str,
    is_wanted: impl Fn(&Reference) -> bool,
) -> Vec<Finding> {
    let mut found = findings(&ReferenceChecker::unresolved_among(resolver, file, &is_wanted), resolver, file, text);
    implied_names::add(&mut found, resolver, (file, text), is_wanted);
    found.retain(|finding| finding.kind != Kind::Keyword);
    found
}

/// The typos in writes, definitions, keys and strings, but for the kinds that are off.
pub fn check_silent<'p>(resolver: &Resolver<'p>, file: &'p File, text: &str, kinds_off: &[Kind]) -> Vec<Finding> {
    let is_wanted = |role| !kinds_off.contains(&describe(role, false).0);
    let orphans = Phase::Resolve.time(|| ReferenceChecker::silent_typos(resolver, file, text, is_wanted));
    findings(&orphans, resolver, file, text)
}

fn findings<'p>(
    unresolved_references: &[UnresolvedReference],
    resolver: &Resolver<'p>,
    file: &'p File,
    text: &str,
) -> Vec<Finding> {
    let judged = unresolved_references
        .iter()
        .filter_map(|unresolved| Some((Phase::Rank.time(|| judge(file.language, unresolved, text))?, unresolved)));
    // Searching the dependencies is slow, so it is the last test.
    let stands =
        |unresolved: &UnresolvedReference| unresolved.is_absent || !resolver.is_in_a_dependency(file, unresolved.text);
    let mut findings = Vec::new();
    for (finding, unresolved) in judged.filter(|(_, unresolved)| stands(unresolved)) {
        let repeats = unresolved.repeats.iter().map(|&span| Finding { span, ..finding.clone() });
        findings.extend(repeats.map(|repeat| (repeat, unresolved.usage)).chain([(finding.clone(), unresolved.usage)]));
    }

    // The uses of a name are right if it is the import that misspells it.
    let imports = findings.iter().filter(|(finding, _)| finding.kind == Kind::Import);
    let meant_to_import: FxHashSet<String> = imports.map(|(finding, _)| finding.fixes[0].text.clone()).collect();
    findings.retain(|(finding, _)| finding.kind != Kind::Name || !meant_to_import.contains(&finding.text));

    findings.sort_by_key(|(finding, _)| (finding.span, finding.kind != Kind::Argument));
    findings.dedup_by_key(|(finding, _)| finding.span);
    let mut unresolved_at = FxHashMap::<Span, usize>::default();
    let shorthands = unresolved_references.iter().filter(|unresolved| unresolved.usage == Usage::Shorthand);
    shorthands
        .flat_map(|it| it.repeats.iter().chain([&it.span]))
        .for_each(|&it| *unresolved_at.entry(it).or_default() += 1);
    for (finding, _) in findings.iter_mut().filter(|(finding, _)| unresolved_at.get(&finding.span) == Some(&1)) {
        if resolver.semantics.keys_are_fields() {
            finding.fixes = finding.fixes.iter().map(|fix| spelled_out(finding, fix)).collect();
        } else {
            offer_to_keep_key(finding);
        }
    }
    findings.into_iter().map(|(finding, _)| finding).collect()
}

/// `retrun(x)` parses, so it comes here as a name. A keyword stays a candidate only where the grammar accepts it.
fn drop_misplaced_keywords(corrector: CompilerCorrector, grammar: &Grammar, unresolved: &mut UnresolvedReference) {
    if !unresolved.context.symbols.iter().any(|symbol| symbol.is_keyword) {
        return;
    }
    let suggestions = corrector.suggest(unresolved.text, &unresolved.context);
    for at in (0..unresolved.context.symbols.len()).rev() {
        let symbol = &unresolved.context.symbols[at];
        let is_likely = suggestions.iter().any(|it| it.index == at && it.confidence > WORTH_A_PARSE);
        if symbol.is_keyword && !(is_likely && grammar.accepts(unresolved.span, symbol.name)) {
            unresolved.context.symbols.remove(at);
            unresolved.declarations.remove(at);
        }
    }
}

/// A finding, if the candidates together are likelier than that the author meant what they typed.
fn judge(language: Language, unresolved: &UnresolvedReference, text: &str) -> Option<Finding> {
    let suggestions = CompilerCorrector::new(language).suggest(unresolved.text, &unresolved.context);
    let best = suggestions.first()?;
    let total: f32 = suggestions.iter().map(|suggestion| suggestion.confidence).sum();
    let is_scattered = best.confidence < MIN_BEST_GUESS_CONFIDENCE && unresolved.may_be_meant(best.index, language);
    if total <= min_total(unresolved, best.index, language) || best.confidence < MIN_CONFIDENCE || is_scattered {
        return None;
    }
    let (kind, complaint) = match unresolved.context.symbols[best.index].is_keyword {
        true => (Kind::Keyword, "is not a keyword"),
        false => describe(unresolved.role, unresolved.is_absent),
    };
    let message = format!("`{}` {complaint}. Did you mean `{}`?", unresolved.text, best.text);
    let likely = suggestions.iter().take(MAX_FIXES).filter(|it| it.confidence >= best.confidence * MIN_SHARE_OF_BEST);
    let fixes = likely.map(|suggestion| Fix {
        text: suggestion.text.clone(),
        confidence: suggestion.confidence,
        declaration: unresolved.declarations[suggestion.index]
            .map(|(path, span)| Declaration { path: path.to_owned(), span }),
    });
    let is_clear = best.confidence >= SAFE_SHARE * total;
    let safe_confidence =
        if is_clear && unresolved.is_proved_slip_for(best.index) { SAFE_CONFIDENCE } else { f32::INFINITY };
    // A name is in its normal form, and a fix replaces the characters that were typed.
    let typed = text.get(unresolved.span.range())?;
    Some(Finding::new(kind, (typed, unresolved.span), message, fixes.collect(), safe_confidence))
}

/// How likely all the candidates together have to be, if that at `best` is the likeliest.
fn min_total(unresolved: &UnresolvedReference, best: usize, language: Language) -> f32 {
    let is_remote = unresolved.context.symbols[best].is_remote;
    let is_guess = || unresolved.may_be_meant(best, language);
    match unresolved.role {
        Role::Name if is_guess() => MIN_UNTYPED_CONFIDENCE,
        Role::Name => 0.5,
        _ if is_remote && is_guess() => MIN_GUESS_CONFIDENCE,
        Role::Import if is_guess() => MIN_GUESS_CONFIDENCE,
        Role::Member if is_guess() => MIN_OWN_GUESS_CONFIDENCE,
        Role::Assignment | Role::Override | Role::Key | Role::String if is_remote => MIN_SILENT_CONFIDENCE,
        Role::Member if !unresolved.is_absent && !language.profile().declares_types => MIN_UNTYPED_CONFIDENCE,
        _ => 0.5,
    }
}

/// The kind of a finding, and what its message says is wrong.
fn describe(role: Role, is_absent: bool) -> (Kind, &'static str) {
    match (role, is_absent) {
        (Role::Name, true) => (Kind::Name, "is not defined"),
        (Role::Name, false) => (Kind::Name, "does not seem to be defined"),
        (Role::Member, true) => (Kind::Member, "is not a member here"),
        (Role::Member, false) => (Kind::Member, "is not a known member"),
        (Role::Import, true) => (Kind::Import, "is not there to import"),
        (Role::Import, false) => (Kind::Import, "is not a known import"),
        (Role::Argument, true) => (Kind::Argument, "is not accepted here"),
        (Role::Argument, false) => (Kind::Argument, "is not a known argument"),
        (Role::Assignment, _) => (Kind::Assignment, "is set here and never read"),
        (Role::Override, _) => (Kind::Override, "overrides nothing, and nothing uses it"),
        (Role::Key, _) => (Kind::Key, "is not a known key here"),
        (Role::String, _) => (Kind::String, "matches nothing that is known here"),
    }
}

/// In `{ name }` only the key or only the variable may be wrong, so the fix keeps the other.
fn spelled_out(finding: &Finding, fix: &Fix) -> Fix {
    let text = match finding.kind {
        Kind::Argument => format!("{}: {}", fix.text, finding.text),
        _ => format!("{}: {}", finding.text, fix.text),
    };
    Fix { text, ..fix.clone() }
}

/// Nothing says which keys an object may have. One in another style, as in `{ user_name }`, is what some reader wants.
/// Any other is probably as wrong as the variable, but to change it takes a look.
fn offer_to_keep_key(finding: &mut Finding) {
    let kept = spelled_out(finding, &finding.fixes[0]);
    let words = |name| parts(name).map(str::to_lowercase).collect::<String>();
    let is_restyled = words(&finding.text) == words(&finding.fixes[0].text);
    let needs_key = finding.fixes[0].text.contains('.');
    if needs_key {
        finding.fixes[0] = kept;
    } else {
        finding.fixes.insert(usize::from(!is_restyled), kept);
    }
    finding.is_safe &= is_restyled || needs_key;
}
