use std::collections::BTreeSet;

use fastrand::Rng;
use meant::ngram::{END, FormatError, NgramModel, Pruning, START, Smoothing, TrainError, Trainer, UNKNOWN};
use meant::wfst::{Arc, EPSILON, Label, Search, Sequence, TropicalWeight, VectorWfst, compose, k_best};

fn try_train(sentences: &[impl AsRef<str>], order: usize, pruning: Pruning) -> Result<NgramModel, TrainError> {
    let mut trainer = Trainer::new(order)?;
    sentences.iter().for_each(|sentence| trainer.add_sentence(sentence.as_ref().split_whitespace()));
    trainer.train(&pruning)
}

fn train(sentences: &[impl AsRef<str>], order: usize, pruning: Pruning) -> NgramModel {
    try_train(sentences, order, pruning).unwrap()
}

fn words(model: &NgramModel, text: &str) -> Vec<Label> {
    text.split_whitespace().map(|word| model.label_or_unknown(word)).collect()
}

/// Skewed text in which a word often follows from the one before.
fn random_text(rng: &mut Rng, sentences: usize, vocabulary: usize) -> Vec<String> {
    let mut sentence = || {
        let mut word = 0;
        let words = (0..rng.usize(1..10)).map(|_| {
            let skewed = (vocabulary as f64).powf(rng.f64()) as usize;
            word = if rng.bool() { (word * 7 + skewed % 3) % vocabulary } else { skewed };
            format!("w{word} ")
        });
        words.collect()
    };
    (0..sentences).map(|_| sentence()).collect()
}

fn sentence_cost(model: &NgramModel, sentence: &str) -> f32 {
    let labels = [&[START][..], &words(model, sentence), &[END]].concat();
    (1..labels.len()).map(|at| model.cost(&labels[..at], labels[at])).sum()
}

fn assert_contexts_sum_to_one(model: &NgramModel, tolerance: f32) {
    let mut open = vec![model.context(&[])];
    let mut seen: std::collections::HashSet<_> = open.iter().copied().collect();
    while let Some(context) = open.pop() {
        let steps: Vec<_> = (1..model.label_count()).map(|word| model.step(context, word)).collect();
        let sum: f32 = steps.iter().map(|(cost, _)| (-cost).exp()).sum();
        assert!((sum - 1.0).abs() < tolerance, "{sum} in {context:?} of {model:?}");
        open.extend(steps.iter().map(|&(_, next)| next).filter(|&next| seen.insert(next)));
    }
}

#[test]
fn every_context_sums_to_one_whatever_is_pruned() {
    let mut rng = Rng::with_seed(1);
    let all = Pruning::new();
    // The small text has too few distinct costs for any to be rounded.
    for (text, tolerance) in [(random_text(&mut rng, 25, 8), 1e-4), (random_text(&mut rng, 600, 40), 0.03)] {
        for order in [1, 2, 3, 4, 8] {
            for pruning in [all, all.min_ngram_count(2), all.max_words(5), all.min_gain(1e-3), all.max_ngrams(70)] {
                assert_contexts_sum_to_one(&train(&text, order, pruning), tolerance);
            }
        }
    }
}

#[test]
fn a_worked_example_of_kneser_ney() {
    let model = train(&["a b", "a b", "c b"], 2, Pruning::new());
    let [a, b, c] = words(&model, "a b c")[..] else { unreachable!() };
    // Discounts are 0.5, 1 and 1.5. `b` follows two words, and `a`, `c` and the end one each: 5 in all, of which 2.5
    // is shared among those four and the unknown word.
    let (p_a, p_b) = ((0.5 + 0.5) / 5.0, (1.0 + 0.5) / 5.0);
    for (context, word, expected) in [
        (EPSILON, b, p_b),
        (EPSILON, UNKNOWN, 0.5 / 5.0),
        (a, b, (1.0 + p_b) / 2.0),
        (c, a, 0.5 * p_a),
        (START, a, (1.0 + 1.5 * p_a) / 3.0),
        (a, START, 0.0),
    ] {
        let found = (-model.cost(&[context], word)).exp();
        assert!((found - expected).abs() < 1e-6, "{word} after {context}: {found}, not {expected}");
    }
}

#[test]
fn context_is_read_oldest_first() {
    let model = train(&["a b x", "b a y"], 3, Pruning::new());
    let cost = |context, word| model.cost(&words(&model, context), model.label_or_unknown(word));
    assert!(cost("a b", "x") < cost("b a", "x"));
    assert!(cost("b a", "y") < cost("a b", "y"));
    assert_eq!(cost("y y y a b", "x"), cost("a b", "x"));
}

#[test]
fn a_sentence_has_one_path_which_costs_what_its_words_do() {
    let mut rng = Rng::with_seed(2);
    let model = train(&random_text(&mut rng, 300, 30), 3, Pruning::new().max_ngrams(400));
    for sentence in random_text(&mut rng, 50, 40) {
        let paths = k_best(compose(Sequence::new(&words(&model, &sentence)), &model), Search::new(5));
        assert_eq!(paths.len(), 1);
        assert!((paths[0].weight.0 - sentence_cost(&model, &sentence)).abs() < 1e-4);
    }
}

#[test]
fn a_fragment_ranks_a_lattice_by_both_sides() {
    let model = train(&["more than it needs", "more then ever", "and then it ends"], 3, Pruning::new());
    let [more, than, then, it] = words(&model, "more than then it")[..] else { unreachable!() };
    let own_word = model.label_count() + 5;
    let mut lattice = VectorWfst::new();
    for (from, word) in [(0, own_word), (0, then), (0, than), (1, it)] {
        lattice.add_arc(from, Arc::new(word, word, TropicalWeight(0.0), from + 1));
    }
    lattice.set_final(2, TropicalWeight(0.0));
    let paths = k_best(compose(&lattice, model.after(&[more]).scaled(0.5)), Search::new(3));
    assert_eq!(paths.iter().map(|path| path.outputs()[0]).collect::<Vec<_>>(), [than, then, own_word]);
    assert_eq!(paths[2].weight.0, 0.5 * (model.cost(&[more], UNKNOWN) + model.cost(&[more, UNKNOWN], it)));
}

#[test]
fn words_and_labels_convert_both_ways() {
    let mut rng = Rng::with_seed(3);
    let mut random_word = || (0..rng.usize(..7)).map(|_| rng.choice(['a', 'b', 'é', 'è']).unwrap()).collect::<String>();
    let known: BTreeSet<String> = (0..700).map(|_| random_word()).chain(["z".repeat(255)]).collect();
    let mut trainer = Trainer::new(1).unwrap();
    trainer.add_sentence(known.iter().chain([&"z".repeat(256)]));
    let model = trainer.train(&Pruning::new()).unwrap();
    assert_eq!(model.label_count() as usize, 4 + known.len());
    for word in (0..3000).map(|_| random_word()).chain(known.iter().cloned()) {
        assert_eq!(model.label(&word).map(|label| model.word(label).unwrap()), known.get(&word).cloned());
    }
    assert_eq!([UNKNOWN, END, model.label_count()].map(|label| model.word(label)), [None, None, None]);
}

#[test]
fn rare_words_become_the_unknown_word() {
    let model = train(&["let x be", "let y be", "let z be"], 2, Pruning::new().min_word_count(2));
    assert_eq!(model.label("x"), None);
    assert!(model.cost(&words(&model, "let"), UNKNOWN) < 2_f32.ln());
}

#[test]
fn a_budget_is_kept_and_well_spent() {
    let mut rng = Rng::with_seed(4);
    let (mut text, held_out) = (random_text(&mut rng, 6000, 300), random_text(&mut rng, 1000, 300));
    let cost = |model: &NgramModel| held_out.iter().map(|sentence| sentence_cost(model, sentence)).sum::<f32>();
    let by_count = train(&text, 3, Pruning::new().min_ngram_count(8));
    let by_gain = train(&text, 3, Pruning::new().max_ngrams(by_count.ngram_count()));
    assert!(by_gain.ngram_count() <= by_count.ngram_count());
    assert!(cost(&by_gain) < cost(&by_count));

    let small = train(&text, 3, Pruning::new().max_bytes(20_000));
    assert!((18_000..=20_000).contains(&small.as_bytes().len()), "{small:?}");
    rng.shuffle(&mut text);
    assert_eq!(small.as_bytes(), train(&text, 3, Pruning::new().max_bytes(20_000)).as_bytes());

    let whole = train(&text, 3, Pruning::new());
    assert!(whole.as_bytes().len() * 2 < whole.ngram_count() * 7, "{whole:?}");
}

#[test]
fn impossible_training_names_its_cause() {
    let error = |text, order, pruning| try_train(&[text], order, pruning).unwrap_err();
    assert_eq!(error("a", 0, Pruning::new()), TrainError::Order(0));
    assert_eq!(error("a", 9, Pruning::new()), TrainError::Order(9));
    assert_eq!(error(" ", 2, Pruning::new()), TrainError::NoText);
    assert!(matches!(error("a b", 2, Pruning::new().max_bytes(9)), TrainError::BudgetTooSmall { ngrams: 4, .. }));
}

#[test]
fn a_damaged_file_is_refused_and_never_panics() {
    let mut rng = Rng::with_seed(5);
    let text = random_text(&mut rng, 30, 30);
    let model = train(&text, 3, Pruning::new());
    let whole = model.as_bytes();
    assert_eq!(
        sentence_cost(&NgramModel::from_bytes(whole.to_vec()).unwrap(), &text[0]),
        sentence_cost(&model, &text[0])
    );
    assert_eq!(NgramModel::from_bytes(whole[..100].to_vec()).unwrap_err(), FormatError::Truncated);
    for at in 0..whole.len() {
        let mut file = whole.to_vec();
        file[at] ^= rng.u8(1..);
        assert!(NgramModel::from_bytes(file.clone()).is_err());
        if let Ok(unchecked) = NgramModel::from_embedded(file.leak()) {
            assert!(text.iter().all(|sentence| sentence_cost(&unchecked, sentence) >= 0.0));
            (0..unchecked.label_count()).for_each(|label| drop(unchecked.word(label)));
        }
    }
}

#[test]
fn a_closed_vocabulary_keeps_unseen_words_and_no_others() {
    let vocabulary: BTreeSet<String> = (0..40).map(|number| format!("w{}", number * 2)).collect();
    let mut trainer = Trainer::with_vocabulary(3, &vocabulary).unwrap();
    random_text(&mut Rng::with_seed(9), 50, 20).iter().for_each(|it| trainer.add_sentence(it.split_whitespace()));
    let model = trainer.train(&Pruning::new()).unwrap();
    let mut listed = BTreeSet::new();
    model.for_each_word(|label, word| {
        assert_eq!(model.label(word), Some(label));
        listed.insert(word.to_owned());
    });
    assert_eq!(listed, vocabulary);
    assert_contexts_sum_to_one(&model, 0.02);
}

fn smoothed(sentences: &[impl AsRef<str>], order: usize, smoothing: Smoothing, pruning: Pruning) -> NgramModel {
    let mut trainer = Trainer::new(order).unwrap().with_smoothing(smoothing).unwrap();
    sentences.iter().for_each(|sentence| trainer.add_sentence(sentence.as_ref().split_whitespace()));
    trainer.train(&pruning).unwrap()
}

#[test]
fn every_smoothing_sums_to_one_and_survives_arpa() {
    let mut rng = Rng::with_seed(9);
    let (text, unseen) = (random_text(&mut rng, 25, 8), random_text(&mut rng, 10, 10));
    for smoothing in [Smoothing::KneserNey, Smoothing::AddK(0.5), Smoothing::None] {
        for (order, pruning) in [(1, Pruning::new()), (3, Pruning::new()), (4, Pruning::new().min_ngram_count(2))] {
            let model = smoothed(&text, order, smoothing, pruning);
            assert_contexts_sum_to_one(&model, 1e-4);
            let copy = NgramModel::from_arpa(&model.to_arpa()).unwrap();
            for sentence in text.iter().chain(&unseen) {
                let (before, after) = (sentence_cost(&model, sentence), sentence_cost(&copy, sentence));
                assert!(before == after || (before - after).abs() < 1e-3, "{before} became {after}");
            }
        }
    }
}

#[test]
fn add_k_and_no_smoothing_give_the_textbook_values() {
    let probability = |smoothing, word| {
        let model = smoothed(&["a b", "a b", "a c"], 2, smoothing, Pruning::new());
        (-model.cost(&words(&model, "a"), model.label_or_unknown(word))).exp()
    };
    assert!((probability(Smoothing::None, "b") - 2.0 / 3.0).abs() < 1e-5);
    assert_eq!([probability(Smoothing::None, "a"), probability(Smoothing::None, "unknown")], [0.0; 2]);
    // The vocabulary is three words, the unknown one and the end.
    assert!((probability(Smoothing::AddK(1.0), "b") - 3.0 / 8.0).abs() < 1e-5);
    assert_eq!(Trainer::new(2).unwrap().with_smoothing(Smoothing::AddK(-1.0)).unwrap_err(), TrainError::AddedCount);
}

const ARPA: &str = "A comment\n\\data\\\nngram 1=4\nngram 2=2\n\n\\1-grams:\n-99 <s> -1\n-1 </s>\n-0.5 tea -0.25\n\
    -2 pot\n\n\\2-grams:\n-0.125 tea pot\n-0.5 <s> tea\n\\end\\\n";

#[test]
fn another_tools_arpa_file_backs_off_as_it_says() {
    let model = NgramModel::from_arpa(ARPA).unwrap();
    let logarithm = |sentence| -sentence_cost(&model, sentence) / std::f32::consts::LN_10;
    assert!((logarithm("tea pot") - (-0.5 - 0.125 - 1.0)).abs() < 1e-4);
    assert!((logarithm("pot tea") - (-1.0 - 2.0 - 0.5 - 0.25 - 1.0)).abs() < 1e-4);
    assert_eq!(logarithm("coffee"), f32::NEG_INFINITY);
}

#[test]
fn blanks_and_reserved_names_survive_arpa_as_words() {
    let odd = [" ", "\n", "a b", "␣0020", "<s>", ""];
    let mut trainer = Trainer::new(2).unwrap();
    trainer.add_sentence(odd);
    let copy = NgramModel::from_arpa(&trainer.train(&Pruning::new()).unwrap().to_arpa()).unwrap();
    assert!(odd.iter().all(|word| copy.label(word).is_some()));
}

#[test]
fn a_malformed_arpa_file_gets_its_line_and_cause() {
    for (right, wrong, error) in [
        ("\\data\\", "data", "line 1: there is no `\\data\\` line, so this is no ARPA file"),
        ("ngram 2=2", "ngram 3=2", "line 4: expected `ngram 2=COUNT`"),
        ("ngram 1=4", "ngram 1=5", "line 12: there are 4 1-grams, but the header says 5"),
        ("-2 pot", "0.5 pot", "line 10: `0.5` is not a number up to 0"),
        ("-2 pot", "-2 tea", "line 10: this n-gram is listed twice"),
        ("tea pot", "tea", "line 13: a 2-gram has 3 or 4 fields, not 2"),
        ("tea pot", "tea cup", "line 13: `cup` is not among the 1-grams"),
        ("\\end\\", "", "line 14: the file ends before `\\end\\`"),
    ] {
        assert_eq!(NgramModel::from_arpa(&ARPA.replace(right, wrong)).unwrap_err().to_string(), error);
    }
}
