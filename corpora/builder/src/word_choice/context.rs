//! The `word-context` step: trains the network that tells each word of the corpus from the words it is confused with.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use anyhow::{Result, ensure};
use fastrand::Rng;
use meant::correct::{Shape, WordId};

use super::confusions::{Pair, estimate};
use super::corpus::Corpus;
use super::network::{Example, Network, Rival, Word};
use crate::manifest::Manifest;
use crate::package::write_model;

/// So many of the commonest symbols get a vector of their own.
const WORDS_WITH_VECTORS: usize = 11_000;
const EPOCHS: usize = 3;
const BATCH: usize = 256;
/// Of a word that is commoner than this, only some uses are taken in each epoch.
const MAX_UNSAMPLED_COUNT: f32 = 8_000.0;
/// How often a word of the context is seen only as its class, which is how unknown words are learned.
const WORD_DROPOUT: f32 = 0.04;
/// Manuals are edited, so they have fewer mistakes than the rates say.
const MISTAKES_LEFT: f32 = 0.4;
/// Marks a sentence's ends in the stream of words.
const BOUNDARY: u32 = u32::MAX;

/// The symbols with vectors, and then the other words that are confused.
fn vocabulary<'a>(corpus: &'a Corpus, pairs: &'a [Pair]) -> Vec<&'a str> {
    let mut words = corpus.commonest(WORDS_WITH_VECTORS);
    let mut others: BTreeSet<&str> = pairs.iter().flat_map(|pair| [&*pair.typed, &*pair.meant]).collect();
    words.iter().for_each(|word| _ = others.remove(word));
    words.extend(others);
    words
}

pub fn run(manifest: &Manifest) -> Result<()> {
    let corpus = Corpus::load(manifest)?;
    let pairs = estimate(manifest, &corpus)?;
    let spellings = vocabulary(&corpus, &pairs);
    ensure!(spellings.len() <= usize::from(WordId::MAX), "the vocabulary is too large");
    let ids: HashMap<&str, usize> = spellings.iter().copied().zip(0..).collect();
    let kept: Vec<f32> = spellings.iter().map(|it| (MAX_UNSAMPLED_COUNT / corpus.count(it)).sqrt().min(1.0)).collect();
    let rivals = rivals(&pairs, &ids, &kept);
    let (words, stream) = encode(&corpus, &spellings, &ids);
    eprintln!("{} symbols of text, {} words, {} pairs", stream.len(), spellings.len(), pairs.len());

    let mut rng = Rng::with_seed(1);
    let priors = spellings.iter().map(|word| corpus.count(word).ln()).collect();
    let mut network = Network::new(Shape::FIRST_WORD + WORDS_WITH_VECTORS, priors, &mut rng);
    for epoch in 0..EPOCHS {
        let is_taken =
            |id: usize, rng: &mut Rng| rivals.get(id).is_some_and(|it| !it.is_empty() && rng.f32() < kept[id]);
        let mut places: Vec<usize> = (0..stream.len()).filter(|&at| is_taken(stream[at] as usize, &mut rng)).collect();
        rng.shuffle(&mut places);
        let (batches, mut loss) = (places.len().div_ceil(BATCH), 0.0);
        for (done, batch) in places.chunks(BATCH).enumerate() {
            let example = |&at: &usize| {
                let id = stream[at] as usize;
                Example { window: window(&stream, at, &words, &mut rng), id, rivals: &rivals[id] }
            };
            let progress = (epoch as f32 + done as f32 / batches as f32) / EPOCHS as f32;
            loss += f64::from(network.learn(&batch.iter().map(example).collect::<Vec<_>>(), &words, progress));
        }
        eprintln!("epoch {epoch}: {} places, mean loss {:.4}", places.len(), loss / places.len() as f64);
    }
    write_model("word-context.bin", &network.to_bytes(&spellings.join(" "), &words)?)
}

/// For each word, those that it is typed for and those that are typed for it.
fn rivals(pairs: &[Pair], ids: &HashMap<&str, usize>, kept: &[f32]) -> Vec<Vec<Rival>> {
    let mut rivals = vec![BTreeMap::<usize, Rival>::new(); ids.len()];
    for pair in pairs {
        let (typed, meant) = (ids[&*pair.typed], ids[&*pair.meant]);
        let rival = |id: usize, of: usize| Rival { id, sampling: kept[of] / kept[id], mistaken: 0.0, mistakes: 0.0 };
        rivals[typed].entry(meant).or_insert(rival(meant, typed)).mistaken = MISTAKES_LEFT * pair.rate;
        rivals[meant].entry(typed).or_insert(rival(typed, meant)).mistakes = MISTAKES_LEFT * pair.rate;
    }
    rivals.into_iter().map(|it| it.into_values().collect()).collect()
}

/// The vocabulary followed by an unknown word of each class, and the corpus as positions in that.
fn encode(corpus: &Corpus, spellings: &[&str], ids: &HashMap<&str, usize>) -> (Vec<Word>, Vec<u32>) {
    let known = spellings.iter().enumerate().map(|(id, spelling)| Word {
        class: Shape::class(spelling),
        own: (id < WORDS_WITH_VECTORS).then_some(Shape::FIRST_WORD + id),
    });
    let words = known.chain((0..Shape::FIRST_WORD).map(|class| Word { class, own: None })).collect();
    let id = |symbol: &str| ids.get(symbol).copied().unwrap_or_else(|| spellings.len() + Shape::class(symbol)) as u32;
    let sentences = corpus.sentences.iter().flat_map(|sentence| sentence.split(' ').map(id).chain([BOUNDARY]));
    (words, [BOUNDARY].into_iter().chain(sentences).collect())
}

fn window(stream: &[u32], at: usize, words: &[Word], rng: &mut Rng) -> [Word; Shape::BEFORE + Shape::AFTER] {
    let mut window = [Word { class: Shape::OUTSIDE, own: None }; Shape::BEFORE + Shape::AFTER];
    let (before, after) = window.split_at_mut(Shape::BEFORE);
    let is_inside = |id: &&u32| **id != BOUNDARY;
    let backwards = before.iter_mut().rev().zip(stream[..at].iter().rev().take_while(is_inside));
    for (slot, &id) in backwards.chain(after.iter_mut().zip(stream[at + 1..].iter().take_while(is_inside))) {
        let word = words[id as usize];
        *slot = Word { own: word.own.filter(|_| rng.f32() >= WORD_DROPOUT), ..word };
    }
    window
}
