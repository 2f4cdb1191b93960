//! A set of models, and the asking of as few of them as a text needs.

use super::bundle::{Bundle, Class};
use super::calibration::Evidence;
use super::characters::Reading;
use super::race::{CharacterModel, FINALISTS, chance_cost, race};
use super::token_features::token_features;
use super::token_weights::TokenWeights;
use crate::ngram::{FormatError, NgramModel};

/// How much of the start of a text is looked at.
pub const SAMPLE_BYTES: usize = 10_000;
/// With fewer bytes of evidence than this, an answer would be a guess.
const MIN_BYTES: usize = 12;
/// Trigrams read so many stretches, spread evenly over the sample.
const WINDOWS: usize = 8;
const WINDOW_BYTES: usize = 96;

#[derive(Clone, Debug)]
pub struct Member {
    pub name: String,
    pub class: Class,
    pub trigrams: CharacterModel,
    pub tokens: Option<TokenWeights<'static>>,
}

#[derive(Clone, Debug)]
pub struct Panel {
    pub reading: Reading,
    pub members: Vec<Member>,
}

impl Panel {
    pub fn new(bundle: &Bundle<'static>) -> Result<Panel, FormatError> {
        let members = bundle.profiles.iter().map(|profile| {
            let trigrams = CharacterModel::new(NgramModel::from_embedded(profile.trigrams)?);
            Ok(Member { name: profile.name.to_owned(), class: profile.class, trigrams, tokens: profile.tokens })
        });
        Ok(Panel { reading: bundle.reading, members: members.collect::<Result<_, _>>()? })
    }

    /// What the models say, unless the text is binary or too short.
    pub fn evidence(&self, text: &str) -> Option<Evidence> {
        let text = text.trim_start_matches(['\u{feff}', '\n', '\r']);
        let sample = &text[..boundary(text, SAMPLE_BYTES)];
        if is_binary(sample) || !self.is_enough(sample) {
            return None;
        }
        let has_weights = self.members.iter().any(|member| member.tokens.is_some());
        let features = if has_weights { token_features(sample) } else { Vec::new() };
        let logits: Vec<_> = self.members.iter().map(|member| Some(member.tokens?.logit(&features))).collect();

        let mut costs = vec![0.0; logits.len()];
        let (mut chance, mut symbol_count) = (f32::INFINITY, 0);
        if !has_weights || logits.contains(&None) {
            let contenders = contenders(&logits);
            let symbols = self.reading.symbols(&spread(sample));
            let models: Vec<_> = contenders.iter().map(|&member| &self.members[member].trigrams).collect();
            let results = race(&models, &symbols);
            costs.fill(f32::INFINITY);
            contenders.iter().zip(results).for_each(|(&member, cost)| costs[member] = cost);
            (chance, symbol_count) = (symbols.iter().copied().map(chance_cost).sum(), symbols.len());
        }
        Some(Evidence { logits, feature_count: features.len(), costs, chance_cost: chance, symbol_count })
    }

    fn is_enough(&self, sample: &str) -> bool {
        let counts = |c: &char| if self.reading == Reading::Words { c.is_alphabetic() } else { !c.is_whitespace() };
        sample.chars().filter(counts).take(MIN_BYTES).map(char::len_utf8).sum::<usize>() >= MIN_BYTES
    }
}

/// The members that tokens favour, and all that have no weights.
fn contenders(logits: &[Option<f32>]) -> Vec<usize> {
    let mut ranked: Vec<(usize, f32)> = (0..).zip(logits).filter_map(|(at, logit)| Some((at, (*logit)?))).collect();
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    ranked
        .iter()
        .take(FINALISTS)
        .map(|&(at, _)| at)
        .chain((0..logits.len()).filter(|&at| logits[at].is_none()))
        .collect()
}

/// A stray control character or wrongly decoded letter does not make a text binary.
fn is_binary(sample: &str) -> bool {
    let controls = sample.bytes().filter(|byte| matches!(byte, 1..=8 | 14..=26 | 28..=31)).count();
    let undecoded = if sample.is_ascii() { 0 } else { sample.matches(char::REPLACEMENT_CHARACTER).count() };
    sample.contains('\0') || (controls + undecoded) * 10 > sample.len()
}

fn spread(sample: &str) -> String {
    if sample.len() <= WINDOWS * WINDOW_BYTES {
        return sample.to_owned();
    }
    let starts = (0..WINDOWS).map(|window| window * (sample.len() - WINDOW_BYTES) / (WINDOWS - 1));
    starts.flat_map(|start| [&sample[boundary(sample, start)..boundary(sample, start + WINDOW_BYTES)], " "]).collect()
}

/// The last character boundary that is not after `at`.
fn boundary(text: &str, at: usize) -> usize {
    (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
