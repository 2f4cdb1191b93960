//! Scores one text under many character models, and stops asking those that are far behind.

use std::sync::OnceLock;

use crate::ngram::{Context, NgramModel, UNKNOWN};
use crate::wfst::Label;

/// The standings are looked at after each so many characters.
const LAP: usize = 24;
/// A model that trails the best by this many nats is dropped.
const HOPELESS: f32 = 45.0;
/// So many models run to the end, however far behind.
pub const FINALISTS: usize = 3;
/// No character costs more than this above chance, so that one name or wrongly decoded letter decides nothing.
const MAX_SURPRISE: f32 = 4.0;

#[derive(Clone, Debug)]
pub struct CharacterModel {
    ngrams: NgramModel,
    ascii_labels: OnceLock<Vec<Label>>,
}

impl CharacterModel {
    pub fn new(ngrams: NgramModel) -> CharacterModel {
        CharacterModel { ngrams, ascii_labels: OnceLock::new() }
    }

    fn cost(&self, context: &mut Context, symbols: &[char]) -> f32 {
        let look_up = |symbol: char| self.ngrams.label_or_unknown(symbol.encode_utf8(&mut [0; 4]));
        let ascii_labels = self.ascii_labels.get_or_init(|| ('\0'..='\x7f').map(look_up).collect());
        let mut total = 0.0;
        for &symbol in symbols {
            let label = ascii_labels.get(symbol as usize).copied().unwrap_or_else(|| look_up(symbol));
            let cost;
            (cost, *context) = self.ngrams.step(*context, label);
            // A model has one cost for all the characters that it has not seen, which does not say which it is.
            let cost = if label == UNKNOWN { cost + chance_cost(symbol) } else { cost };
            total += cost.min(chance_cost(symbol) + MAX_SURPRISE);
        }
        total
    }
}

/// The cost of `symbols` under each model. One that was dropped is taken to go on falling behind at the same rate.
pub fn race(models: &[&CharacterModel], symbols: &[char]) -> Vec<f32> {
    let mut costs = vec![0.0; models.len()];
    let mut running: Vec<(usize, Context)> = (0..models.len()).map(|model| (model, Context::EMPTY)).collect();
    let mut dropped = Vec::new();
    let (mut read, mut best) = (0, 0.0);
    for lap in symbols.chunks(LAP) {
        read += lap.len();
        running.iter_mut().for_each(|(model, context)| costs[*model] += models[*model].cost(context, lap));
        running.sort_by(|a, b| costs[a.0].total_cmp(&costs[b.0]));
        best = running.first().map_or(0.0, |&(model, _)| costs[model]);
        while let Some(&(last, _)) = running[FINALISTS.min(running.len())..].last()
            && costs[last] > best + HOPELESS
        {
            dropped.push((last, (costs[last] - best) / read as f32));
            running.pop();
        }
    }
    dropped.into_iter().for_each(|(model, lag)| costs[model] = best + lag * read as f32);
    costs
}

/// The cost of drawing `symbol` at random from 95, 500 or 50,000 characters, by where in Unicode it lies.
pub fn chance_cost(symbol: char) -> f32 {
    match symbol.len_utf8() {
        1 => 4.55,
        2 => 6.21,
        _ => 10.82,
    }
}
