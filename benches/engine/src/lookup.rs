//! Every word within two edits, among 100,000.

use anyhow::Result;
use fastrand::Rng;
use liblevenshtein::prelude::{Algorithm, DynamicDawg, Transducer};
use meant::lexicon::{Limits, MinimalAutomaton, Trie, UniformCosts, WordIndex, labels, nearest};
use meant::ngram::NgramModel;
use symspell::{SymSpell, UnicodeStringStrategy, Verbosity};

use crate::measure::{built, median};

const WORDS: usize = 100_000;
const QUERIES: usize = 100;

pub fn time() -> Result<()> {
    let words = likeliest_words()?;
    let mut rng = Rng::with_seed(1);
    let typo = |_| {
        let mut word = words[rng.usize(..WORDS / 5)].clone();
        word.insert(rng.usize(..=word.len()), rng.lowercase());
        word
    };
    let queries: Vec<String> = (0..QUERIES).map(typo).collect();
    let trie = || {
        let mut trie = Trie::new();
        (0..).zip(&words).for_each(|(id, word)| _ = trie.insert(&labels(word), id));
        trie
    };
    let index = || {
        let mut index = WordIndex::new();
        (0..).zip(&words).for_each(|(id, word)| index.insert(word, id));
        index
    };
    let symspell = || {
        let mut symspell = SymSpell::<UnicodeStringStrategy>::default();
        words.iter().for_each(|word| _ = symspell.load_dictionary_line(&format!("{word} 1"), 0, 1, " "));
        symspell
    };
    // Its double-array trie is faster, but loses a third of these words.
    let transducer = || Transducer::new(DynamicDawg::<()>::from_terms(&words), Algorithm::Transposition);

    report("WordIndex", &queries, index, |index, typed| index.within(typed, 2).count());
    report("nearest, Trie", &queries, trie, |trie, typed| {
        nearest(&labels(typed), &UniformCosts, trie, Limits::new(2)).len()
    });
    let automaton = || MinimalAutomaton::from(&trie());
    report("nearest, MinimalAutomaton", &queries, automaton, |it, typed| {
        nearest(&labels(typed), &UniformCosts, it, Limits::new(2)).len()
    });
    report("symspell", &queries, symspell, |symspell, typed| symspell.lookup(typed, Verbosity::All, 2).len());
    report("liblevenshtein", &queries, transducer, |transducer, typed| transducer.query(typed, 2).count());
    Ok(())
}

fn report<T>(name: &str, queries: &[String], build: impl FnOnce() -> T, count: impl Fn(&T, &str) -> usize) {
    let (lexicon, set_up, megabytes) = built(build);
    let all = || queries.iter().map(|typed| count(&lexicon, typed)).sum::<usize>();
    let each = median(all) / QUERIES as f64;
    println!("{name}: {each:.3} ms a word, {set_up:.0} ms to build, {megabytes:.1} MB, {} found", all());
}

/// The commonest first.
fn likeliest_words() -> Result<Vec<String>> {
    let model = NgramModel::from_bytes(&include_bytes!("../../../corpora/models/english-words.bin")[..])?;
    let mut labels: Vec<u32> = (0..model.label_count()).collect();
    labels.sort_by(|&a, &b| model.cost(&[], a).total_cmp(&model.cost(&[], b)));
    let words = labels.into_iter().filter_map(|label| model.word(label));
    Ok(words.filter(|word| word.bytes().all(|byte| byte.is_ascii_lowercase())).take(WORDS).collect())
}
