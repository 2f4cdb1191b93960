//! Finds the places in a sentence that may be wrong, and what may have been meant there.

use std::ops::Range;
use std::sync::Arc;

use super::evidence::{Line, Usage};
use super::features::WordFeatures;
use super::priors::Prior;
use super::spellings::Spellings;
use super::{Certainty, HierarchicalCorrector, Source, Standing, TokenKind, WordFeature, choice};
use crate::correct::network::Inputs;
use crate::wfst::Label;

/// The log odds that `THe` is `The`. It is a rule, not a guess.
const LATE_SHIFT_ODDS: f32 = 4.0;
/// So many packages have a word in their names, if another word is to be taken for it there.
const MIN_PACKAGES_OF_RIVAL_PART: u8 = 8;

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
    /// Set if it is a listed fix of a well-known misspelling. The network is not told, since the same list labels the
    /// text that it is fitted on.
    pub listed: Option<Certainty>,
    pub(super) prior: Prior,
}

impl HierarchicalCorrector<'_> {
    /// The doubts about a sentence, in order. Most sentences have none, and cost only look-ups.
    pub(super) fn doubt(&self, line: &Line, usage: &dyn Fn(&str) -> Usage) -> Vec<Doubt> {
        let suspect = |at: usize| {
            let is_other_dialect =
                line.tokens[at].kind == TokenKind::Word && line.marks(at).is_foreign_to(self.config.dialect);
            let sort = if is_other_dialect { None } else { Some(line.suspicion(at, usage)?) };
            Some(Suspect { at, sort, spellings: self.spellings(line.stem(at).0) })
        };
        let suspects: Vec<Suspect> = (0..line.tokens.len()).filter_map(suspect).collect();
        let mut doubts = Vec::from_iter(late_shift(line, usage));
        for Suspect { at, sort, spellings } in &suspects {
            let doubt = match sort {
                Some(sort) => Some(misspelled(line, *at, *sort, spellings, usage)),
                None => other_dialect(line, *at, spellings),
            };
            let Some(mut doubt) = doubt.filter(|doubt| !doubt.alternatives.is_empty()) else { continue };
            doubt.inputs.extend(company(line, *at, &suspects).0);
            rank(&mut doubt.alternatives);
            doubts.push(doubt);
        }
        doubts.extend(choice::doubts(line, &|at| suspects.iter().all(|suspect| suspect.at != at), usage));
        doubts.sort_by_key(|doubt| doubt.at);
        doubts
    }
}

struct Suspect {
    at: usize,
    /// `None` for a word that is right, but in another dialect.
    sort: Option<WordFeature>,
    spellings: Arc<Spellings>,
}

/// What the rest of the sentence says about the word at `at`.
fn company(line: &Line, at: usize, suspects: &[Suspect]) -> WordFeatures {
    let is_word = |at: usize| line.tokens[at].kind == TokenKind::Word;
    let others = (0..line.tokens.len()).filter(|&other| other != at && is_word(other)).count().max(1) as f32;
    let unsettled = suspects.iter().filter(|it| it.at != at && is_word(it.at) && !line.marks(it.at).is_settled());
    let strangers = unsettled.clone().filter(|it| !it.spellings.is_near_common_word);
    let mut features = line.surroundings(at);
    features.weigh(WordFeature::UnsettledShare, 2.0 * unsettled.count() as f32 / others);
    features.weigh(WordFeature::StrangerShare, 2.0 * strangers.count() as f32 / others);
    features
}

fn late_shift(line: &Line, usage: &dyn Fn(&str) -> Usage) -> Option<Doubt> {
    let word = line.late_shift(usage)?;
    let labels = [line.model.label(&word)];
    let alternative = Alternative {
        odds: Some(LATE_SHIFT_ODDS),
        ..line.alternative(0..1, word, &labels, 0.0, WordFeatures::default())
    };
    Some(Doubt { fault: Fault::Misspelled, at: 0, inputs: Inputs::new(), alternatives: vec![alternative] })
}

/// Tells each alternative how far it is behind the likeliest.
fn rank(alternatives: &mut [Alternative]) {
    let best = alternatives.iter().map(|it| it.gain - it.slip_cost).fold(f32::MIN, f32::max);
    for alternative in alternatives {
        let mut features = WordFeatures::default();
        features.cost(WordFeature::Behind, best - (alternative.gain - alternative.slip_cost));
        alternative.inputs.extend(features.0);
    }
}

fn misspelled(
    line: &Line,
    at: usize,
    sort: WordFeature,
    spellings: &Spellings,
    usage: &dyn Fn(&str) -> Usage,
) -> Doubt {
    let (stem, ending) = line.stem(at);
    let mut alternatives = Vec::new();
    // `its's` is no word, and a name has no room for a blank or an apostrophe.
    let is_one_word = line.source == Source::Name || !ending.is_empty();
    let is_on_no_list = line.model.marks(line.model.label(stem)).standing == Standing::NoWord;
    for spelling in spellings.near.iter().filter(|it| !is_one_word || !it.text.contains([' ', '\''])) {
        let (mut features, used) = (spelling.features.clone(), usage(&spelling.text));
        let is_usual_part = || line.model.marks(spelling.labels[0]).in_names >= MIN_PACKAGES_OF_RIVAL_PART;
        if sort == WordFeature::WordInName && !(is_usual_part() && used.in_file + used.in_identifiers + used.files > 0)
        {
            continue;
        }
        used.of_alternative(&mut features);
        let pairs = if used.in_file > 0 { line.pairs_in_file(at, &spelling.text, usage) } else { 0 };
        features.count(WordFeature::PairInFile, pairs);
        let listed = spellings.listed.as_ref().filter(|it| it.fixes.contains(&spelling.text)).map(|it| it.certainty);
        let text = format!("{}{ending}", spelling.text);
        let alternative = line.alternative(at..at + 1, text, &spelling.labels, spelling.cost, features);
        let prior = match listed {
            Some(_) => Prior::of_listed(stem, &spelling.text),
            None if is_on_no_list => Prior::of_unlisted(stem, &spelling.text, pairs > 0),
            None => Prior::default(),
        };
        alternatives.push(Alternative { listed, prior, ..alternative });
    }
    alternatives.extend([at.saturating_sub(1), at].into_iter().filter_map(|left| joined(line, left)));
    // The listed fix has no place here, as `don't` has none in a name, and the others were not meant.
    if spellings.listed.as_ref().is_some_and(|it| it.is_sure()) && alternatives.iter().all(|it| it.listed.is_none()) {
        alternatives.clear();
    }
    let mut features = spellings.features.clone();
    features.flag(sort, true);
    features.flag(WordFeature::Possessive, !ending.is_empty());
    Usage::of_typed(stem, line.source, usage, &mut features);
    Doubt { fault: Fault::Misspelled, at, inputs: features.0, alternatives }
}

/// The token at `left` and the next as one word, if they make one.
fn joined(line: &Line, left: usize) -> Option<Alternative> {
    const STRAY_BLANK: f32 = 7.0;
    let text = line.are_apart(left).then(|| format!("{}{}", line.symbols[left], line.symbols[left + 1]))?;
    let label =
        line.model.words.label(&text).filter(|&label| line.model.marks(label).standing >= Standing::Ordinary)?;
    let mut features = WordFeatures::default();
    features.flag(WordFeature::Joined, true);
    Some(line.alternative(left..left + 2, text, &[label], STRAY_BLANK, features))
}

fn other_dialect(line: &Line, at: usize, spellings: &Spellings) -> Option<Doubt> {
    let is_variant = |label: Label| line.model.marks(label).is_american || line.model.marks(label).is_british;
    let variants = spellings.near.iter().filter(|it| matches!(it.labels[..], [label] if is_variant(label)));
    // Of `color` and `colors` for `colour`, the one that ends the same way, or else the nearer.
    let ends_alike = |text: &str| text.chars().last() == line.stem(at).0.chars().last();
    let nearest =
        variants.min_by(|a, b| ends_alike(&b.text).cmp(&ends_alike(&a.text)).then(a.cost.total_cmp(&b.cost)))?;
    let text = format!("{}{}", nearest.text, line.stem(at).1);
    let alternative = line.alternative(at..at + 1, text, &nearest.labels, 0.0, WordFeatures::default());
    Some(Doubt { fault: Fault::OtherDialect, at, inputs: Inputs::new(), alternatives: vec![alternative] })
}
