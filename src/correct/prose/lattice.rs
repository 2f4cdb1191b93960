//! Settles the doubts that are near enough to bear on each other: their lattice ∘ the word model.

use super::doubts::{Alternative, Doubt, Fault};
use super::evidence::{Line, REACH};
use super::features::NETWORK;
use super::{Certainty, CorrectionConfig};
use crate::wfst::{Arc, EPSILON, Label, Search, StateId, TropicalWeight, VectorWfst, compose, k_best};

/// About how many nats of log odds the fitted network gives for one nat of context.
const CONTEXT_SCALE: f32 = 0.7;
/// A dialect is a rule, not a guess.
const OTHER_DIALECT_ODDS: f32 = 8.0;
/// What being listed adds to the log odds of a fix: of a spelling that may be meant, and of a sure misspelling.
const LISTED_ODDS: f32 = 2.0;
const SURELY_LISTED_ODDS: f32 = 4.5;
/// The log odds that a sure misspelling is a mistake, at least. The network only shares them among its fixes.
const SURE_MISTAKE_ODDS: f32 = 6.0;
/// The log odds by which a prior can put a change ahead.
const PRIOR_MARGIN: f32 = 0.7;
/// How many readings of a window its probabilities are summed over, at least.
const READINGS: usize = 16;
/// A longer chain of doubts is cut, which bounds the search.
const MAX_DOUBTS: usize = 6;

/// An alternative, with its log odds if the rest of the sentence stays as typed.
#[derive(Clone, Copy)]
pub(super) struct Change<'d> {
    pub fault: Fault,
    pub alternative: &'d Alternative,
    odds: f32,
}

/// One way to read a window.
pub(super) struct Reading<'d> {
    /// In order of position.
    pub changes: Vec<Change<'d>>,
    pub probability: f32,
}

/// For each window of doubts in turn, its readings, likeliest first. A window in which no change has log odds above
/// `least_odds` is left out.
pub(super) fn windows<'d>(
    line: &Line,
    doubts: &'d [Doubt],
    config: &CorrectionConfig,
    least_odds: f32,
) -> Vec<Vec<Reading<'d>>> {
    let mut windows: Vec<Vec<Change>> = Vec::new();
    let (mut end, mut doubts_in_window) = (0, 0);
    for doubt in doubts {
        let mut changes = weigh(doubt, config);
        // One that would overlap a full window cannot be settled apart from it.
        changes.retain(|it| doubts_in_window < MAX_DOUBTS || it.alternative.tokens.start >= end);
        if changes.iter().all(|change| change.odds < least_odds) {
            continue;
        }
        let start = changes.iter().map(|it| it.alternative.tokens.start).min().unwrap_or(doubt.at);
        if windows.is_empty() || start >= end + REACH || doubts_in_window == MAX_DOUBTS {
            windows.push(Vec::new());
            doubts_in_window = 0;
        }
        end = changes.iter().map(|it| it.alternative.tokens.end).fold(end, usize::max);
        doubts_in_window += 1;
        windows.last_mut().into_iter().for_each(|window| window.extend(&changes));
    }
    windows.iter().map(|changes| readings(line, changes, config)).collect()
}

fn weigh<'d>(doubt: &'d Doubt, config: &CorrectionConfig) -> Vec<Change<'d>> {
    let shared = NETWORK.sums(&doubt.inputs);
    let odds = |it: &Alternative| match doubt.fault {
        Fault::OtherDialect => OTHER_DIALECT_ODDS,
        _ => {
            let context = (config.context_weight - 1.0) * CONTEXT_SCALE * it.gain;
            let spelling = (config.spelling_weight - 1.0) * it.slip_cost;
            let fitted = it.odds.unwrap_or_else(|| NETWORK.log_odds(&NETWORK.add(shared, &it.inputs)));
            let listed = match it.listed {
                None => 0.0,
                Some(Certainty::InSentence) => LISTED_ODDS,
                Some(Certainty::InEnglish | Certainty::Anywhere) => SURELY_LISTED_ODDS,
            };
            fitted + listed + context - spelling
        }
    };
    let change = |alternative| Change { fault: doubt.fault, alternative, odds: odds(alternative) };
    let mut changes: Vec<_> = doubt.alternatives.iter().map(change).filter(|change| change.odds.is_finite()).collect();
    let best = changes.iter().map(|change| change.odds).fold(f32::MIN, f32::max);
    let is_sure = doubt.alternatives.iter().any(|it| it.listed >= Some(Certainty::InEnglish));
    let lift = if is_sure { (SURE_MISTAKE_ODDS - best).max(0.0) } else { 0.0 };
    let readiness = if doubt.fault == Fault::OtherDialect { 0.0 } else { config.readiness() };
    changes.iter_mut().for_each(|change| change.odds += lift + readiness);
    add_priors(&mut changes);
    changes
}

/// A prior takes a change no further than just past its rival: the best other fix, or the word as typed.
fn add_priors(changes: &mut [Change]) {
    let best = |changes: &[Change]| {
        changes.iter().map(|it| (it.odds, it.alternative.prior)).max_by(|a, b| a.0.total_cmp(&b.0))
    };
    let Some((odds, prior)) = best(changes) else { return };
    let lead = |change: &Change| (change.alternative.prior.among_fixes - prior.among_fixes).max(0.0);
    let excess = changes.iter().map(|it| it.odds + lead(it) - (odds + PRIOR_MARGIN)).fold(0.0, f32::max);
    changes.iter_mut().for_each(|change| change.odds += (lead(change) - excess).max(0.0));
    let Some((odds, prior)) = best(changes) else { return };
    let lift = prior.against_typed.min(PRIOR_MARGIN - odds).max(0.0);
    changes.iter_mut().for_each(|change| change.odds += lift);
}

/// An arc that makes a change reads its number, counted from 1, and writes its words.
///
/// A change's odds already count its context as typed, and composing with the word model counts the context again, as
/// each path has it. So the first is taken off the arc: a lone change keeps its odds, and neighbours correct them.
fn readings<'d>(line: &Line, changes: &[Change<'d>], config: &CorrectionConfig) -> Vec<Reading<'d>> {
    let scale = CONTEXT_SCALE * config.context_weight.max(0.0);
    let cost = |change: &Change| scale * change.alternative.gain - change.odds;
    let start = changes.iter().map(|it| it.alternative.tokens.start).min().unwrap_or(0);
    let end = changes.iter().map(|it| it.alternative.tokens.end + REACH).max().unwrap_or(0).min(line.tokens.len() + 1);
    // The search takes no negative costs. Every path passes each token once, so a toll on a token favours none.
    let toll = |at: usize| {
        changes.iter().filter(|it| it.alternative.tokens.start == at).map(|it| -cost(it)).fold(0.0, f32::max)
    };
    let state = |at: usize| (at - start) as StateId;

    let mut lattice = VectorWfst::new();
    lattice.set_final(state(end), TropicalWeight(0.0));
    for at in start..end {
        lattice.add_arc(state(at), Arc::new(EPSILON, line.label(at), TropicalWeight(toll(at)), state(at + 1)));
    }
    for (number, change) in (1..).zip(changes) {
        let Alternative { tokens, labels, .. } = change.alternative;
        let mut weight = (cost(change) + tokens.clone().map(toll).sum::<f32>()).max(0.0);
        let (mut from, mut input): (StateId, Label) = (state(tokens.start), number);
        for (written, &label) in (1..).zip(labels) {
            let to = if written == labels.len() { state(tokens.end) } else { lattice.add_state() };
            lattice.add_arc(from, Arc::new(input, label, TropicalWeight(weight), to));
            (from, input, weight) = (to, EPSILON, 0.0);
        }
    }

    let context = line.model.words.after(line.labels_before(start)).scaled(scale);
    let paths = k_best(compose(&lattice, context), Search::new(config.k_best.max(READINGS)).beam(config.beam.max(0.0)));
    let likelihood = |weight: TropicalWeight| (paths[0].weight.0 - weight.0).exp();
    let total: f32 = paths.iter().map(|path| likelihood(path.weight)).sum();
    let made = |numbers: Vec<Label>| numbers.into_iter().map(|number| changes[number as usize - 1]).collect();
    paths.iter().map(|it| Reading { changes: made(it.inputs()), probability: likelihood(it.weight) / total }).collect()
}
