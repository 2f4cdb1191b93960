//! The doubts that the corrector has about a `tuning` package, as it is and with slips planted.

use fastrand::Rng;
use meant::correct::{Doubt, Fault, HierarchicalCorrector, Sentence, Source, Token, TokenKind, Usage};
use meant::internals::{OwnWords, declared_names, sentences};

use super::slips::{Misspellings, Slip};
use crate::network::Choice;
use crate::package::Package;
use crate::typos::Typos;

/// No package gives more than about this many lines, so that none of them dominates.
const MOST_LINES: usize = 25_000;
/// The chance of each sort of slip, for each word.
const MISSPELLING_RATE: f32 = 0.035;
/// The share of misspellings that get no sentence around them, and that get more misspellings beside them.
const ALONE: f32 = 0.04;
const CROWDED: f32 = 0.04;
/// Slips are planted far more densely than people make them.
const CLEAN_WEIGHT: f32 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The package's own text, taken to be right.
    Clean,
    /// The package's own text, and a listed misspelling.
    RealTypo,
    Planted,
}

pub struct Case {
    pub origin: Origin,
    pub choice: Choice,
    /// The typed word, the alternatives and the sentence, to be read.
    pub typed: String,
    pub texts: Vec<String>,
    pub sentence: String,
}

pub struct Collector<'a> {
    pub corrector: &'a HierarchicalCorrector<'a>,
    pub is_word: &'a (dyn Fn(&str) -> bool + Sync),
    pub typos: &'a Typos,
    pub misspellings: &'a Misspellings,
}

impl Collector<'_> {
    /// How many lines were read, and their cases.
    pub fn collect(&self, package: &Package, seed: u64) -> (usize, Vec<Case>) {
        let project = package.project(&package.files);
        let files = package.files.iter().step_by(package.lines().div_ceil(MOST_LINES).max(1));
        let files: Vec<_> = files
            .filter_map(|file| {
                let mut all = sentences(&file.facts, &file.text);
                all.extend(declared_names(project.own_file(&file.path)?, &file.text));
                Some((file, all))
            })
            .collect();

        let (mut rng, mut cases) = (Rng::with_seed(seed), Vec::new());
        for (file, all) in &files {
            let own_words = OwnWords::new(&project, &file.text);
            let usage = |word: &str| own_words.usage(word);
            for sentence in all {
                cases.extend(
                    self.corrector.doubts(sentence, &usage).into_iter().filter_map(|it| self.own(it, sentence)),
                );
                for (at, token) in sentence.tokens.iter().enumerate().filter(|(_, it)| it.kind == TokenKind::Word) {
                    let slip = if rng.f32() < MISSPELLING_RATE && (self.is_word)(&token.symbol()) {
                        Slip::of_spelling(sentence, at, self.misspellings, &mut rng)
                    } else {
                        None
                    };
                    cases.extend(
                        slip.and_then(|slip| self.planted(&slip.restyled(sentence), sentence, &usage, &mut rng)),
                    );
                }
            }
        }
        (files.iter().map(|(file, _)| file.text.lines().count()).sum(), cases)
    }

    fn own(&self, doubt: Doubt, sentence: &Sentence) -> Option<Case> {
        let typed = sentence.tokens[doubt.at].symbol();
        let mut texts = doubt.alternatives.iter().map(|it| &it.text);
        let contraction = texts.find(|it| it.ends_with("n't") && it.replace('\'', "") == typed).cloned();
        if contraction.is_some() {
            return case(Origin::RealTypo, doubt, contraction.as_deref(), sentence);
        }
        match self.typos.get(&*typed).filter(|_| doubt.fault == Fault::Misspelled) {
            // A short one is as often an abbreviation, and one with several corrections has no sure answer.
            Some(meant) if typed.len() < 5 || meant.len() != 1 => None,
            Some(meant) => case(Origin::RealTypo, doubt, Some(&meant[0]), sentence),
            None => case(Origin::Clean, doubt, None, sentence),
        }
    }

    fn planted(&self, slip: &Slip, clean: &Sentence, usage: &dyn Fn(&str) -> Usage, rng: &mut Rng) -> Option<Case> {
        let (meant, mut at) = (slip.meant(clean), slip.at);
        let typed: Vec<String> = slip.typed.iter().map(|word| word.to_lowercase()).collect();
        let mut sentence = slip.apply(clean);
        let is_misspelling = typed.len() == 1 && !(self.is_word)(&typed[0]) && clean.source == Source::Prose;
        let others: Vec<Slip>;
        if is_misspelling && rng.f32() < ALONE {
            sentence.tokens = vec![Token { is_attached: false, ..sentence.tokens[std::mem::take(&mut at)] }];
        } else if is_misspelling && rng.f32() < CROWDED {
            let words =
                (0..sentence.tokens.len()).filter(|&it| it != at && sentence.tokens[it].kind == TokenKind::Word);
            others = words
                .filter_map(|it| {
                    (rng.u8(..3) == 0).then(|| Slip::of_spelling(&sentence, it, self.misspellings, rng))?
                })
                .filter(|other| other.replaced == 1 && other.typed.len() == 1)
                .collect();
            sentence = others.iter().fold(sentence, |sentence, other| other.apply(&sentence));
        }
        // The project as it would be with the slip in it. Without a sentence, there is no project either.
        let is_alone = sentence.tokens.len() < clean.tokens.len() - 1;
        // A misspelled name is misspelled wherever it is used.
        let uses = if clean.source == Source::Name { rng.choice([1, 2, 2, 2, 3, 3, 4, 6])? } else { 1 };
        let usage = |word: &str| {
            let step = i32::from(typed.iter().any(|it| it == word)) - i32::from(meant.split(' ').any(|it| it == word));
            shifted(if is_alone { Usage::default() } else { usage(word) }, step * uses, clean)
        };
        let doubts = self.corrector.doubts(&sentence, &usage).into_iter();
        let mut doubts = doubts.filter(|doubt| (at..at + typed.len()).contains(&doubt.at));
        case(Origin::Planted, doubts.next()?, Some(&meant), &sentence)
    }
}

/// The usage of a word after some uses of it are added or taken away.
fn shifted(mut usage: Usage, uses: i32, sentence: &Sentence) -> Usage {
    let (was_in_file, step) = (usage.in_file > 0, uses.signum());
    usage.in_file = usage.in_file.saturating_add_signed(uses);
    if sentence.source == Source::Name && sentence.tokens.len() == 1 {
        usage.as_identifier = usage.as_identifier.saturating_add_signed(uses);
    }
    match sentence.source {
        Source::Prose if was_in_file != (usage.in_file > 0) => usage.files = usage.files.saturating_add_signed(step),
        Source::Name => usage.in_identifiers = usage.in_identifiers.saturating_add_signed(step),
        _ => {}
    }
    usage
}

/// Nothing can be learned from a slip whose fix is not among the alternatives.
fn case(origin: Origin, doubt: Doubt, meant: Option<&str>, sentence: &Sentence) -> Option<Case> {
    let (texts, alternatives): (Vec<String>, _) = doubt.alternatives.into_iter().map(|it| (it.text, it.inputs)).unzip();
    let answer = match meant {
        Some(meant) => Some(texts.iter().position(|text| text == meant)?),
        None => None,
    };
    let weight = if origin == Origin::Planted { 1.0 } else { CLEAN_WEIGHT };
    let near = sentence.tokens.iter().skip(doubt.at.saturating_sub(5)).take(11);
    Some(Case {
        origin,
        choice: Choice { shared: doubt.inputs, alternatives, answer, weight },
        typed: sentence.tokens[doubt.at].text.to_owned(),
        texts,
        sentence: near.map(|token| token.text).collect::<Vec<_>>().join(" "),
    })
}
