//! What the sentence and the project say about a word.

use std::borrow::Cow;
use std::ops::Range;

use super::doubts::Alternative;
use super::features::WordFeatures;
use super::formation::stems;
use super::priors::Prior;
use super::{Marks, ProseModel, Sentence, Source, Standing, Token, TokenKind, WordFeature};
use crate::correct::code::parts;
use crate::ngram::{Context, END, START};
use crate::wfst::Label;

/// How many words after a change a trigram model sees differently.
pub(super) const REACH: usize = 2;

/// How a project uses a word. The place that is being checked is counted too.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Usage {
    /// How often this file has it, in code or prose. Of two words with a blank between them, only this is known.
    pub in_file: u32,
    /// How many files have it in prose.
    pub files: u32,
    /// How often it is a whole identifier.
    pub as_identifier: u32,
    /// How many identifiers it is part of.
    pub in_identifiers: u32,
    /// It names the project, one of its packages, a dependency, or a module that this file imports.
    pub is_dependency: bool,
}

impl Usage {
    /// Whether the project has made the word its own.
    pub(super) fn is_established(self, source: Source) -> bool {
        const MANY: u32 = 5;
        self.files >= MANY || self.in_identifiers >= MANY || source != Source::Name && self.as_identifier > 1
    }

    pub(super) fn of_typed(word: &str, source: Source, usage: &dyn Fn(&str) -> Usage, features: &mut WordFeatures) {
        let typed = usage(word);
        features.count(WordFeature::TypedInFile, typed.in_file.saturating_sub(1));
        features.flag(WordFeature::TypedOnceInFile, typed.in_file <= 1);
        features.count(WordFeature::TypedInFiles, typed.files.saturating_sub(u32::from(source == Source::Prose)));
        features.count(WordFeature::TypedIsIdentifier, typed.as_identifier);
        features.count(
            WordFeature::TypedInIdentifiers,
            typed.in_identifiers.saturating_sub(u32::from(source == Source::Name)),
        );
        features.flag(WordFeature::TypedIsDependency, typed.is_dependency);
        features
            .count(WordFeature::StemInProject, stems(word).map(|stem| usage(&stem).in_identifiers).max().unwrap_or(0));
    }

    pub(super) fn of_alternative(self, features: &mut WordFeatures) {
        features.count(WordFeature::InFile, self.in_file);
        features.count(WordFeature::InFiles, self.files);
        features.count(WordFeature::InIdentifiers, self.in_identifiers);
    }
}

/// A sentence in the labels of a model.
pub(super) struct Line<'a> {
    pub model: &'a ProseModel,
    pub source: Source,
    pub tokens: &'a [Token<'a>],
    pub symbols: Vec<Cow<'a, str>>,
    /// [`START`], a label for each token, and [`END`].
    labels: Vec<Label>,
}

impl<'a> Line<'a> {
    pub fn new(model: &'a ProseModel, sentence: &'a Sentence<'a>) -> Line<'a> {
        let symbols: Vec<_> = sentence.tokens.iter().map(Token::symbol).collect();
        let labels = [START].into_iter().chain(symbols.iter().map(|it| model.label(it))).chain([END]).collect();
        Line { model, source: sentence.source, tokens: &sentence.tokens, symbols, labels }
    }

    /// The label of a token, or [`END`] just after the last.
    pub fn label(&self, at: usize) -> Label {
        self.labels[at + 1]
    }

    pub fn labels_before(&self, at: usize) -> &[Label] {
        &self.labels[..=at]
    }

    pub fn marks(&self, at: usize) -> Marks {
        self.model.marks(self.label(at))
    }

    /// A word, parted from its possessive ending.
    pub fn stem(&self, at: usize) -> (&str, &str) {
        let word = &*self.symbols[at];
        word.strip_suffix("'s").map_or((word, ""), |stem| (stem, "'s"))
    }

    /// Whether the token at `left` and the next are words to check, with only blanks between them.
    pub fn are_apart(&self, left: usize) -> bool {
        let is_free = |token: &Token| token.kind == TokenKind::Word && !token.is_attached;
        let follows_freely = self.tokens.get(left + 2).is_none_or(|next| !next.is_attached || next.text.len() == 1);
        self.source != Source::Name
            && follows_freely
            && matches!(&self.tokens[left..], [first, second, ..] if is_free(first) && is_free(second))
    }

    /// Whether a word is one of a person's names: it is capitalised, and so is a rare word beside it.
    pub fn is_in_full_name(&self, at: usize) -> bool {
        let is_rare_name = |at: usize| {
            self.tokens.get(at).is_some_and(|it| it.kind.is_word() && it.is_title_case())
                && !self.marks(at).is_settled()
                && self.marks(at).in_names < Marks::MAX_PACKAGES
        };
        let is_initial = |at: usize| self.tokens.get(at).is_some_and(|it| it.is_capitalised() && it.text.len() == 1);
        let follows_name = at.checked_sub(1).is_some_and(|it| is_rare_name(it) || it > 0 && is_initial(it));
        self.source != Source::Name && self.tokens[at].is_title_case() && (follows_name || is_rare_name(at + 1))
    }

    /// Whether an unknown word is taken for a name: a capitalised one that some list has, or in an
    /// identifier a plural, a part that most packages have, or a short one after a letter, as in `aget`.
    pub fn is_a_name(&self, at: usize) -> bool {
        let is_settled = |word: &str| self.model.marks(self.model.label(word)).is_settled();
        match self.source {
            Source::Name => {
                let is_common_part =
                    |word: &str| self.model.marks(self.model.label(word)).in_names == Marks::MAX_PACKAGES;
                let is_prefixed = self.symbols[at].len() == 4
                    && self.symbols[at].get(1..).is_some_and(|rest| is_settled(rest) && is_common_part(rest));
                is_common_part(&self.symbols[at])
                    || is_prefixed
                    || self.symbols[at].strip_suffix('s').is_some_and(is_settled)
            }
            _ => self.tokens[at].is_capitalised() && self.marks(at).standing >= Standing::Term,
        }
    }

    /// How often the file has `word` beside a neighbour of the token at `at`.
    pub fn pairs_in_file(&self, at: usize, word: &str, usage: &dyn Fn(&str) -> Usage) -> u32 {
        let neighbour = |at: usize| self.tokens.get(at).filter(|it| it.kind.is_word()).map(|_| &self.symbols[at]);
        let before = at.checked_sub(1).and_then(neighbour).map(|before| format!("{before} {word}"));
        let after = neighbour(at + 1).map(|after| format!("{word} {after}"));
        before.into_iter().chain(after).map(|pair| usage(&pair).in_file).sum()
    }

    /// Whether it is a long run of words with hardly a small one among them: keywords, or another language.
    pub fn is_a_list(&self) -> bool {
        const LONG: usize = 8;
        let words = || (0..self.tokens.len()).filter(|&at| self.tokens[at].kind == TokenKind::Word);
        let count = words().count();
        count >= LONG && words().filter(|&at| self.model.is_small_word(self.label(at))).count() * 12 < count
    }

    /// The first word of the token at `at`, if it is one that is read aloud as it is spelled.
    pub fn spoken(&self, at: usize) -> Option<String> {
        let token = self.tokens.get(at)?;
        let first = parts(token.text.trim_start_matches(['[', '`'])).next()?;
        let starts_token = token.text.trim_start_matches(['[', '`']).starts_with(first);
        let word = first.to_lowercase();
        let is_word = self.model.marks(self.model.label(&word)).standing >= Standing::Uncommon;
        let is_plain = token.kind == TokenKind::Word || is_word && first.contains(char::is_lowercase);
        (starts_token && is_plain).then_some(word)
    }

    /// What the word model knows just before a token.
    pub fn context(&self, at: usize) -> Context {
        self.model.words.context(self.labels_before(at))
    }

    /// The costs of `words` in `context`, and of those from the token at `next` on that can tell.
    pub fn steps<'s>(
        &'s self,
        context: Context,
        words: &'s [Label],
        next: usize,
    ) -> impl Iterator<Item = f32> + use<'s, 'a> {
        let after = self.labels[next + 1..].iter().take(REACH);
        words.iter().chain(after).scan(context, |context, &word| {
            let cost;
            (cost, *context) = self.model.words.step(*context, word);
            Some(cost)
        })
    }

    /// The cost of `words` in place of `tokens`, of the next word, and of the one after that.
    fn costs(&self, tokens: Range<usize>, words: &[Label]) -> [f32; 3] {
        let mut steps = self.steps(self.context(tokens.start), words, tokens.end);
        [steps.by_ref().take(words.len()).sum(), steps.next().unwrap_or(0.0), steps.next().unwrap_or(0.0)]
    }

    fn rarity(&self, label: Label) -> f32 {
        if label == START { 0.0 } else { self.model.words.cost(&[], label) }
    }

    pub fn alternative(
        &self,
        tokens: Range<usize>,
        text: String,
        labels: &[Label],
        slip_cost: f32,
        mut features: WordFeatures,
    ) -> Alternative {
        let as_typed = self.costs(tokens.clone(), &self.labels[tokens.start + 1..=tokens.end]);
        let costs = self.costs(tokens.clone(), labels);
        let gain = as_typed.iter().sum::<f32>() - costs.iter().sum::<f32>();
        features.cost(WordFeature::Gain, 2.0 * gain);
        [WordFeature::Cost, WordFeature::NextCost, WordFeature::LaterCost]
            .into_iter()
            .zip(costs)
            .for_each(|(it, cost)| features.cost(it, cost));
        features.cost(WordFeature::Rarity, labels.iter().map(|&label| self.rarity(label)).sum());
        let marks = self.model.marks(labels[0]);
        features.count(WordFeature::InProse, marks.in_prose);
        features.count(WordFeature::InNames, marks.in_names);
        features.flag(WordFeature::Common, marks.standing == Standing::Common);
        features.flag(WordFeature::OnNoList, marks.standing < Standing::Uncommon);
        Alternative {
            tokens,
            text,
            labels: labels.to_vec(),
            slip_cost,
            gain,
            inputs: features.0,
            odds: None,
            listed: None,
            prior: Prior::default(),
        }
    }

    pub fn surroundings(&self, at: usize) -> WordFeatures {
        let (before, after) = (at.checked_sub(1), Some(at + 1).filter(|&next| next < self.tokens.len()));
        let is = |at: Option<usize>, kind| at.is_some_and(|at| self.tokens[at].kind == kind);
        let is_stranger =
            |at: Option<usize>| at.is_some_and(|at| self.tokens[at].kind.is_word() && !self.marks(at).is_settled());
        let mut features = WordFeatures::default();
        features.flag(WordFeature::InString, self.source == Source::Quoted);
        features.count(WordFeature::SentenceLength, self.tokens.len().min(12) as u32);
        features.flag(WordFeature::Alone, self.tokens.len() == 1);
        features.flag(WordFeature::First, before.is_none());
        features.flag(WordFeature::Last, after.is_none());
        features.flag(WordFeature::AfterCode, is(before, TokenKind::Code) || is(before, TokenKind::Number));
        features.flag(WordFeature::BeforeCode, is(after, TokenKind::Code) || is(after, TokenKind::Number));
        features.flag(WordFeature::AfterStranger, is_stranger(before));
        features.flag(WordFeature::BeforeStranger, is_stranger(after));
        features.flag(WordFeature::BeforeGiven, is(after, TokenKind::Given) || is(after, TokenKind::Verbatim));
        features.flag(WordFeature::AfterPunctuation, is(before, TokenKind::Punctuation));
        features.flag(WordFeature::BeforePunctuation, is(after, TokenKind::Punctuation));
        features.flag(WordFeature::BeforeCapital, after.is_some_and(|next| self.tokens[next].is_capitalised()));
        features.flag(WordFeature::Capitalised, self.tokens[at].is_capitalised());
        features.flag(WordFeature::Shouted, !self.tokens[at].text.contains(char::is_lowercase));
        let is_attached = |at: Option<usize>| at.is_some_and(|at| self.tokens[at].is_attached);
        features.flag(
            WordFeature::Attached,
            is_attached(Some(at)) && !is(before, TokenKind::Punctuation) || is_attached(after),
        );
        let short = self.tokens.iter().filter(|token| token.kind.is_word() && token.text.len() <= 2).count();
        features.weigh(WordFeature::ShortShare, 2.0 * short as f32 / self.tokens.len() as f32);
        let code = self.tokens.iter().filter(|token| token.kind == TokenKind::Code).count();
        features.weigh(WordFeature::CodeShare, 2.0 * code as f32 / self.tokens.len() as f32);
        let costs = self.costs(at..at + 1, &[self.label(at)]);
        let in_context = [WordFeature::TypedCost, WordFeature::TypedNextCost, WordFeature::TypedLaterCost];
        in_context.into_iter().zip(costs).for_each(|(feature, cost)| features.cost(feature, cost));
        let alone = [WordFeature::PreviousRarity, WordFeature::TypedRarity, WordFeature::NextRarity];
        alone
            .into_iter()
            .zip(&self.labels[at..])
            .for_each(|(feature, &label)| features.cost(feature, self.rarity(label)));
        features
    }
}
