//! The running text that word choice is learned from.

use std::collections::{HashMap, HashSet};

use anyhow::Result;

use crate::english::texts;
use crate::manifest::Manifest;

/// No package gives more than about this many symbols, so that none of them dominates.
const MAX_SYMBOLS: usize = 1_500_000;

pub struct Corpus {
    /// Each once, with a blank between symbols.
    pub sentences: Vec<String>,
    counts: HashMap<String, u32>,
}

impl Corpus {
    pub fn load(manifest: &Manifest) -> Result<Corpus> {
        let texts = texts::load(manifest)?;
        let (mut seen, mut sentences) = (HashSet::new(), Vec::new());
        for text in &texts {
            let stride = text.sentences.split(' ').count().div_ceil(MAX_SYMBOLS).max(1);
            let lines = text.sentences.lines().step_by(stride);
            sentences.extend(lines.filter(|line| seen.insert(*line)).map(str::to_owned));
        }
        let mut counts = HashMap::<&str, u32>::new();
        sentences.iter().flat_map(|it| it.split(' ')).for_each(|symbol| *counts.entry(symbol).or_default() += 1);
        let counts = counts.into_iter().map(|(symbol, count)| (symbol.to_owned(), count)).collect();
        Ok(Corpus { sentences, counts })
    }

    /// How often it has a symbol. Never zero, since a corpus is only a sample.
    pub fn count(&self, symbol: &str) -> f32 {
        self.counts.get(symbol).map_or(0.0, |&count| count as f32) + 0.5
    }

    /// Its commonest symbols, in order.
    pub fn commonest(&self, how_many: usize) -> Vec<&str> {
        let mut symbols: Vec<(&String, &u32)> = self.counts.iter().collect();
        symbols.sort_unstable_by_key(|&(symbol, count)| (std::cmp::Reverse(count), symbol));
        symbols.into_iter().take(how_many).map(|(symbol, _)| symbol.as_str()).collect()
    }
}
