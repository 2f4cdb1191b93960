//! The corrector: from sentences to doubts, to lattices, to ranked corrections.

use std::ops::Range;
use std::sync::{Arc, PoisonError, RwLock};

use rustc_hash::FxHashMap;

use super::evidence::Line;
use super::lattice::{Reading, windows};
use super::spellings::Spellings;
use super::{
    Correction, CorrectionConfig, Doubt, Edit, Fault, ProseModel, Sentence, Source, TokenKind, Usage, tokenize,
};
use crate::lexicon::EditCosts;

/// The memo of unknown words is emptied at this size.
const MAX_REMEMBERED: usize = 20_000;
/// A change with lower log odds is too unlikely for its neighbours to make it a mistake.
const MIN_REPORTED_ODDS: f32 = -3.0;
/// A shorter capitalised word that stands alone is a name more often than a slip.
const MIN_LONE_WORD_LENGTH: usize = 7;
/// So many unknown words, if they are half of a sentence, make it another language.
const MANY_UNKNOWN: usize = 4;
/// Suggestions that are this many times less likely than the first are left out.
const FAINTEST_FIX: f32 = 50.0;

/// Corrects prose at two levels: each doubtful word ∘ an edit transducer ∘ the lexicon gives a lattice, and the
/// lattice ∘ a word trigram model gives the likeliest sentences. Keeping a word as typed is always one of the paths.
///
/// It remembers the unknown words that it has met, so keep one for many texts. Threads can share it.
///
/// ```
/// use meant::correct::{CorrectionConfig, HierarchicalCorrector, ProseModel};
/// use meant::lexicon::TypingCosts;
///
/// let corrector = HierarchicalCorrector::new(ProseModel::english(), TypingCosts::shipped(), CorrectionConfig::default());
/// let best = &corrector.correct("Teh cache takes more memory then it needs.")[0];
/// assert_eq!(best.text, "The cache takes more memory than it needs.");
/// ```
pub struct HierarchicalCorrector<'a> {
    model: &'a ProseModel,
    costs: &'a (dyn EditCosts + Sync),
    pub(super) config: CorrectionConfig,
    memo: RwLock<FxHashMap<Box<str>, Arc<Spellings>>>,
}

/// A place that is likelier wrong than right.
#[derive(Clone, Debug)]
pub struct Mistake {
    pub fault: Fault,
    /// In bytes of the whole text.
    pub range: Range<usize>,
    /// Each replacement with its probability, best first. Never empty.
    pub fixes: Vec<(String, f32)>,
}

impl<'a> HierarchicalCorrector<'a> {
    /// A corrector for the language of `model`. The `costs` of slips are in nats, and a usual one is about 5.
    pub fn new(model: &'a ProseModel, costs: &'a (dyn EditCosts + Sync), config: CorrectionConfig) -> Self {
        Self { model, costs, config, memo: RwLock::default() }
    }

    /// The likeliest readings of plain text, best first: at least one, and at most
    /// [`k_best`](CorrectionConfig::k_best). The text as typed may be among them.
    pub fn correct(&self, text: &str) -> Vec<Correction> {
        let mut sentences = Vec::new();
        tokenize(text, 0, text.as_bytes(), Source::Prose, &mut sentences);
        let mut words = Vec::new();
        let mut best: Vec<(Vec<Edit>, f32)> = vec![(Vec::new(), 1.0)];
        for sentence in &mut sentences {
            for token in sentence.tokens.iter_mut().filter(|token| token.kind != TokenKind::Punctuation) {
                let is_scanned_word =
                    token.text.contains(char::is_numeric) && token.text.chars().all(char::is_alphanumeric);
                if self.config.digits_are_letters && token.kind == TokenKind::Code && is_scanned_word {
                    token.kind = TokenKind::Word;
                }
                words.push(token.range());
            }
            let line = Line::new(self.model, sentence);
            let doubts = self.doubt(&line, &|_| Usage::default());
            for readings in windows(&line, &doubts, &self.config, -self.config.beam) {
                best = self.extended(&best, &readings, sentence);
            }
        }
        best.iter().map(|(edits, confidence)| Correction::new(text, &words, edits, *confidence)).collect()
    }

    /// The best ways to follow one of `earlier` with one of `readings`.
    fn extended(
        &self,
        earlier: &[(Vec<Edit>, f32)],
        readings: &[Reading],
        sentence: &Sentence,
    ) -> Vec<(Vec<Edit>, f32)> {
        let mut pairs: Vec<_> = earlier
            .iter()
            .flat_map(|(edits, confidence)| readings.iter().map(move |it| (edits, it, confidence * it.probability)))
            .collect();
        pairs.sort_by(|a, b| b.2.total_cmp(&a.2));
        let join = |(edits, reading, confidence): (&Vec<Edit>, &Reading, f32)| {
            let added = reading.changes.iter().flat_map(|change| Edit::all_for(change.alternative, &sentence.tokens));
            (edits.iter().cloned().chain(added).collect(), confidence)
        };
        pairs.into_iter().take(self.config.k_best.max(1)).map(join).collect()
    }

    /// The mistakes in a sentence of a project, in order.
    pub(crate) fn mistakes(&self, sentence: &Sentence, usage: &dyn Fn(&str) -> Usage) -> Vec<Mistake> {
        let line = Line::new(self.model, sentence);
        let doubts = self.doubts_in_project(&line, usage);
        let mut mistakes: Vec<Mistake> = Vec::new();
        for reading in windows(&line, &doubts, &self.config, MIN_REPORTED_ODDS).iter().flatten() {
            for change in &reading.changes {
                let tokens = &sentence.tokens[change.alternative.tokens.clone()];
                let range = tokens[0].start..tokens[tokens.len() - 1].range().end;
                let at = mistakes.iter().position(|mistake| mistake.range == range).unwrap_or_else(|| {
                    mistakes.push(Mistake { fault: change.fault, range, fixes: Vec::new() });
                    mistakes.len() - 1
                });
                let (fixes, text) = (&mut mistakes[at].fixes, tokens[0].restyle(&change.alternative.text));
                match fixes.iter_mut().find(|(other, _)| *other == text) {
                    Some((_, probability)) => *probability = (*probability + reading.probability).min(1.0),
                    None => fixes.push((text, reading.probability)),
                }
            }
        }
        mistakes.retain(|mistake| mistake.fixes.iter().map(|(_, probability)| probability).sum::<f32>() > 0.5);
        for Mistake { fixes, .. } in &mut mistakes {
            fixes.sort_by(|a, b| b.1.total_cmp(&a.1));
            let faintest = fixes[0].1 / FAINTEST_FIX;
            fixes.retain(|&(_, probability)| probability >= faintest);
        }
        mistakes.sort_by_key(|mistake| mistake.range.start);
        mistakes
    }

    /// Not all that a project has in its comments and strings is English prose, and what is not is left alone.
    fn doubts_in_project(&self, line: &Line, usage: &dyn Fn(&str) -> Usage) -> Vec<Doubt> {
        let words = (0..line.tokens.len()).filter(|&at| line.tokens[at].kind == TokenKind::Word);
        let unknown = words.clone().filter(|&at| !line.marks(at).is_settled());
        let is_label = matches!(line.tokens, [it] if it.is_capitalised() && it.text.len() < MIN_LONE_WORD_LENGTH);
        let (is_foreign, is_no_sentence) = match unknown.clone().count() {
            _ if line.source == Source::Name => (false, false),
            0 => (false, false),
            1 => (false, is_label),
            count => (count >= MANY_UNKNOWN && 2 * count >= words.count(), line.is_a_list()),
        };
        if !is_foreign && !is_no_sentence {
            return self.doubt(line, usage);
        }
        // Well-known misspellings still count, unless they are a few among many words of another language.
        let sure = unknown.clone().filter(|&at| line.is_sure_misspelling(at)).count();
        if sure == 0 || is_foreign && unknown.count() - sure > sure {
            return Vec::new();
        }
        self.doubt(line, usage).into_iter().filter(|doubt| line.is_sure_misspelling(doubt.at)).collect()
    }

    /// The evidence that the builder fits the network on.
    #[cfg(feature = "internals")]
    #[doc(hidden)]
    pub fn doubts(&self, sentence: &Sentence, usage: &dyn Fn(&str) -> Usage) -> Vec<Doubt> {
        let mut doubts = self.doubts_in_project(&Line::new(self.model, sentence), usage);
        doubts.retain(|doubt| doubt.fault == Fault::Misspelled && !doubt.inputs.is_empty());
        doubts
    }

    pub(super) fn spellings(&self, typed: &str) -> Arc<Spellings> {
        if let Some(known) = self.memo.read().unwrap_or_else(PoisonError::into_inner).get(typed) {
            return known.clone();
        }
        let spellings = Arc::new(Spellings::of(typed, self.model, self.costs, &self.config));
        let mut memo = self.memo.write().unwrap_or_else(PoisonError::into_inner);
        if memo.len() >= MAX_REMEMBERED {
            memo.clear();
        }
        memo.insert(typed.into(), spellings.clone());
        spellings
    }
}

impl std::fmt::Debug for HierarchicalCorrector<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("HierarchicalCorrector").field("config", &self.config).finish_non_exhaustive()
    }
}
