//! A language, as the corrector knows it.

use std::borrow::Cow;
use std::sync::{LazyLock, OnceLock};

use super::choice::ChoiceModel;
use super::{Marks, Misspelling, Source, Standing, tokenize};
use crate::lexicon::WordIndex;
use crate::ngram::{END, NgramModel, START, UNKNOWN};
use crate::stored::Format;
use crate::wfst::Label;

/// Two bytes of [`Marks`] for each label of the word model.
const MARKS_FORMAT: Format = Format::new(*b"mark", 1);
const WORDS: &[u8] = include_bytes!("../../../corpora/models/english-words.bin");
const LETTERS: &[u8] = include_bytes!("../../../corpora/models/english-letters.bin");
const MARKS: &[u8] = include_bytes!("../../../corpora/models/english-marks.bin");
const INTACT: &str = "a test opens the embedded English model";

/// The words of a language, how they follow each other, and what a new word may look like.
pub struct ProseModel {
    pub(super) words: NgramModel,
    letters: NgramModel,
    marks: Cow<'static, [u8]>,
    /// Whether what is known of English holds in it: the well-known misspellings, and the rates of confusion.
    pub(super) is_english: bool,
    index: OnceLock<WordIndex>,
    choice_labels: OnceLock<Vec<Label>>,
}

impl ProseModel {
    /// General and technical English, American and British. It is part of the program, and is used in place.
    pub fn english() -> &'static ProseModel {
        static ENGLISH: LazyLock<ProseModel> = LazyLock::new(|| {
            let [words, letters] = [WORDS, LETTERS].map(|file| NgramModel::from_embedded(file).expect(INTACT));
            ProseModel::assemble(words, letters, MARKS_FORMAT.open_embedded(MARKS).expect(INTACT).into())
        });
        &ENGLISH
    }

    /// A model that accepts just the vocabulary of `words`. Train that on what [`symbols`](Self::symbols) gives.
    ///
    /// ```
    /// use meant::correct::{CorrectionConfig, HierarchicalCorrector, ProseModel};
    /// use meant::lexicon::TypingCosts;
    /// use meant::ngram::{Pruning, Trainer};
    ///
    /// let mut trainer = Trainer::new(3)?;
    /// for sentence in ProseModel::symbols("The frobnicator hums. Oil the frobnicator daily.") {
    ///     trainer.add_sentence(sentence);
    /// }
    /// let model = ProseModel::new(trainer.train(&Pruning::new())?);
    /// let corrector = HierarchicalCorrector::new(&model, TypingCosts::shipped(), CorrectionConfig::default());
    /// assert_eq!(corrector.correct("Oil the frobnciator")[0].text, "Oil the frobnicator");
    /// # Ok::<(), meant::ngram::TrainError>(())
    /// ```
    pub fn new(words: NgramModel) -> ProseModel {
        let marks = |label| match words.word(label) {
            Some(word) if word.starts_with(char::is_alphabetic) => {
                let packages = Marks::MAX_PACKAGES;
                Marks { standing: Standing::Common, in_prose: packages, in_names: packages, ..Marks::default() }
            }
            _ => Marks::default(),
        };
        let marks: Vec<u8> = (0..words.label_count()).flat_map(|label| marks(label).to_bytes()).collect();
        ProseModel {
            is_english: false,
            ..ProseModel::assemble(words, ProseModel::english().letters.clone(), marks.into())
        }
    }

    /// The sentences of plain text as a model counts them: in lower case, with one symbol for all numbers and one for
    /// all code.
    pub fn symbols(text: &str) -> Vec<Vec<Cow<'_, str>>> {
        let mut sentences = Vec::new();
        tokenize(text, 0, text.as_bytes(), Source::Prose, &mut sentences);
        sentences.iter().map(|sentence| sentence.tokens.iter().map(|token| token.symbol()).collect()).collect()
    }

    /// How rare a word is, in nats, if it is an accepted word. It must be in lower case.
    ///
    /// In English, `the` is about 5, `buffer` 8, and a word that only a dictionary has 15.
    pub fn rarity(&self, word: &str) -> Option<f32> {
        let label = self.words.label(word).filter(|&label| self.marks(label).is_suggested())?;
        Some(self.words.cost(&[], label))
    }

    /// How unlike a word of the language a text is: the mean cost of its letters, in nats.
    pub(crate) fn strangeness(&self, word: &str) -> f32 {
        self.letter_costs(word).sum::<f32>() / (word.chars().count() + 1) as f32
    }

    fn assemble(words: NgramModel, letters: NgramModel, marks: Cow<'static, [u8]>) -> ProseModel {
        ProseModel { words, letters, marks, is_english: true, index: OnceLock::new(), choice_labels: OnceLock::new() }
    }

    /// The model that the builder's files hold.
    #[cfg(feature = "internals")]
    #[doc(hidden)]
    pub fn from_files(words: Vec<u8>, letters: Vec<u8>, marks: &[u8]) -> Result<Self, crate::stored::FormatError> {
        let marks = MARKS_FORMAT.open(marks)?.to_vec();
        Ok(ProseModel::assemble(NgramModel::from_bytes(words)?, NgramModel::from_bytes(letters)?, marks.into()))
    }

    /// The file for the marks of each label.
    #[cfg(feature = "internals")]
    #[doc(hidden)]
    pub fn marks_file(marks: impl Iterator<Item = Marks>) -> Vec<u8> {
        MARKS_FORMAT.seal(&marks.flat_map(Marks::to_bytes).collect::<Vec<u8>>())
    }

    /// The label of a symbol. A possessive that the model lacks counts as its owner.
    pub(super) fn label(&self, symbol: &str) -> Label {
        self.words.label(symbol).or_else(|| self.words.label(symbol.strip_suffix("'s")?)).unwrap_or(UNKNOWN)
    }

    pub(super) fn marks(&self, label: Label) -> Marks {
        self.marks.as_chunks().0.get(label as usize).map_or(Marks::default(), |&bytes| Marks::from_bytes(bytes))
    }

    pub(super) fn misspelling(&self, word: &str) -> Option<Misspelling> {
        self.is_english.then(|| Misspelling::of(word))?
    }

    /// Whether a word is one of the few dozen that hold sentences together, such as `the`, `of` and `is`.
    pub(super) fn is_small_word(&self, label: Label) -> bool {
        const RAREST: f32 = 6.3;
        self.marks(label).standing == Standing::Common && self.words.cost(&[], label) < RAREST
    }

    /// The cost of each letter of `word`, and of its end.
    pub(super) fn letter_costs(&self, word: &str) -> impl Iterator<Item = f32> {
        let letters = word.chars().map(|letter| self.letters.label_or_unknown(letter.encode_utf8(&mut [0; 4])));
        letters.chain([END]).scan(self.letters.context(&[START]), |context, letter| {
            let cost;
            (cost, *context) = self.letters.step(*context, letter);
            Some(cost)
        })
    }

    /// The words that may be suggested, by label. It is made when the first unknown word is met.
    pub(super) fn index(&self) -> &WordIndex {
        self.index.get_or_init(|| {
            let mut index = WordIndex::new();
            self.words.for_each_word(|label, word| {
                if self.marks(label).is_suggested() {
                    index.insert(word, label);
                }
            });
            index
        })
    }

    /// Makes now what is otherwise made at its first use.
    #[cfg(feature = "app")]
    pub(crate) fn prepare(&self) {
        self.choice_labels();
        self.index();
    }

    /// The label of each word that the model of word choice has.
    pub(super) fn choice_labels(&self) -> &[Label] {
        self.choice_labels.get_or_init(|| ChoiceModel::english().labels(self))
    }
}

impl std::fmt::Debug for ProseModel {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("ProseModel").field("words", &self.words).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_embedded_files_are_whole_and_belong_together() {
        NgramModel::from_bytes(LETTERS).unwrap();
        let labels = NgramModel::from_bytes(WORDS).unwrap().label_count();
        assert_eq!(MARKS_FORMAT.open(MARKS).unwrap().len(), 2 * labels as usize);
    }
}
