//! Contextual spelling: the same slip gets different fixes in different sentences.

use meant::correct::{CorrectionConfig, HierarchicalCorrector, ProseModel};
use meant::lexicon::TypingCosts;

fn main() {
    let mut config = CorrectionConfig::default();
    config.k_best = 2;
    let corrector = HierarchicalCorrector::new(ProseModel::english(), TypingCosts::shipped(), config);
    for typed in ["Read the fle from disk", "They had to fle the country", "It takes more memory then it needs"] {
        println!("{typed}");
        for correction in corrector.correct(typed) {
            println!("  {:.2} {}", correction.confidence, correction.text);
        }
    }
}
