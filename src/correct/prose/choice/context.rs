//! A small neural model of which word the words around a place call for. It sees further than trigrams do, and it
//! knows which words behave alike.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::stored::{Format, FormatError};

/// [`Weights`] in postcard's encoding.
const FORMAT: Format = Format::new(*b"wctx", 1);
/// The endings that tell most about an unknown word's part of speech, a class to a row.
const ENDINGS: [&[&str]; 9] = [
    &["'s"],
    &["tion", "sion", "ment", "ity", "ness", "nce", "ss"],
    &["able", "ible", "al", "ive", "ous", "ic"],
    &["s"],
    &["ed"],
    &["ing"],
    &["ly"],
    &["er", "or"],
    &["ize", "ise", "ate", "ify"],
];

/// A word's position in the vocabulary, which is in order of frequency.
pub type WordId = u16;

/// The sizes of the network, and which of its vectors stands for what.
pub struct Shape;

impl Shape {
    /// How many tokens it sees on each side.
    pub const BEFORE: usize = 5;
    pub const AFTER: usize = 4;
    pub const VECTOR: usize = 32;
    pub const INPUTS: usize = (Shape::BEFORE + Shape::AFTER) * Shape::VECTOR;
    pub const HIDDEN: usize = 192;
    /// The first vector stands for what lies outside the sentence. The classes follow, and then the words.
    pub const OUTSIDE: usize = 0;
    pub const FIRST_WORD: usize = 1 + 2 * (ENDINGS.len() + 1);

    /// The vector of the words that end as this one does, and likewise begin with a vowel or do not.
    pub fn class(word: &str) -> usize {
        let ends_in = |ending: &&str| word.len() > ending.len() + 1 && word.ends_with(ending);
        let ending = ENDINGS.iter().position(|endings| endings.iter().any(ends_in)).unwrap_or(ENDINGS.len());
        1 + 2 * ending + usize::from(word.starts_with(['a', 'e', 'i', 'o']))
    }

    /// The positions of the tokens that are seen from `at`, unless they would lie before the sentence.
    pub fn window(at: usize) -> impl Iterator<Item = Option<usize>> {
        let before = (1..=Shape::BEFORE).rev().map(move |back| at.checked_sub(back));
        before.chain((1..=Shape::AFTER).map(move |ahead| Some(at + ahead)))
    }
}

/// The network as it is stored. Each table is a scale, and signed bytes that it multiplies.
#[derive(Serialize, Deserialize)]
pub struct Weights<'a> {
    /// With a blank between them. The rarest have no vector of their own, and use that of their class.
    pub words: &'a str,
    pub vectors: (f32, &'a [u8]),
    /// For each word, its score whatever the context.
    pub priors: (f32, &'a [u8]),
    /// For each input, what it adds to each hidden unit.
    pub hidden: (f32, &'a [u8]),
    pub thresholds: Vec<f32>,
    /// For each hidden unit, what it adds to the expected vector.
    pub output: (f32, &'a [u8]),
}

impl Weights<'_> {
    #[cfg(feature = "internals")]
    pub fn to_bytes(&self) -> postcard::Result<Vec<u8>> {
        Ok(FORMAT.seal(&postcard::to_allocvec(self)?))
    }
}

type Vector = [f32; Shape::VECTOR];

pub struct ContextModel<'a> {
    weights: Weights<'a>,
    words: Vec<&'a str>,
    ids: FxHashMap<&'a str, WordId>,
    hidden: Vec<[f32; Shape::HIDDEN]>,
    output: Vec<Vector>,
}

impl<'a> ContextModel<'a> {
    pub fn from_bytes(file: &'a [u8]) -> Result<Self, FormatError> {
        let weights: Weights = postcard::from_bytes(FORMAT.open(file)?).map_err(|_| FormatError::Damaged)?;
        let words: Vec<&str> = weights.words.split(' ').collect();
        let (hidden, output) = (rows(weights.hidden), rows(weights.output));
        let is_whole = weights.priors.1.len() == words.len()
            && weights.vectors.1.len() >= Shape::FIRST_WORD * Shape::VECTOR
            && (hidden.len(), weights.thresholds.len(), output.len()) == (Shape::INPUTS, Shape::HIDDEN, Shape::HIDDEN);
        let ids = words.iter().copied().zip(0..=WordId::MAX).collect();
        is_whole.then_some(ContextModel { weights, words, ids, hidden, output }).ok_or(FormatError::Damaged)
    }

    pub fn words(&self) -> &[&'a str] {
        &self.words
    }

    pub fn id(&self, word: &str) -> Option<WordId> {
        self.ids.get(word).copied()
    }

    /// What the symbols around `at` call for there.
    pub(super) fn expectation(&self, symbols: &[impl AsRef<str>], at: usize) -> Vector {
        let row =
            |at: Option<usize>| at.and_then(|at| symbols.get(at)).map_or(Shape::OUTSIDE, |it| self.row(it.as_ref()));
        let inputs = Shape::window(at).flat_map(|at| self.vector(row(at)));
        let mut hidden = [0.0; Shape::HIDDEN];
        hidden.copy_from_slice(&self.weights.thresholds);
        inputs.zip(&self.hidden).for_each(|(input, weights)| add_scaled(&mut hidden, input, weights));
        let mut expected = [0.0; Shape::VECTOR];
        let active = hidden.into_iter().zip(&self.output).filter(|&(unit, _)| unit > 0.0);
        active.for_each(|(unit, weights)| add_scaled(&mut expected, unit, weights));
        expected
    }

    /// The scores of two words that are confused differ by the log odds of one against the other.
    pub(super) fn score(&self, word: WordId, expected: &Vector) -> f32 {
        let (scale, priors) = self.weights.priors;
        let vector = self.vector(self.row(self.words[usize::from(word)]));
        scaled(scale, priors[usize::from(word)]) + vector.iter().zip(expected).map(|(a, b)| a * b).sum::<f32>()
    }

    fn row(&self, word: &str) -> usize {
        let own = self.id(word).map(|id| Shape::FIRST_WORD + usize::from(id));
        own.filter(|row| *row < self.weights.vectors.1.len() / Shape::VECTOR).unwrap_or_else(|| Shape::class(word))
    }

    fn vector(&self, row: usize) -> Vector {
        let (scale, vectors) = self.weights.vectors;
        vectors.as_chunks().0[row].map(|byte| scaled(scale, byte))
    }
}

fn scaled(scale: f32, byte: u8) -> f32 {
    scale * f32::from(byte.cast_signed())
}

fn rows<const N: usize>((scale, bytes): (f32, &[u8])) -> Vec<[f32; N]> {
    bytes.as_chunks::<N>().0.iter().map(|row| row.map(|byte| scaled(scale, byte))).collect()
}

fn add_scaled<const N: usize>(sums: &mut [f32; N], scale: f32, weights: &[f32; N]) {
    sums.iter_mut().zip(weights).for_each(|(sum, weight)| *sum += scale * weight);
}
