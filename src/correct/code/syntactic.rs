//! Level 2: how well each candidate reads between its neighbours, by the shipped token model and by what this file
//! and project have written before.

use std::ops::Range;
use std::sync::OnceLock;

use crate::name::Name;

use super::context::{CodeContext, Occurrences, Symbol};
use super::features::{Feature, Features};
use crate::Language;
use crate::ngram::NgramModel;
use crate::wfst::{Arc, Label, Search, Semiring, TropicalWeight, VectorWfst, compose, k_best};

/// A trigram sees two tokens to each side.
const REACH: usize = 2;
/// Differences in the model's costs beyond this many nats say nothing more.
const MAX_GAP: f32 = 12.0;
/// More of a name's uses in one file would change little, and make a file of many typos quadratic.
const MAX_OCCURRENCES: usize = 500;

fn model(language: Language) -> &'static NgramModel {
    static MODELS: [OnceLock<NgramModel>; Language::COUNT] = [const { OnceLock::new() }; Language::COUNT];
    let load = || NgramModel::from_embedded(language.profile().token_model).expect("the embedded token model is stale");
    MODELS[language.family() as usize].get_or_init(load)
}

/// The features of each symbol.
pub fn read(language: Language, token: &str, symbols: &[&Symbol], context: &CodeContext) -> Vec<Features> {
    let (before, after) = (&context.tokens[..context.position.start], &context.tokens[context.position.end..]);
    let neighbours =
        Neighbours { before: &before[before.len().saturating_sub(REACH)..], after: &after[..after.len().min(REACH)] };
    let names: Vec<&str> = symbols.iter().map(|symbol| symbol.name).chain([token]).collect();
    let costs = neighbours.costs(model(language), &names);
    let least = costs[..symbols.len()].iter().copied().fold(f32::INFINITY, f32::min);
    let describe = |(symbol, &cost): (&&Symbol, &f32)| {
        let mut features = Features::default();
        let scaled = |gap: f32| gap.clamp(-MAX_GAP, MAX_GAP) / 6.0;
        features.set_value(Feature::ModelGain, scaled(costs[symbols.len()] - cost));
        features.set_value(Feature::ModelBehind, scaled(cost - least));
        let Some(name) = Name::from_existing(symbol.name) else { return features };
        const IN_FILE: [Feature; 5] = [
            Feature::FileAfterOne,
            Feature::FileAfterTwo,
            Feature::FileBeforeOne,
            Feature::FileBeforeTwo,
            Feature::FileBetween,
        ];
        const IN_PROJECT: [Feature; 5] = [
            Feature::ProjectAfterOne,
            Feature::ProjectAfterTwo,
            Feature::ProjectBeforeOne,
            Feature::ProjectBeforeTwo,
            Feature::ProjectBetween,
        ];
        let here = symbol.here.clone().unwrap_or_else(|| Occurrences::of(name, &context.tokens));
        let counts =
            neighbours.count(std::slice::from_ref(&here)).into_iter().chain(neighbours.count(&symbol.elsewhere));
        IN_FILE.into_iter().chain(IN_PROJECT).zip(counts).for_each(|(feature, count)| features.count(feature, count));
        features.set_if(Feature::Echo, before.iter().rev().nth(1) == Some(&name) || after.get(1) == Some(&name));
        let Range { start, end } = context.position;
        let gaps = [
            here.positions[..here.positions.partition_point(|&at| at < start)].last().map(|at| start - 1 - at),
            here.positions.get(here.positions.partition_point(|&at| at < end)).map(|at| (at - end) * 3),
        ];
        if let Some(gap) = gaps.into_iter().flatten().min() {
            features.set_value(Feature::Nearness, (2.0 - (gap as f32).ln_1p() / 4.0).max(0.0));
        }
        features
    };
    symbols.iter().zip(&costs).map(describe).collect()
}

struct Neighbours<'a> {
    before: &'a [Name],
    after: &'a [Name],
}

impl Neighbours<'_> {
    /// The cost of each name with the tokens after it: the paths of the candidate lattice, composed with the model.
    fn costs(&self, model: &NgramModel, names: &[&str]) -> Vec<f32> {
        let label = |token: &str| model.label_or_unknown(token);
        let mut lattice = VectorWfst::new();
        for (name, number) in names.iter().zip(1..) {
            lattice.add_arc(0, Arc::new(number, label(name), TropicalWeight::ONE, 1));
        }
        for (token, state) in self.after.iter().zip(1..) {
            lattice.add_arc(state, Arc::new(crate::wfst::EPSILON, label(token), TropicalWeight::ONE, state + 1));
        }
        lattice.set_final(self.after.len() as u32 + 1, TropicalWeight::ONE);
        let before: Vec<Label> = self.before.iter().map(|token| label(token)).collect();
        let mut costs = vec![0.0; names.len()];
        for path in k_best(compose(&lattice, model.after(&before)), Search::new(names.len())) {
            let at = path.arcs[0].input as usize - 1;
            // The model's unknown word stands for a great many.
            costs[at] = path.weight.0 + if model.label(names[at]).is_none() { MAX_GAP / 2.0 } else { 0.0 };
        }
        costs
    }

    /// How often a name follows the same token and the same two, precedes them, and stands between the same.
    fn count(&self, files: &[Occurrences]) -> [u32; 5] {
        let mut counts = [0; 5];
        for Occurrences { tokens, positions } in files {
            for &at in positions.iter().take(MAX_OCCURRENCES) {
                let left = tokens[..at].iter().rev().zip(self.before.iter().rev()).take_while(|(a, b)| a == b).count();
                let right = tokens[at + 1..].iter().zip(self.after).take_while(|(a, b)| a == b).count();
                let agrees = [left >= 1, left >= 2, right >= 1, right >= 2, left >= 1 && right >= 1];
                counts.iter_mut().zip(agrees).for_each(|(count, agrees)| *count += u32::from(agrees));
            }
        }
        counts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_models_are_intact() {
        for &language in Language::ALL {
            assert!(NgramModel::from_bytes(language.profile().token_model).unwrap().ngram_count() > 10_000);
        }
    }

    #[test]
    fn the_tokens_before_a_name_are_read_oldest_first() {
        let cost = |before: [&str; 2]| {
            let neighbours = Neighbours { before: &before.map(Name::from), after: &[] };
            neighbours.costs(model(Language::Python), &["path"])[0]
        };
        assert!(cost(["os", "."]) + 2.0 < cost([".", "os"]));
    }
}
