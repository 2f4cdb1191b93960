use std::borrow::Cow;

use super::bits::{Reader, Writer};
use super::level::{Entries, Level};
use super::vocabulary::{START, UNKNOWN, Vocabulary};
use crate::stored::{Format, FormatError};
use crate::wfst::{EPSILON, Label};

const FORMAT: Format = Format::new(*b"gram", 1);

/// The longest n-grams that a model can have.
pub const MAX_ORDER: usize = 8;

/// A back-off language model, read in place from the bytes of its file.
///
/// Costs are in nats, `-ln P`, and are stored in one byte each. Labels belong to one model: its words are numbered in
/// sorted order, after [`UNKNOWN`], [`START`] and [`END`](super::END).
#[derive(Clone)]
pub struct NgramModel {
    file: Cow<'static, [u8]>,
    vocabulary: Vocabulary,
    levels: Vec<Level>,
}

/// As much of the words so far as one model can use. It is the model's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Context {
    /// The numbers of the contexts made of the last word, the last two, and so on.
    endings: [u32; MAX_ORDER - 1],
}

const NOT_STORED: u32 = u32::MAX;

impl Context {
    /// No words are known, not even that a sentence starts.
    pub const EMPTY: Self = Self { endings: [NOT_STORED; MAX_ORDER - 1] };
}

impl NgramModel {
    /// Checks a model's file, and keeps it.
    pub fn from_bytes(file: impl Into<Cow<'static, [u8]>>) -> Result<Self, FormatError> {
        let file = file.into();
        FORMAT.open(&file)?;
        Self::locate_sections(file)
    }

    /// Like [`from_bytes`](Self::from_bytes) without the checksum, so that it takes no time. For a file compiled into
    /// the program, which a test should pass to `from_bytes`. Damage then gives wrong costs, but no panic.
    pub fn from_embedded(file: &'static [u8]) -> Result<Self, FormatError> {
        FORMAT.open_embedded(file)?;
        Self::locate_sections(file.into())
    }

    pub(super) fn pack(words: &[&str], levels: &[Entries]) -> Self {
        let mut out = Writer::default();
        Vocabulary::write(words, &mut out);
        out.number(levels.len() as u32);
        levels.iter().for_each(|entries| Level::write(entries, &mut out));
        Self::locate_sections(FORMAT.seal(&out.0).into()).expect("the sections were just written")
    }

    fn locate_sections(file: Cow<'static, [u8]>) -> Result<Self, FormatError> {
        let mut reader = Reader { file: &file, at: Format::HEADER_LEN };
        let vocabulary = Vocabulary::read(&mut reader)?;
        let order = reader.number()? as usize;
        if !(1..=MAX_ORDER).contains(&order) {
            return Err(FormatError::Damaged);
        }
        let levels = (0..order).map(|_| Level::read(&mut reader)).collect::<Result<_, _>>()?;
        Ok(Self { file, vocabulary, levels })
    }

    /// The model's file.
    pub fn as_bytes(&self) -> &[u8] {
        &self.file
    }

    /// The length of the longest n-grams.
    pub fn order(&self) -> usize {
        self.levels.len()
    }

    /// How many n-grams are stored, of all lengths.
    pub fn ngram_count(&self) -> usize {
        self.levels.iter().map(Level::len).sum::<usize>().saturating_sub(2) // Epsilon and `START` only hold places.
    }

    /// One more than the highest label.
    pub fn label_count(&self) -> u32 {
        self.vocabulary.label_count
    }

    /// The label of `word`, if it is in the vocabulary.
    pub fn label(&self, word: &str) -> Option<Label> {
        self.vocabulary.label(&self.file, word.as_bytes())
    }

    /// The label of `word`, or [`UNKNOWN`].
    pub fn label_or_unknown(&self, word: &str) -> Label {
        self.label(word).unwrap_or(UNKNOWN)
    }

    /// The word that has this label. The reserved labels have none.
    pub fn word(&self, label: Label) -> Option<String> {
        self.vocabulary.word(&self.file, label)
    }

    /// Visits every word with its label, in order.
    pub fn for_each_word(&self, visit: impl FnMut(Label, &str)) {
        self.vocabulary.for_each_word(&self.file, visit);
    }

    /// The stored n-grams of one length: the number of the context, the last word, the cost, and the back-off cost if
    /// it is a context itself.
    pub(super) fn ngrams(&self, length: usize) -> impl Iterator<Item = (usize, Label, f32, Option<f32>)> {
        let (file, level, labels) = (&*self.file, &self.levels[length - 1], u64::from(self.label_count()));
        level.keys(file).enumerate().map(move |(at, key)| {
            let backoff = level.context(file, at).map(|context| level.backoff(file, context));
            ((key / labels) as usize, (key % labels) as Label, level.cost(file, at), backoff)
        })
    }

    /// The cost of `word` after `context`, which is given oldest first and may be of any length.
    pub fn cost(&self, context: &[Label], word: Label) -> f32 {
        self.step(self.context(context), word).0
    }

    /// The state after these words, oldest first.
    pub fn context(&self, words: &[Label]) -> Context {
        let recent = words.iter().enumerate().rev().filter(|&(_, &word)| word != EPSILON).take(self.order() - 1);
        let from = recent.last().map_or(words.len(), |(at, _)| at);
        words[from..].iter().fold(Context::EMPTY, |context, &word| self.step(context, word).1)
    }

    /// The cost of `word` in `context`, and the context after it.
    ///
    /// A label past the vocabulary counts as [`UNKNOWN`], so callers may number their own words from
    /// [`label_count`](Self::label_count) on. [`START`] costs infinitely much, and epsilon changes nothing.
    pub fn step(&self, context: Context, word: Label) -> (f32, Context) {
        if word == EPSILON {
            return (0.0, context);
        }
        let file = &*self.file;
        let word = if word < self.label_count() { word } else { UNKNOWN };
        let mut next = Context::EMPTY;
        // Every label is a unigram, so that its key is its index.
        let mut cost = self.levels[0].cost(file, word as usize);
        next.endings[0] = self.levels[0].context(file, word as usize).unwrap_or(NOT_STORED);
        for (length, ending) in (1..self.order()).zip(context.endings).filter(|&(_, ending)| ending != NOT_STORED) {
            let level = &self.levels[length];
            match level.find(file, u64::from(ending) * u64::from(self.label_count()) + u64::from(word)) {
                Some(ngram) => {
                    cost = level.cost(file, ngram);
                    if let Some(slot) = next.endings.get_mut(length) {
                        *slot = level.context(file, ngram).unwrap_or(NOT_STORED);
                    }
                }
                None => cost += self.levels[length - 1].backoff(file, ending),
            }
        }
        // Rounding can take a near certainty below zero, which a search must never see.
        (if word == START { f32::INFINITY } else { cost.max(0.0) }, next)
    }
}

impl std::fmt::Debug for NgramModel {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("NgramModel")
            .field("order", &self.order())
            .field("labels", &self.label_count())
            .field("ngrams", &self.ngram_count())
            .field("bytes", &self.file.len())
            .finish()
    }
}
