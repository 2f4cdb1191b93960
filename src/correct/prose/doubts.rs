//! Finds the places in a sentence that may be wrong, and what may have been meant there.

use std::ops::Range;
use std::sync::Arc;

use super::evidence::{Line, Usage};
use super::signs::Signs;
use super::spellings::Spellings;
use super::{HierarchicalCorrector, Sign, Source, Standing, TokenKind, choice};
use crate::correct::network::Inputs;
use crate::wfst::Label;

/// Shorter unknown words are symbols and abbreviations.
const SHORTEST_CHECKED: usize = 3;

/// What may be wrong with a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It is no word.
    Misspelled,
    /// It is spelled as another dialect does.
    OtherDialect,
    /// It is a word, but not the one that was meant.
    Confused,
    Doubled,
}

/// A word that may be wrong.
#[derive(Clone, Debug)]
pub struct Doubt {
    pub fault: Fault,
    /// The position of its token.
    pub at: usize,
    /// The evidence that is the same for every alternative.
    pub inputs: Inputs,
    pub alternatives: Vec<Alternative>,
}

/// What may have been meant in place of one token or two.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub tokens: Range<usize>,
    /// One word or two, in lower case.
    pub text: String,
    pub labels: Vec<Label>,
    pub slip_cost: f32,
    /// How many nats likelier the word model finds the sentence with it.
    pub gain: f32,
    pub inputs: Inputs,
    /// Its log odds, if the model of word choice has judged it. The network judges the others, by their inputs.
    pub odds: Option<f32>,
}

impl HierarchicalCorrector<'_> {
    /// The doubts about a sentence, in order. Most sentences have none, and cost only look-ups.
    pub(super) fn doubt(&self, line: &Line, usage: &dyn Fn(&str) -> Usage) -> Vec<Doubt> {
        let words = || (0..line.tokens.len()).filter(|&at| line.tokens[at].kind == TokenKind::Word);
        let is_unknown = |at: usize| {
            !line.marks(at).is_settled()
                && line.stem(at).0.len() >= SHORTEST_CHECKED
                && !line.is_a_name(at)
                && !usage(line.stem(at).0).is_established(line.source)
        };
        let unsettled: Vec<(usize, Arc<Spellings>)> = words()
            .filter(|&at| is_unknown(at) || line.marks(at).is_foreign_to(self.config.dialect))
            .map(|at| (at, self.spellings(line.stem(at).0)))
            .collect();
        let others = words().count().saturating_sub(1).max(1) as f32;
        let mut doubts = Vec::new();
        for at in words() {
            let doubt = match unsettled.iter().find(|(other, _)| *other == at) {
                Some((_, spellings)) if line.marks(at).is_foreign_to(self.config.dialect) => {
                    other_dialect(line, at, spellings)
                }
                Some((_, spellings)) => misspelled(line, at, spellings, usage),
                None => None,
            };
            let Some(mut doubt) = doubt.filter(|doubt| !doubt.alternatives.is_empty()) else { continue };
            let mut signs = line.surroundings(at);
            let unsettled = unsettled.iter().filter(|(other, _)| *other != at);
            signs.weigh(Sign::UnsettledShare, 2.0 * unsettled.clone().count() as f32 / others);
            let strangers = unsettled.filter(|(_, spellings)| !spellings.is_near_common_word);
            signs.weigh(Sign::StrangerShare, 2.0 * strangers.count() as f32 / others);
            doubt.inputs.extend(signs.0);
            rank(&mut doubt.alternatives);
            doubts.push(doubt);
        }
        doubts.extend(choice::doubts(line, &|at| unsettled.iter().all(|(other, _)| *other != at), usage));
        doubts.sort_by_key(|doubt| doubt.at);
        doubts
    }
}

/// Tells each alternative how far it is behind the likeliest.
fn rank(alternatives: &mut [Alternative]) {
    let best = alternatives.iter().map(|it| it.gain - it.slip_cost).fold(f32::MIN, f32::max);
    for alternative in alternatives {
        let mut signs = Signs::default();
        signs.cost(Sign::Behind, best - (alternative.gain - alternative.slip_cost));
        alternative.inputs.extend(signs.0);
    }
}

fn misspelled(line: &Line, at: usize, spellings: &Spellings, usage: &dyn Fn(&str) -> Usage) -> Option<Doubt> {
    let (stem, ending) = line.stem(at);
    let mut alternatives = Vec::new();
    for spelling in &spellings.near {
        // `its's` is no word, and a name has no room for a blank or an apostrophe.
        if (line.source == Source::Name || !ending.is_empty()) && spelling.text.contains([' ', '\'']) {
            continue;
        }
        let mut signs = spelling.signs.clone();
        usage(&spelling.text).of_alternative(&mut signs);
        let text = format!("{}{ending}", spelling.text);
        alternatives.push(line.alternative(at..at + 1, text, &spelling.labels, spelling.cost, signs));
    }
    alternatives.extend([at.saturating_sub(1), at].into_iter().filter_map(|left| joined(line, left)));
    let mut signs = spellings.signs.clone();
    signs.flag(Sign::UnknownInProse, line.source == Source::Prose);
    signs.flag(Sign::UnknownInString, line.source == Source::Quoted);
    signs.flag(Sign::UnknownInName, line.source == Source::Name);
    signs.flag(Sign::Possessive, !ending.is_empty());
    Usage::of_typed(stem, line.source, usage, &mut signs);
    Some(Doubt { fault: Fault::Misspelled, at, inputs: signs.0, alternatives })
}

/// The token at `left` and the next as one word, if they make one.
fn joined(line: &Line, left: usize) -> Option<Alternative> {
    const STRAY_BLANK: f32 = 7.0;
    let text = line.are_apart(left).then(|| format!("{}{}", line.symbols[left], line.symbols[left + 1]))?;
    let label =
        line.model.words.label(&text).filter(|&label| line.model.marks(label).standing >= Standing::Ordinary)?;
    let mut signs = Signs::default();
    signs.flag(Sign::Joined, true);
    Some(line.alternative(left..left + 2, text, &[label], STRAY_BLANK, signs))
}

fn other_dialect(line: &Line, at: usize, spellings: &Spellings) -> Option<Doubt> {
    let is_variant = |label: Label| line.model.marks(label).is_american || line.model.marks(label).is_british;
    let variants = spellings.near.iter().filter(|it| matches!(it.labels[..], [label] if is_variant(label)));
    // Of `color` and `colors` for `colour`, the one that ends the same way, or else the nearer.
    let ends_alike = |text: &str| text.chars().last() == line.stem(at).0.chars().last();
    let nearest =
        variants.min_by(|a, b| ends_alike(&b.text).cmp(&ends_alike(&a.text)).then(a.cost.total_cmp(&b.cost)))?;
    let text = format!("{}{}", nearest.text, line.stem(at).1);
    let alternative = line.alternative(at..at + 1, text, &nearest.labels, 0.0, Signs::default());
    Some(Doubt { fault: Fault::OtherDialect, at, inputs: Inputs::new(), alternatives: vec![alternative] })
}
