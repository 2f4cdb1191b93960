//! Misspelled keywords. The words of a damaged line become a lattice of "as typed" and near keywords, and the
//! language's grammar filters its paths.

use std::cell::{Cell, OnceCell, RefCell};

use rustc_hash::FxHashMap;

use super::{Finding, Fix, Kind};
use crate::correct::{CodeContext, CompilerCorrector, Shortlist};
use crate::syntax::{self, FileFacts, Name, Parsed, Repair, Span, keywords};
use crate::wfst::{Arc, Label, Search, Semiring, TropicalWeight, VectorWfst, k_best};

/// Each trial is a parse, and half-typed code is damaged at every keystroke, so few may be spent in vain.
const MAX_FAILED_TRIALS: usize = 16;
const MAX_TRIALS_PER_LINE: usize = 12;
const MAX_REPAIRS: usize = 32;
/// Far more than there are trials for. Each costs a pass over the tokens.
const MAX_SUSPECTS: usize = 2_000;
/// A word that a file has more often than this is one of its names.
const MAX_COPIES: u32 = 6;
/// The price of each replacement beside its improbability, so that the fewest changes are tried first.
const REPLACEMENT_COST: f32 = 2.0;

/// Asking the grammar about a name costs a parse too. After so many, its earlier answers stand for the rest.
const MAX_QUESTIONS: usize = 48;

const SAFE_CONFIDENCE: f32 = 0.95;

type Replacement = (Span, &'static str);

/// A word, with the keywords that it may be a slip for and their costs.
struct Suspect {
    span: Span,
    is_on_error_line: bool,
    options: Vec<(&'static str, f32)>,
}

/// The file with its keywords put right, if that mends any of its damage.
pub fn repair(parsed: &Parsed, facts: &FileFacts, text: &str) -> Option<(Parsed, Vec<Repair>)> {
    if !facts.has_syntax_errors {
        return None;
    }
    let suspects = suspects(facts, text);
    let is_same_line = |a: &Suspect, b: &Suspect| !text[a.span.end as usize..b.span.start as usize].contains('\n');
    let mut lines: Vec<&[Suspect]> = suspects.chunk_by(is_same_line).collect();
    let least_cost = |line: &[Suspect]| line.iter().flat_map(|it| &it.options).map(|it| it.1).fold(f32::MAX, f32::min);
    lines.sort_by(|a, b| {
        b[0].is_on_error_line.cmp(&a[0].is_on_error_line).then(least_cost(a).total_cmp(&least_cost(b)))
    });

    let (mut repaired, mut repairs) = (None, Vec::<Repair>::new());
    let (mut syntax_errors, mut trials) =
        (if lines.is_empty() { 0 } else { parsed.syntax_errors() }, MAX_FAILED_TRIALS);
    for line in lines {
        if syntax_errors == 0 || trials == 0 || repairs.len() >= MAX_REPAIRS {
            break;
        }
        let paths = paths(line, trials.min(MAX_TRIALS_PER_LINE));
        let tried = paths.len();
        let attempt = |(replacements, cost): (Vec<Replacement>, f32)| {
            let settled = repairs.iter().map(|repair| (repair.span, repair.keywords[0].0));
            let (tried, left) =
                parsed.with_keywords(&settled.chain(replacements.iter().copied()).collect::<Vec<_>>())?;
            (left < syntax_errors).then_some((left, cost, replacements, tried))
        };
        let mut accepted: Vec<_> = paths.into_iter().filter_map(attempt).collect();
        let Some(least) = accepted.iter().map(|&(left, ..)| left).min() else {
            trials -= tried;
            continue;
        };
        accepted.retain(|&(left, ..)| left == least);
        let readings: Vec<_> =
            accepted.iter().map(|(_, cost, replacements, _)| (replacements.as_slice(), (-cost).exp())).collect();
        repairs.extend(readings[0].0.iter().map(|&(span, _)| weigh(span, &readings)));
        (syntax_errors, repaired) = (least, Some(accepted.swap_remove(0).3));
    }
    Some((repaired?, repairs))
}

/// The keywords that the accepted readings of a line put at `span`, with their share of the likelihood.
fn weigh(span: Span, readings: &[(&[Replacement], f32)]) -> Repair {
    let total: f32 = readings.iter().map(|(_, likelihood)| likelihood).sum();
    let mut keywords: Vec<(&'static str, f32)> = Vec::new();
    for (replacements, likelihood) in readings {
        let Some(&(_, keyword)) = replacements.iter().find(|(other, _)| *other == span) else { continue };
        match keywords.iter_mut().find(|(known, _)| *known == keyword) {
            Some((_, share)) => *share += likelihood / total,
            None => keywords.push((keyword, likelihood / total)),
        }
    }
    Repair { span, keywords }
}

fn suspects(facts: &FileFacts, text: &str) -> Vec<Suspect> {
    let (tokens, corrector) = (&facts.tokens, CompilerCorrector::new(facts.language));
    let mut declarations = FxHashMap::<Name, Vec<Span>>::default();
    for binding in facts.bindings.iter().filter(|it| it.is_written()) {
        declarations.entry(binding.name).or_default().push(binding.span);
    }
    let suspect = |(at, (&word, &start)): (usize, (&Name, &u32))| {
        facts.words.counts.get(&word).filter(|&&count| count <= MAX_COPIES)?;
        let span = Span { start, end: start + word.len() as u32 };
        let adjacent = text.get(..start as usize).filter(|_| text.get(span.range()) == Some(&word))?;
        let before = adjacent.trim_end_matches([' ', '\t']);
        let is_on_error_line = facts.words.doubtful.contains(&word);
        // The grammar may notice a broken keyword only lines later.
        let starts_statement = before.is_empty() || before.ends_with(['\n', '}']);
        let is_declared = || declarations.get(&word).is_some_and(|spans| spans.iter().any(|&it| it != span));
        if !is_on_error_line && !starts_statement || adjacent.ends_with(['.', '\'']) || adjacent.ends_with("::") {
            return None;
        }
        let shortlist = Shortlist::new(facts.language, &word);
        let phrases = shortlist.aliases().iter().copied().filter(|alias| alias.contains(' '));
        let near: Vec<&'static str> =
            keywords(facts.language).filter(|it| shortlist.matches(it)).chain(phrases).collect();
        // Where the grammar lacks some syntax, it rejects a name that is declared. A keyword in its place may parse.
        let may_be_slip = || is_on_error_line && near.iter().any(|keyword| shortlist.is_within(keyword, 1));
        if near.is_empty() || is_declared() && !may_be_slip() {
            return None;
        }
        let context = CodeContext::among_tokens(&near, &tokens.texts, at);
        let options =
            corrector.suggest(&word, &context).into_iter().map(|it| (near[it.index], -it.confidence.max(1e-6).ln()));
        Some(Suspect { span, is_on_error_line, options: options.collect() })
    };
    tokens.texts.iter().zip(&tokens.starts).enumerate().filter_map(suspect).take(MAX_SUSPECTS).collect()
}

/// The `k` cheapest ways to change a line, each with its cost.
fn paths(line: &[Suspect], k: usize) -> Vec<(Vec<Replacement>, f32)> {
    let mut lattice = VectorWfst::new();
    let mut replacements: Vec<Replacement> = Vec::new();
    for (suspect, state) in line.iter().zip(0..) {
        lattice.add_arc(state, Arc::new(crate::wfst::EPSILON, crate::wfst::EPSILON, TropicalWeight::ONE, state + 1));
        for &(keyword, cost) in &suspect.options {
            replacements.push((suspect.span, keyword));
            let label = replacements.len() as Label;
            lattice.add_arc(state, Arc::new(label, label, TropicalWeight(cost + REPLACEMENT_COST), state + 1));
        }
    }
    lattice.set_final(line.len() as u32, TropicalWeight::ONE);
    let changed = k_best(&lattice, Search::new(k + 1)).into_iter().skip(1);
    changed
        .map(|path| (path.outputs().iter().map(|&label| replacements[label as usize - 1]).collect(), path.weight.0))
        .collect()
}

pub fn findings<'a>(facts: &'a FileFacts, text: &'a str) -> impl Iterator<Item = Finding> + 'a {
    // Damage that is left may be syntax that the grammar does not know, and then so may this.
    let safe_confidence = if facts.has_syntax_errors { f32::INFINITY } else { SAFE_CONFIDENCE };
    facts.repairs.iter().filter_map(move |repair| {
        let typed = text.get(repair.span.range())?;
        let fix =
            |&(keyword, confidence): &(&str, f32)| Fix { text: keyword.to_owned(), confidence, declaration: None };
        let message = format!("`{typed}` is not a keyword. Did you mean `{}`?", repair.keywords.first()?.0);
        let fixes = repair.keywords.iter().map(fix).collect();
        Some(Finding::new(Kind::Keyword, (typed, repair.span), message, fixes, safe_confidence))
    })
}

/// Tells where in a file the grammar accepts a keyword. The file is parsed again only if someone asks.
pub struct Grammar<'a> {
    facts: &'a FileFacts,
    text: &'a str,
    parsed: OnceCell<Option<(usize, Parsed)>>,
    questions: Cell<usize>,
    /// The latest answer about each typed word and keyword.
    answers: RefCell<FxHashMap<(&'a str, Name), bool>>,
}

impl<'a> Grammar<'a> {
    pub fn new(facts: &'a FileFacts, text: &'a str) -> Self {
        Grammar { facts, text, parsed: OnceCell::new(), questions: Cell::new(0), answers: RefCell::default() }
    }

    pub fn accepts(&self, span: Span, keyword: &str) -> bool {
        let mut answers = self.answers.borrow_mut();
        let answer = answers.entry((self.text.get(span.range()).unwrap_or(""), Name::from(keyword))).or_default();
        if self.questions.replace(self.questions.get() + 1) < MAX_QUESTIONS {
            *answer = self.parses_with(span, keyword);
        }
        *answer
    }

    fn parses_with(&self, span: Span, keyword: &str) -> bool {
        let parse =
            || syntax::parse(self.facts.language, self.text, None).ok().map(|parsed| (parsed.syntax_errors(), parsed));
        let Some((syntax_errors, parsed)) = self.parsed.get_or_init(parse) else { return false };
        let settled = self.facts.repairs.iter().map(|repair| (repair.span, repair.keywords[0].0));
        parsed
            .with_keywords(&settled.chain([(span, keyword)]).collect::<Vec<_>>())
            .is_some_and(|(_, left)| left <= *syntax_errors)
    }
}
