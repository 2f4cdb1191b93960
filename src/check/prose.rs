//! Findings for sentences.

use std::cell::{OnceCell, RefCell};
use std::hash::Hasher;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use super::other_languages::{Blocks, is_mostly_unknown};
use super::prose_safety::{Evidence, withhold_unproven};
use super::sound_sentences::Key;
use super::{Finding, Fix, Kind};
use crate::Language;
use crate::correct::{
    CorrectionConfig, Dialect, Fault, HierarchicalCorrector, Mistake, ProseModel, Sentence, Source, Usage, parts,
};
use crate::lexicon::TypingCosts;
use crate::resolve::{File, Project};
use crate::syntax::Span;

const DIALECTS: [Option<Dialect>; 3] = [None, Some(Dialect::American), Some(Dialect::British)];
/// The confidence at which a fix is applied without a look.
const SAFE_CONFIDENCE: f32 = 0.98;

static CORRECTORS: LazyLock<[HierarchicalCorrector; 3]> = LazyLock::new(|| {
    let config = |dialect| CorrectionConfig { dialect, ..CorrectionConfig::careful() };
    DIALECTS.map(|dialect| HierarchicalCorrector::new(ProseModel::english(), TypingCosts::shipped(), config(dialect)))
});

/// The words that one file and its project use.
pub struct OwnWords<'a> {
    pub(super) project: &'a Project,
    pub(super) text: &'a str,
    /// The facts of `text`, if it is source code.
    pub(super) file: Option<&'a File>,
    /// Whether `#` starts a comment, and so no heading, in a text that has no facts.
    pub(super) has_hash_comments: bool,
    /// By [`caseless_hash`].
    in_file: OnceCell<FxHashMap<u64, u32>>,
    dependencies: OnceCell<FxHashSet<String>>,
}

impl<'a> OwnWords<'a> {
    pub fn new(project: &'a Project, text: &'a str) -> OwnWords<'a> {
        OwnWords {
            project,
            text,
            file: None,
            has_hash_comments: false,
            in_file: OnceCell::new(),
            dependencies: OnceCell::new(),
        }
    }

    pub fn of_source(project: &'a Project, file: &'a File, text: &'a str) -> OwnWords<'a> {
        OwnWords { file: Some(file), ..OwnWords::new(project, text) }
    }

    pub fn with_hash_comments(self, has_hash_comments: bool) -> OwnWords<'a> {
        OwnWords { has_hash_comments, ..self }
    }

    /// `word` is in lower case.
    pub fn usage(&self, word: &str) -> Usage {
        Usage {
            in_file: self.in_file.get_or_init(|| self.count_words()).get(&caseless_hash(word)).copied().unwrap_or(0),
            files: self.project.files_with_word(word),
            as_identifier: self.project.occurrences(word),
            in_identifiers: self.project.names_with_part(word),
            is_dependency: self.dependencies.get_or_init(|| self.dependency_words()).contains(word),
        }
    }

    fn count_words(&self) -> FxHashMap<u64, u32> {
        let mut counts = FxHashMap::with_capacity_and_hasher(self.text.len() / 100, Default::default());
        let mut count = |word: &str| *counts.entry(caseless_hash(word)).or_default() += 1;
        let (mut start, mut has_inner_capital) = (0, false);
        for (at, byte) in self.text.bytes().chain([b' ']).enumerate() {
            if byte.is_ascii_alphabetic() {
                has_inner_capital |= byte.is_ascii_uppercase() && at > start;
                continue;
            } else if has_inner_capital {
                parts(&self.text[start..at]).for_each(&mut count);
            } else if at > start + 1 {
                count(&self.text[start..at]);
            }
            (start, has_inner_capital) = (at + 1, false);
        }
        counts
    }

    fn dependency_words(&self) -> FxHashSet<String> {
        let manifests = Language::ALL.iter().flat_map(|&language| self.project.manifests(language));
        let names = manifests.flat_map(|(_, manifest)| manifest.name.iter().chain(&manifest.dependencies));
        names.flat_map(|name| parts(name)).map(str::to_lowercase).collect()
    }
}

fn caseless_hash(word: &str) -> u64 {
    let mut hasher = FxHasher::default();
    word.bytes().for_each(|byte| hasher.write_u8(byte.to_ascii_lowercase()));
    hasher.finish()
}

pub fn check(own_words: &OwnWords, all: &[Sentence], dialect: Option<Dialect>) -> Vec<Finding> {
    let dialect = DIALECTS.iter().position(|&it| it == dialect).unwrap_or(0);
    let (text, blocks) = (own_words.text, OnceCell::new());
    let blocks = || blocks.get_or_init(|| Blocks::new(text, all));
    let mut findings = Vec::new();
    for source in [Source::Prose, Source::Quoted, Source::Name] {
        let sentences = all.iter().filter(|sentence| sentence.source == source);
        let mut mistakes = Vec::new();
        for sentence in sentences.clone() {
            let (key, grounds) = (Key::of((dialect, sentence)), RefCell::new(Vec::new()));
            if key.is_sound(|word| own_words.usage(word)) {
                continue;
            }
            let found = CORRECTORS[dialect].mistakes(sentence, &|word| {
                let usage = own_words.usage(word);
                grounds.borrow_mut().push((word.into(), usage));
                usage
            });
            if found.is_empty() {
                key.set_sound(grounds.into_inner());
            }
            let slips = found.into_iter().filter(|it| !is_abbreviation(sentence, it) && !is_placeholder(text, it));
            mistakes.extend(slips.map(|mistake| Evidence { finding: finding(mistake, text), sentence }));
        }
        mistakes.retain(|it| blocks().may_be_english_at(it.finding.span.start as usize));
        if !mistakes.is_empty() && !is_mostly_unknown(source, sentences) {
            findings.extend(mistakes);
        }
    }
    if findings.is_empty() { Vec::new() } else { withhold_unproven(findings, own_words, blocks()) }
}

/// Whether it ends in a letter that stands for an index, as `keyn` does after `key1`.
fn is_placeholder(text: &str, mistake: &Mistake) -> bool {
    const REACH: usize = 400;
    let Some(stem) = text[mistake.range.clone()].strip_suffix(['i', 'j', 'k', 'm', 'n', 'x']) else { return false };
    let around = &text.as_bytes()[mistake.range.start.saturating_sub(REACH)..text.len().min(mistake.range.end + REACH)];
    around.windows(stem.len() + 1).any(|it| it.starts_with(stem.as_bytes()) && it[stem.len()].is_ascii_digit())
}

/// Whether it is a short name that leaves letters out of one word, as `intrvl` and `kargs` do on purpose.
fn is_abbreviation(sentence: &Sentence, mistake: &Mistake) -> bool {
    const LONGEST: usize = 7;
    let length = mistake.range.len();
    sentence.source == Source::Name
        && sentence.tokens.len() == 1
        && length <= LONGEST
        && mistake.fixes[0].0.len() > length
}

fn finding(Mistake { fault, range, fixes }: Mistake, text: &str) -> Finding {
    let (typed, best) = (&text[range.clone()], &fixes[0].0);
    let (kind, message) = match fault {
        Fault::Misspelled => (Kind::Spelling, format!("`{typed}` looks misspelled. Did you mean `{best}`?")),
        Fault::OtherDialect => (Kind::Spelling, format!("`{typed}` is another dialect's spelling of `{best}`.")),
        Fault::Confused => (Kind::WordChoice, format!("`{typed}` does not fit here. Did you mean `{best}`?")),
        Fault::Doubled => (Kind::WordChoice, format!("`{best}` is doubled.")),
    };
    let span = Span { start: range.start as u32, end: range.end as u32 };
    let fixes = fixes.into_iter().map(|(text, confidence)| Fix { text, confidence, declaration: None }).collect();
    Finding::new(kind, (typed, span), message, fixes, SAFE_CONFIDENCE)
}
