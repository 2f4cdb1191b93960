//! The suspects in a `tuning` package, as it is and with confusions planted at their real rates.

use std::collections::{HashMap, HashSet};
use std::fs;

use anyhow::Result;
use fastrand::Rng;
use meant::Language;
use meant::correct::{ChoiceModel, ProseModel, Sentence, Suspect, Token, TokenKind, Usage};
use meant::internals::{OwnWords, TextFormat, sentences, sentences_of_document};

use super::confusions::Pair;
use crate::manifest::Source;
use crate::package::{Analysed, Package};

/// No package gives more than about this many lines, so that none of them dominates.
const MAX_LINES: usize = 25_000;
/// Mistakes are planted so many times more densely than people make them, and weigh as much less.
const DENSITY: f32 = 15.0;
/// How often a word is doubled is assumed: a short one at this rate, and a long one at a tenth of it.
const DOUBLING_RATE: f32 = 1.5e-4;
const MAX_SHORT_WORD: usize = 4;
/// How many tokens on each side are shown with a case.
const SHOWN: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// The package's own text, which is right far more often than not.
    Own,
    /// The fix of a planted mistake, which stands for so many real ones.
    Fix(f32),
    /// Another alternative to a planted mistake.
    WrongFix(f32),
}

pub struct Case {
    pub origin: Origin,
    pub typed: String,
    pub suspect: Suspect,
    /// The words around it, with the typed one in brackets. Only a package's own text has this.
    pub excerpt: String,
}

/// What the packages give together.
#[derive(Default)]
pub struct Sample {
    pub lines: usize,
    /// How many real mistakes the planted ones stand for, whether or not they became suspects.
    pub planted: f32,
    pub cases: Vec<Case>,
}

pub struct Collector<'a> {
    model: &'a ChoiceModel<'a>,
    labels: Vec<u32>,
    by_meant: HashMap<&'a str, Vec<&'a Pair>>,
}

impl<'a> Collector<'a> {
    pub fn new(model: &'a ChoiceModel<'a>, pairs: &'a [Pair]) -> Self {
        let mut by_meant = HashMap::<&str, Vec<&Pair>>::new();
        pairs.iter().for_each(|pair| by_meant.entry(&pair.meant).or_default().push(pair));
        Collector { model, labels: model.labels(ProseModel::english()), by_meant }
    }

    pub fn collect(&self, source: &Source, language: Language, seed: u64) -> Result<Sample> {
        let (root, files) = (source.unpacked()?, source.files(language)?);
        let lines: usize = files.iter().map(|file| file.text.lines().count()).sum();
        let files = files.into_iter().step_by(lines.div_ceil(MAX_LINES).max(1));
        let files = files.filter_map(|file| Analysed::new(language, root.join(file.path), file.text)).collect();
        let readme = fs::read_to_string(root.join("README.md")).unwrap_or_default();
        let package = Package { name: source.name.clone(), language, root, files };
        let project = package.project(&package.files);
        let code = package.files.iter().map(|file| (&file.text, sentences(&file.facts, &file.text)));

        let (mut sample, mut rng, mut seen) = (Sample::default(), Rng::with_seed(seed), HashSet::new());
        for (text, sentences) in code.chain([(&readme, sentences_of_document(TextFormat::Markdown, &readme))]) {
            sample.lines += text.lines().count();
            let own_words = OwnWords::new(&project, text);
            let usage = |word: &str| own_words.usage(word);
            for sentence in
                sentences.iter().filter(|it| seen.insert(Vec::from_iter(it.tokens.iter().map(|it| it.text))))
            {
                let own = self.suspects(sentence, None, &usage).into_iter();
                sample.cases.extend(own.map(|suspect| case(Origin::Own, suspect, sentence)));
                for at in (0..sentence.tokens.len()).filter(|&at| sentence.tokens[at].kind == TokenKind::Word) {
                    self.plant_at(sentence, at, &usage, &mut rng, &mut sample);
                }
            }
        }
        Ok(sample)
    }

    fn suspects(&self, sentence: &Sentence, only: Option<usize>, usage: &dyn Fn(&str) -> Usage) -> Vec<Suspect> {
        self.model.suspects_in((ProseModel::english(), &self.labels), sentence, only, usage)
    }

    /// Makes each mistake that the word at `at` invites, or more likely does not.
    fn plant_at(&self, clean: &Sentence, at: usize, usage: &dyn Fn(&str) -> Usage, rng: &mut Rng, sample: &mut Sample) {
        let (token, meant) = (clean.tokens[at], clean.tokens[at].symbol());
        let confusions = self.by_meant.get(&*meant).into_iter().flatten().map(|pair| (Some(&*pair.typed), pair.rate));
        let doubling_rate = if meant.len() <= MAX_SHORT_WORD { DOUBLING_RATE } else { DOUBLING_RATE / 10.0 };
        for (confused, rate) in confusions.chain([(None, doubling_rate)]) {
            let chance = (DENSITY * rate).min(1.0);
            if rng.f32() >= chance {
                continue;
            }
            let typed = confused.unwrap_or(&meant);
            let (styled, mut sentence) = (token.restyle(typed), clean.clone());
            match confused {
                Some(_) => sentence.tokens[at].text = &styled,
                None => sentence.tokens.insert(at + 1, Token { text: &meant, is_attached: false, ..token }),
            }
            let usage = |word: &str| Usage { in_file: usage(word).in_file + u32::from(word == typed), ..usage(word) };
            let weight = rate / chance;
            sample.planted += weight;
            for suspect in self.suspects(&sentence, Some(at), &usage) {
                let origin = if suspect.meant == meant { Origin::Fix(weight) } else { Origin::WrongFix(weight) };
                sample.cases.push(case(origin, suspect, &sentence));
            }
        }
    }
}

fn case(origin: Origin, suspect: Suspect, sentence: &Sentence) -> Case {
    let at = suspect.tokens.start;
    let shown = sentence.tokens.iter().enumerate().take(at + SHOWN + 1).skip(at.saturating_sub(SHOWN));
    let words = shown.filter(|_| origin == Origin::Own).map(|(other, token)| {
        let text = token.text.replace(char::is_whitespace, " ");
        if other == at { format!("[{text}]") } else { text }
    });
    let excerpt = words.collect::<Vec<_>>().join(" ");
    Case { origin, typed: sentence.tokens[at].symbol().into(), suspect, excerpt }
}
