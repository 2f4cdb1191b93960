//! Whole sentences, with the shipped model.

use anyhow::Result;
use meant::correct::{CorrectionConfig, Edit, HierarchicalCorrector, ProseModel};
use meant::lexicon::TypingCosts;

use crate::measure::{median, once};

const SENTENCES: [&str; 3] = [
    "Teh quck brown fox jumps ovr teh lazy dog agian",
    "We recieve alot of mesages then their stored for latter",
    "The server reads each request and writes one short answer",
];

fn corrector(k_best: usize) -> HierarchicalCorrector<'static> {
    let mut config = CorrectionConfig::default();
    config.k_best = k_best;
    // As `meant correct --k-best` does.
    config.beam = if k_best > 1 { 40.0 } else { config.beam };
    HierarchicalCorrector::new(ProseModel::english(), TypingCosts::shipped(), config)
}

pub fn time() -> Result<()> {
    let (_, set_up) = once(|| corrector(1).correct("teh cat"));
    println!("set-up, with the first unknown word: {set_up:.2} ms");
    for sentence in SENTENCES {
        // A new corrector remembers no word.
        println!("10 best of `{sentence}`: {:.3} ms", median(|| corrector(10).correct(sentence)));
    }
    Ok(())
}

/// Prints each line of a clean text that is changed, and the share of its words that are.
pub fn count_changes(file: &str) -> Result<()> {
    let (corrector, mut words, mut changed) = (corrector(1), 0, 0);
    for line in std::fs::read_to_string(file)?.lines() {
        let best = corrector.correct(line).swap_remove(0);
        words += line.split_whitespace().count();
        changed += best.edits.iter().filter(|edit| !matches!(edit, Edit::Keep(_))).count();
        if best.text != line {
            println!("- {line}\n+ {}", best.text);
        }
    }
    println!("{changed} of {words} words are changed: {:.3}%", 100.0 * changed as f64 / words as f64);
    Ok(())
}
