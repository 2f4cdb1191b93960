//! Mends scanned text, in which letters are taken for others of the same shape.

use meant::correct::{CorrectionConfig, HierarchicalCorrector, ProseModel};
use meant::lexicon::CustomCosts;

fn main() {
    let (costs, mut config) = (CustomCosts::ocr(), CorrectionConfig::default());
    config.digits_are_letters = true;
    let corrector = HierarchicalCorrector::new(ProseModel::english(), &costs, config);
    for scanned in ["Please s1gn the f0rm by the end of the rnonth", "The tota1 is 150 do11ars"] {
        println!("{scanned}\n{}\n", corrector.correct(scanned)[0].text);
    }
}
