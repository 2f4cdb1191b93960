//! The library's file formats. Whatever is accepted is also put to use.

use meant::classify::LanguageClassifier;
use meant::correct::{CorrectionConfig, GrammarCorrector, HierarchicalCorrector, ProseModel};
use meant::internals::Format;
use meant::lattice::Grammar;
use meant::lexicon::TypingCosts;
use meant::ngram::NgramModel;
use meant::wfst::{self, Search, Symbols, TropicalWeight, VectorWfst};

const TYPED: &str = "teh cat sit on a a mat";

/// The input is the payload, since a fuzzer cannot guess a checksum.
pub fn model(payload: &[u8]) {
    if let Ok(model) = NgramModel::from_bytes(Format::new(*b"gram", 1).seal(payload)) {
        use_model(model);
    }
}

pub fn arpa(bytes: &[u8]) {
    if let Ok(model) = NgramModel::from_arpa(&String::from_utf8_lossy(bytes)) {
        NgramModel::from_bytes(model.as_bytes().to_vec()).expect("a model opens from its own bytes");
        use_model(model);
    }
}

fn use_model(model: NgramModel) {
    model.to_arpa();
    let mut classifier = LanguageClassifier::new();
    classifier.add("own", model.clone());
    classifier.classify(TYPED);
    let model = ProseModel::new(model);
    HierarchicalCorrector::new(&model, TypingCosts::shipped(), CorrectionConfig::default()).correct(TYPED);
}

pub fn grammar(bytes: &[u8]) {
    if let Ok(grammar) = Grammar::from_text(&String::from_utf8_lossy(bytes)) {
        let mut config = CorrectionConfig::default();
        config.k_best = 3;
        GrammarCorrector::new(&grammar, TypingCosts::shipped(), config).correct(TYPED);
    }
}

pub fn wfst(bytes: &[u8]) {
    let mut symbols = Symbols::new();
    let Ok(machine) = wfst::from_text::<TropicalWeight>(&String::from_utf8_lossy(bytes), Some(&mut symbols)) else {
        return;
    };
    let again: VectorWfst<TropicalWeight> =
        wfst::from_text(&wfst::to_text(&machine, Some(&symbols)), Some(&mut symbols)).expect("written text is read");
    assert_eq!(wfst::connect(&again).state_count(), wfst::connect(&machine).state_count());
    wfst::to_dot(&machine, Some(&symbols));
    wfst::k_best(&machine, Search::new(3));
    let determinized = wfst::remove_epsilons(&machine).and_then(|machine| wfst::determinize(&machine, 200));
    drop(determinized.and_then(|machine| wfst::minimize(&machine)));
}
