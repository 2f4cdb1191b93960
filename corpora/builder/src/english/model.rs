//! The `english` step: chooses the words, and trains the models of words and of letters.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use anyhow::Result;
use fastrand::Rng;
use meant::correct::{Marks, ProseModel, Standing};
use meant::ngram::{NgramModel, Pruning, Trainer};

use super::sphinx::Sphinx;
use super::texts::{self, Text};
use super::word_lists::{self, Lexicon, is_plain_word};
use crate::manifest::Manifest;
use crate::package::write_model;
use crate::typos::{Typos, known_typos};

const WORD_MODEL_BYTES: usize = 4_620_000;
const LETTER_MODEL_BYTES: usize = 160_000;
const LETTER_ORDER: usize = 5;
const EVERYDAY_WORDS: usize = 5_000_000;
/// Descriptions of cloud APIs are plentiful and repeat themselves, so each package gives only this many words.
const CLOUD_APIS: [&str; 2] = ["botocore", "google-api-python-client"];
const CLOUD_WORDS: usize = 1_200_000;
/// A sentence with a smaller share of dictionary words is code, a table, or not English.
const MIN_ENGLISH: f32 = 0.6;
/// What is not a word, but is in the model.
const SYMBOLS: [&str; 8] = ["<code>", "<number>", "(", ")", ",", ":", ";", "-"];

pub fn run(manifest: &Manifest) -> Result<()> {
    let (texts, typos) = (texts::load(manifest)?, known_typos(manifest)?);
    let usage = count_packages(&texts);
    let lexicon = choose_words(word_lists::load(manifest)?, &usage, &typos);
    let words = train_words(manifest, &texts, &lexicon)?;
    eprintln!("{} words, {} n-grams", lexicon.len(), words.ngram_count());
    let marks = |label| words.word(label).and_then(|word| lexicon.get(&word).copied()).unwrap_or_default();
    write_model("english-marks.bin", &ProseModel::marks_file((0..words.label_count()).map(marks)))?;
    write_model("english-words.bin", words.as_bytes())?;

    // Each word counts once, since a new word is like the rare ones.
    let mut letters = Trainer::new(LETTER_ORDER)?;
    let used = usage.iter().filter(|(word, marks)| marks.in_prose > 0 && !typos.contains_key(**word));
    for (word, _) in used.filter(|(word, _)| !word.ends_with("'s")) {
        letters.add_sentence(word.chars().map(String::from));
    }
    write_model("english-letters.bin", letters.train(&Pruning::new().max_bytes(LETTER_MODEL_BYTES))?.as_bytes())
}

/// How many packages use each word.
fn count_packages(texts: &[Text]) -> BTreeMap<&str, Marks> {
    let mut usage = BTreeMap::<&str, Marks>::new();
    for text in texts {
        let in_prose: HashSet<&str> = text.sentences.split_ascii_whitespace().collect();
        for word in in_prose.into_iter().filter(|word| is_plain_word(word)) {
            let count = &mut usage.entry(word).or_default().in_prose;
            *count = count.saturating_add(1);
        }
        for word in text.name_parts.split(' ').filter(|word| is_plain_word(word)) {
            let count = &mut usage.entry(word).or_default().in_names;
            *count = count.saturating_add(1);
        }
    }
    usage
}

fn choose_words(mut lexicon: Lexicon, usage: &BTreeMap<&str, Marks>, typos: &Typos) -> Lexicon {
    // `dont` and `thats` are widespread, and still no words.
    let contractions =
        lexicon.iter().filter(|(word, marks)| word.contains('\'') && marks.standing >= Standing::Uncommon);
    let bare: BTreeSet<String> =
        contractions.map(|(word, _)| word.replace('\'', "")).filter(|it| it.len() > 3).collect();
    let mut owners = HashMap::new();
    for (&word, used) in usage {
        let standing = match word.strip_suffix("'s").filter(|_| !lexicon.contains_key(word)) {
            Some(owner) if used.in_prose >= Marks::MAX_PACKAGES => owners.get(owner).copied(),
            Some(_) => None,
            None if lexicon.contains_key(word) => Some(lexicon[word].standing),
            None => {
                (used.in_prose.saturating_add(used.in_names) >= 3 || used.in_prose >= 2).then_some(Standing::Jargon)
            }
        };
        let Some(standing) = standing else { continue };
        owners.insert(word, standing);
        let marks = lexicon.entry(word.to_owned()).or_default();
        *marks = Marks { standing, in_prose: used.in_prose, in_names: used.in_names, ..*marks };
    }
    let is_typo = |word: &String| typos.contains_key(word) || bare.contains(word);
    lexicon.retain(|word, marks| marks.standing >= Standing::Uncommon || !is_typo(word));
    add_british_jargon(&mut lexicon);
    lexicon
}

/// No dictionary has `deserialiser`, but it is as good a word as `deserializer`.
fn add_british_jargon(lexicon: &mut Lexicon) {
    const ENDINGS: [&str; 10] =
        ["ize", "izes", "ized", "izing", "izer", "izers", "ization", "izations", "izable", "izability"];
    const MIN_STEM_LENGTH: usize = 5;
    let mut pairs = Vec::new();
    for (word, _) in lexicon.iter().filter(|(word, marks)| marks.is_suggested() && !word.contains("size")) {
        let stem = ENDINGS.iter().find_map(|ending| word.strip_suffix(ending)).filter(|it| it.len() >= MIN_STEM_LENGTH);
        pairs.extend(stem.map(|stem| (word.clone(), format!("{stem}is{}", &word[stem.len() + 2..]))));
    }
    for (both, british) in pairs {
        let marks = lexicon[&both];
        if lexicon.get(&british).is_none_or(|known| known.standing < Standing::Uncommon) {
            lexicon.insert(british, Marks { is_american: false, is_british: true, ..marks });
            lexicon.insert(both, Marks { is_american: true, is_british: true, ..marks });
        }
    }
}

fn train_words(manifest: &Manifest, texts: &[Text], lexicon: &Lexicon) -> Result<NgramModel> {
    let mut trainer = Trainer::with_vocabulary(3, lexicon.keys().map(String::as_str).chain(SYMBOLS))?;
    let standings: HashMap<&str, Standing> = lexicon.iter().map(|(word, marks)| (&**word, marks.standing)).collect();
    let mut rng = Rng::with_seed(1);
    let (mut seen, mut written) = (HashSet::new(), 0);
    for text in texts {
        let mut lines: Vec<&str> = text.sentences.lines().filter(|line| seen.insert(*line)).collect();
        rng.shuffle(&mut lines);
        let limit = if CLOUD_APIS.contains(&&*text.package) { written + CLOUD_WORDS } else { usize::MAX };
        for line in lines {
            // As the corrector does, count a possessive that the model lacks as its owner.
            let symbol = |word| if standings.contains_key(word) { word } else { str::trim_end_matches(word, "'s") };
            let symbols: Vec<&str> = line.split(' ').map(symbol).collect();
            let english = symbols.iter().filter(|word| standings.get(*word) >= Some(&Standing::Uncommon)).count();
            if written < limit && english as f32 >= MIN_ENGLISH * symbols.len() as f32 {
                written += symbols.iter().filter(|symbol| !SYMBOLS.contains(symbol)).count();
                trainer.add_sentence(symbols);
            }
        }
    }
    let path = manifest.data("pocketsphinx-en-us")?.unpacked()?.join("usr/share/pocketsphinx/model/en-us/en-us.lm.bin");
    let (sphinx, mut drawn) = (Sphinx::read(&std::fs::read(path)?)?, 0);
    while drawn < EVERYDAY_WORDS {
        let sentence = sphinx.sentence(&mut rng);
        drawn += sentence.len();
        trainer.add_sentence(sentence);
    }
    eprintln!("{written} words of text from {} packages, and {drawn} drawn from pocketsphinx", texts.len());
    Ok(trainer.train(&Pruning::new().max_bytes(WORD_MODEL_BYTES))?)
}
