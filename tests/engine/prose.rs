use meant::correct::{Correction, CorrectionConfig, Dialect, Edit, HierarchicalCorrector, ProseModel};
use meant::lexicon::{EditCosts, Site, TypingCosts};
use meant::wfst::Label;

fn corrections(text: &str, configure: impl FnOnce(&mut CorrectionConfig)) -> Vec<Correction> {
    let mut config = CorrectionConfig::default();
    configure(&mut config);
    HierarchicalCorrector::new(ProseModel::english(), TypingCosts::shipped(), config).correct(text)
}

fn best(text: &str) -> Correction {
    corrections(text, |_| {}).remove(0)
}

#[test]
fn everyday_mistakes_are_mended() {
    let pairs = [
        ("Teh quck brown fox jumps ovr teh lazy dog", "The quick brown fox jumps over the lazy dog"),
        ("Their going to the store", "They're going to the store"),
        ("I have alot of work", "I have a lot of work"),
        ("He don't like it", "He doesn't like it"),
        ("They was happy", "They were happy"),
        ("It is somew here else.  Read the the (whole) manaul!", "It is somewhere else.  Read the (whole) manual!"),
    ];
    assert_eq!(pairs.map(|(typed, _)| best(typed).text), pairs.map(|(_, meant)| meant));
    assert_eq!(pairs.map(|(_, meant)| best(meant).text), pairs.map(|(_, meant)| meant));
}

#[test]
fn every_word_has_an_edit() {
    use Edit::*;
    assert_eq!(
        best("We have have alot of work").edits,
        [
            Keep(0..2),
            Keep(3..7),
            Delete(8..12),
            Replace(13..17, "a".into()),
            Insert(17, "lot".into()),
            Keep(18..20),
            Keep(21..25)
        ]
    );
}

#[test]
fn the_k_best_are_distinct_and_in_order() {
    let found = corrections("The bal is in the bx", |config| config.k_best = 10);
    assert_eq!(found.iter().map(|it| &it.text).collect::<std::collections::BTreeSet<_>>().len(), 10);
    assert!(found.is_sorted_by(|a, b| a.confidence >= b.confidence));
    assert!(found.iter().map(|it| it.confidence).sum::<f32>() <= 1.001);
}

#[test]
fn the_threshold_and_the_distance_hold_changes_back() {
    let typed = "The reqest is sent autmaticaly";
    assert_eq!(best(typed).text, "The request is sent automatically");
    assert_eq!(corrections(typed, |it| it.max_distance = 1)[0].text, "The request is sent autmaticaly");
    assert_eq!(corrections("They was happy", |it| it.threshold = 1.0)[0].text, "They was happy");
}

#[test]
fn a_dialect_is_preferred_only_if_asked_for() {
    let mixed = "The colour of the center is analysed";
    assert_eq!(best(mixed).text, mixed);
    let in_dialect = |dialect| corrections(mixed, |config| config.dialect = Some(dialect)).remove(0).text;
    assert_eq!(in_dialect(Dialect::American), "The color of the center is analyzed");
    assert_eq!(in_dialect(Dialect::British), "The colour of the centre is analysed");
}

/// A scanner mistakes a few shapes for each other, and seldom errs otherwise.
struct Scanner;

impl EditCosts for Scanner {
    fn dropped(&self, _: Label, _: Site) -> f32 {
        9.0
    }

    fn added(&self, _: Label, _: Site) -> f32 {
        9.0
    }

    fn replaced(&self, typed: Label, meant: Label, _: Site) -> f32 {
        if [b"0o", b"1i", b"1l"].iter().any(|pair| pair.map(Label::from) == [typed, meant]) { 2.0 } else { 9.0 }
    }

    fn swapped(&self, _: Label, _: Label, _: Site) -> f32 {
        f32::INFINITY
    }
}

#[test]
fn other_costs_mend_scanned_text() {
    let scanned = "The qu1ck br0wn f0x jumps 0ver the 1azy d0g";
    assert_eq!(best(scanned).text, scanned);
    let mut config = CorrectionConfig::default();
    config.digits_are_letters = true;
    let corrector = HierarchicalCorrector::new(ProseModel::english(), &Scanner, config);
    assert_eq!(corrector.correct(scanned)[0].text, "The quick brown fox jumps over the lazy dog");
}

#[test]
fn any_text_gets_a_correction_whose_edits_are_in_order() {
    let pieces =
        ["teh", "the", "the", "alot", "a", "wi", "th", "é", "’s", "İ", "\u{1}", "\u{2}", "\"", "-", ".", "(", "\n"];
    let mut config = CorrectionConfig::default();
    config.k_best = 3;
    let corrector = HierarchicalCorrector::new(ProseModel::english(), TypingCosts::shipped(), config);
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let piece = |_| format!("{}{}", rng.choice(pieces).unwrap(), if rng.u8(..4) > 0 { " " } else { "" });
        let text: String = (0..30).map(piece).collect();
        let found = corrector.correct(&text);
        assert!((1..=3).contains(&found.len()), "{text:?}");
        let mut end = 0;
        for edit in &found[0].edits {
            if let Edit::Keep(range) | Edit::Replace(range, _) | Edit::Delete(range) = edit {
                assert!(range.start >= end && text.get(range.clone()).is_some(), "{text:?}");
                end = range.end;
            }
        }
    }
}

#[test]
fn rarity_orders_words_and_rejects_others() {
    let rarity = |word| ProseModel::english().rarity(word);
    assert!(rarity("the").unwrap() < rarity("buffer").unwrap() && rarity("buffer") < rarity("aardvark"));
    assert_eq!(["recieve", "<code>", ""].map(rarity), [None; 3]);
}
