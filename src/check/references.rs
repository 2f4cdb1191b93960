//! Findings for the references that resolution could not find.

use super::keywords::Grammar;
use super::{Declaration, Finding, Fix, Kind};
use crate::correct::CompilerCorrector;
use crate::resolve::{Doubt, File, Inquiry, Resolver, Role};
use crate::stats::Phase;
use crate::syntax::Usage;

/// Below this, a name may be wrong but nothing says what was meant.
const LEAST_CONFIDENCE: f32 = 0.25;
/// A fix is offered only if it is at least this likely beside the best.
const LEAST_SHARE_OF_BEST: f32 = 0.02;
const MOST_FIXES: usize = 4;
const WORTH_A_PARSE: f32 = 0.01;
/// The confidence at which a fix is applied without a look. Code that may be right as it is needs more.
const SAFE_IF_ABSENT: f32 = 0.95;
const SAFE_IF_GUESSED: f32 = 0.999;

pub fn check<'p>(resolver: &Resolver<'p>, file: &'p File, text: &str) -> Vec<Finding> {
    let corrector = CompilerCorrector::new(file.language);
    let mut doubts = Phase::Resolve.time(|| Inquiry::doubts(resolver, file));
    let grammar = Grammar::new(file, text);
    Phase::Keywords.time(|| doubts.iter_mut().for_each(|doubt| drop_misplaced_keywords(corrector, &grammar, doubt)));
    let judged = doubts.iter().filter_map(|doubt| Some((Phase::Rank.time(|| judge(corrector, doubt, text))?, doubt)));
    // Searching the dependencies is slow, so it is the last test.
    let stands = |doubt: &Doubt| doubt.is_absent || !resolver.is_in_a_dependency(file, doubt.text);
    let mut findings: Vec<(Finding, Usage)> =
        judged.filter(|(_, doubt)| stands(doubt)).map(|(finding, doubt)| (finding, doubt.usage)).collect();

    // The uses of a name are right if it is the import that misspells it.
    let imports = findings.iter().filter(|(finding, _)| finding.kind == Kind::Import);
    let meant_to_import: Vec<String> = imports.map(|(finding, _)| finding.fixes[0].text.clone()).collect();
    findings.retain(|(finding, _)| finding.kind != Kind::Name || !meant_to_import.contains(&finding.text));

    findings.sort_by_key(|(finding, _)| (finding.span, finding.kind != Kind::Argument));
    findings.dedup_by_key(|(finding, _)| finding.span);
    for (finding, _) in findings.iter_mut().filter(|(_, usage)| *usage == Usage::Shorthand) {
        if doubts.iter().filter(|doubt| doubt.span == finding.span).count() == 1 {
            spell_out_shorthand(finding);
        }
    }
    findings.into_iter().map(|(finding, _)| finding).collect()
}

/// `retrun(x)` parses, so it comes here as a name. A keyword stays a candidate only where the grammar accepts it.
fn drop_misplaced_keywords(corrector: CompilerCorrector, grammar: &Grammar, doubt: &mut Doubt) {
    if !doubt.context.symbols.iter().any(|symbol| symbol.is_keyword) {
        return;
    }
    let suggestions = corrector.suggest(doubt.text, &doubt.context);
    for at in (0..doubt.context.symbols.len()).rev() {
        let symbol = &doubt.context.symbols[at];
        let is_likely = suggestions.iter().any(|it| it.index == at && it.confidence > WORTH_A_PARSE);
        if symbol.is_keyword && !(is_likely && grammar.accepts(doubt.span, symbol.name)) {
            doubt.context.symbols.remove(at);
            doubt.declarations.remove(at);
        }
    }
}

/// A finding, if the candidates together are likelier than that the author meant what they typed.
fn judge(corrector: CompilerCorrector, doubt: &Doubt, text: &str) -> Option<Finding> {
    let suggestions = corrector.suggest(doubt.text, &doubt.context);
    let best = suggestions.first()?;
    if suggestions.iter().map(|suggestion| suggestion.confidence).sum::<f32>() <= 0.5
        || best.confidence < LEAST_CONFIDENCE
    {
        return None;
    }
    let (kind, complaint) = match (doubt.role, doubt.is_absent) {
        _ if doubt.context.symbols[best.index].is_keyword => (Kind::Keyword, "is not a keyword"),
        (Role::Name, true) => (Kind::Name, "is not defined"),
        (Role::Name, false) => (Kind::Name, "does not seem to be defined"),
        (Role::Member, true) => (Kind::Member, "is not a member here"),
        (Role::Member, false) => (Kind::Member, "is not a known member"),
        (Role::Import, true) => (Kind::Import, "is not there to import"),
        (Role::Import, false) => (Kind::Import, "is not a known import"),
        (Role::Argument, true) => (Kind::Argument, "is not accepted here"),
        (Role::Argument, false) => (Kind::Argument, "is not a known argument"),
    };
    let message = format!("`{}` {complaint}. Did you mean `{}`?", doubt.text, best.text);
    let likely =
        suggestions.iter().take(MOST_FIXES).filter(|it| it.confidence >= best.confidence * LEAST_SHARE_OF_BEST);
    let fixes = likely.map(|suggestion| Fix {
        text: suggestion.text.clone(),
        confidence: suggestion.confidence,
        declaration: doubt.declarations[suggestion.index]
            .map(|(path, span)| Declaration { path: path.to_owned(), span }),
    });
    let safe_confidence = if doubt.is_absent { SAFE_IF_ABSENT } else { SAFE_IF_GUESSED };
    // A name is in its normal form, and a fix replaces the characters that were typed.
    let typed = text.get(doubt.span.range())?;
    Some(Finding::new(kind, (typed, doubt.span), message, fixes.collect(), safe_confidence))
}

/// In `Struct { name }` only the field or only the variable is wrong, so the fix has to keep the other.
fn spell_out_shorthand(finding: &mut Finding) {
    for fix in &mut finding.fixes {
        fix.text = match finding.kind {
            Kind::Argument => format!("{}: {}", fix.text, finding.text),
            _ => format!("{}: {}", finding.text, fix.text),
        };
    }
}
