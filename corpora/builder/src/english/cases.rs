//! The doubts that the corrector has about a `tuning` package, as it is and with slips planted.

use fastrand::Rng;
use meant::correct::{Doubt, HierarchicalCorrector, Misspelling, Sentence, Source, Token, TokenKind, Usage};
use meant::internals::{FileFacts, Name, OwnWords, declared_names, sentences};

use super::slips::{Misspellings, Slip};
use crate::network::Choice;
use crate::package::Package;

/// No package gives more than about this many lines, so that none of them dominates.
const MAX_LINES: usize = 25_000;
/// The chance of a slip in each word of prose, and in each part of a name.
const PROSE_RATE: f32 = 0.025;
const NAME_RATE: f32 = 0.08;
/// Capitalised words inside sentences are few, and get more slips so that there is enough to learn from.
const CAPITALISED_RATE: f32 = 0.06;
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
    pub misspellings: &'a Misspellings,
}

impl Collector<'_> {
    /// How many lines were read, and their cases.
    pub fn collect(&self, package: &Package, seed: u64) -> (usize, Vec<Case>) {
        let project = package.project(&package.files);
        let files = package.files.iter().step_by(package.lines().div_ceil(MAX_LINES).max(1));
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
                let in_file = uses_of_name(sentence, &file.text, &file.facts);
                for (at, token) in sentence.tokens.iter().enumerate() {
                    let rate = match (token.kind, sentence.source) {
                        (TokenKind::Word, Source::Name) => NAME_RATE,
                        (TokenKind::Word, _) => PROSE_RATE,
                        (TokenKind::Given, _) if token.is_title_case() => CAPITALISED_RATE,
                        _ => continue,
                    };
                    if rng.f32() < rate
                        && (self.is_word)(&token.symbol())
                        && let Some(slip) = Slip::of_spelling(sentence, at, self.misspellings, &mut rng)
                    {
                        cases.extend(self.planted(&slip.restyled(sentence), sentence, in_file, &usage, &mut rng));
                    }
                }
            }
        }
        (files.iter().map(|(file, _)| file.text.lines().count()).sum(), cases)
    }

    fn own(&self, doubt: Doubt, sentence: &Sentence) -> Option<Case> {
        match Misspelling::of(&sentence.tokens[doubt.at].symbol()) {
            // It may have been meant, or has no sure answer.
            Some(listed) if !listed.is_sure() || listed.fixes.len() != 1 => None,
            Some(listed) => case(Origin::RealTypo, doubt, Some(&listed.fixes[0]), sentence),
            None => case(Origin::Clean, doubt, None, sentence),
        }
    }

    /// `in_file` is how often the file has the sentence: more than once only if it is a name.
    fn planted(
        &self,
        slip: &Slip,
        clean: &Sentence,
        in_file: u32,
        usage: &dyn Fn(&str) -> Usage,
        rng: &mut Rng,
    ) -> Option<Case> {
        let (meant, mut at) = (slip.meant(clean), slip.at);
        let typed: Vec<String> = slip.typed.iter().map(|word| word.to_lowercase()).collect();
        let mut sentence = slip.apply(clean);
        let is_misspelling = typed.len() == 1
            && !(self.is_word)(&typed[0])
            && clean.source == Source::Prose
            && clean.tokens[at].kind == TokenKind::Word;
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
        // A misspelled name is misspelled wherever it is used, though few that are used often stay so.
        let copies = in_file.min(rng.choice([1, 2, 3, 4, 6, 10])?) as i32;
        let usage = |word: &str| {
            let is_typed = typed.iter().any(|it| it == word);
            let holds_meant = meant.split(' ').any(|it| word.split(' ').any(|half| half == it));
            let step = copies * i32::from(is_typed) - in_file as i32 * i32::from(holds_meant);
            shifted(if is_alone { Usage::default() } else { usage(word) }, step, clean)
        };
        let doubts = self.corrector.doubts(&sentence, &usage).into_iter();
        let mut doubts = doubts.filter(|doubt| (at..at + typed.len()).contains(&doubt.at));
        case(Origin::Planted, doubts.next()?, Some(&meant), &sentence)
    }
}

/// How often a file has the name that `sentence` spells, or 1 if it is no name.
fn uses_of_name(sentence: &Sentence, text: &str, facts: &FileFacts) -> u32 {
    if sentence.source != Source::Name {
        return 1;
    }
    let is_part = |c: char| c.is_alphanumeric() || "_$#".contains(c);
    let rest = &text[text[..sentence.tokens[0].start].trim_end_matches(is_part).len()..];
    let name = rest.split(|c| !is_part(c)).next().unwrap_or(rest);
    facts.words.counts.get(&Name::from(name)).copied().unwrap_or(1)
}

/// The usage of a word after some uses of it are added or taken away.
fn shifted(mut usage: Usage, uses: i32, sentence: &Sentence) -> Usage {
    let (was_in_file, step) = (usage.in_file > 0, uses.signum());
    usage.in_file = usage.in_file.saturating_add_signed(uses);
    if sentence.source == Source::Name && sentence.tokens.iter().filter(|token| token.kind.is_word()).count() == 1 {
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
