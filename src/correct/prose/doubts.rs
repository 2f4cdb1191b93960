//! Finds the places in a sentence that may be wrong, and what may have been meant there.

use std::ops::Range;
use std::sync::Arc;

use super::confusions::{agrees, takes_an};
use super::evidence::{Line, Usage};
use super::signs::Signs;
use super::spellings::Spellings;
use super::{HierarchicalCorrector, Sign, Source, Standing, TokenKind};
use crate::correct::network::Inputs;
use crate::wfst::Label;

/// Shorter unknown words are symbols and abbreviations.
const SHORTEST_CHECKED: usize = 3;
/// A known word is doubted only if another makes the sentence this many nats likelier.
const LEAST_GAIN: f32 = 1.0;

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
                None if line.source == Source::Name => None,
                None => doubled(line, at, usage).or_else(|| confused(line, at)),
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

fn about_known_word(fault: Fault, at: usize, alternatives: Vec<Alternative>) -> Doubt {
    let mut signs = Signs::default();
    signs.flag(Sign::KnownWord, !alternatives.is_empty());
    Doubt { fault, at, inputs: signs.0, alternatives }
}

fn doubled(line: &Line, at: usize, usage: &dyn Fn(&str) -> Usage) -> Option<Doubt> {
    if line.symbols.get(at + 1) != Some(&line.symbols[at]) || !line.are_apart(at) {
        return None;
    }
    // `Given a request request`: a noun, and then the variable that is named for it.
    if !line.model.is_small_word(line.label(at)) && usage(&line.symbols[at]).as_identifier > 0 {
        return None;
    }
    let mut signs = Signs::default();
    signs.flag(Sign::Undoubled, true);
    let alternative = line.alternative(at..at + 2, line.symbols[at].to_string(), &[line.label(at)], 0.0, signs);
    Some(about_known_word(Fault::Doubled, at, vec![alternative]))
}

fn confused(line: &Line, at: usize) -> Option<Doubt> {
    let rivals = line.model.confusions().rivals(line.label(at));
    // A possessive shares its owner's label.
    if rivals.is_empty() || line.symbols[at].ends_with("'s") && line.model.words.label(&line.symbols[at]).is_none() {
        return None;
    }
    // A label or a heading has no words beside it to fit or misfit.
    let is_word =
        |at: usize| line.tokens.get(at).is_some_and(|it| matches!(it.kind, TokenKind::Word | TokenKind::Given));
    let has_context = is_word(at + 1) || at.checked_sub(1).is_some_and(is_word);
    let context = line.context(at);
    let as_typed: f32 = line.steps(context, &[line.label(at)], at + 1).sum();
    let fits_better = |word: Label| {
        let spend = |left: f32, cost: f32| (cost < left).then_some(left - cost);
        line.steps(context, &[word], at + 1).try_fold(as_typed - LEAST_GAIN, spend).is_some()
    };
    let mut alternatives = Vec::new();
    for rival in rivals {
        let fits = match rival.sort {
            Sign::Articles => line.spoken(at + 1).and_then(|next| takes_an(&next)).map(|an| an == (rival.word == "an")),
            Sign::Agreement => at.checked_sub(1).and_then(|before| agrees(&line.symbols[before], rival.word)),
            _ => None,
        };
        if fits == Some(true) || has_context && fits_better(rival.label) {
            let mut signs = Signs::default();
            signs.flag(rival.sort, true);
            signs.confusion_set(rival.set);
            signs.flag(Sign::Fits, fits == Some(true));
            signs.flag(Sign::Misfits, fits == Some(false));
            alternatives.push(line.alternative(at..at + 1, rival.word.to_owned(), &[rival.label], 0.0, signs));
        }
    }
    Some(about_known_word(Fault::Confused, at, alternatives))
}
