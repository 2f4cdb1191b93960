//! Findings for sentences.

use std::cell::RefCell;
use std::sync::LazyLock;

use super::clean_sentences::Key;
use super::other_languages::{Blocks, keep_english};
use super::own_words::OwnWords;
use super::prose_safety::withhold_unproven;
use super::{Finding, Fix, Kind};
use crate::correct::{
    Certainty, CorrectionConfig, Dialect, Fault, HierarchicalCorrector, Misspelling, Mistake, ProseModel, Sentence,
    Source,
};
use crate::lexicon::TypingCosts;
use crate::syntax::Span;

const DIALECTS: [Option<Dialect>; 3] = [None, Some(Dialect::American), Some(Dialect::British)];
/// The confidence at which a fix is applied without a look.
const SAFE_CONFIDENCE: f32 = 0.98;

static CORRECTORS: LazyLock<[HierarchicalCorrector; 3]> = LazyLock::new(|| {
    let config = |dialect| CorrectionConfig { dialect, ..CorrectionConfig::careful() };
    DIALECTS.map(|dialect| HierarchicalCorrector::new(ProseModel::english(), TypingCosts::shipped(), config(dialect)))
});

/// A finding, and what the corrector saw.
pub struct Evidence<'a> {
    pub finding: Finding,
    pub sentence: &'a Sentence<'a>,
    /// Set if its text is a well-known misspelling.
    pub listed: Option<Certainty>,
}

pub fn check(own_words: &OwnWords, sentences: &[Sentence], dialect: Option<Dialect>) -> Vec<Finding> {
    let dialect = DIALECTS.iter().position(|&it| it == dialect).unwrap_or(0);
    let mut found = Vec::new();
    for sentence in sentences {
        for mistake in mistakes(own_words, sentence, dialect) {
            let is_deliberate = is_placeholder(own_words.text, &mistake) || is_elided(own_words.text, &mistake);
            let finding = finding(mistake, own_words.text);
            let listed = Misspelling::of(finding.word()).map(|it| it.certainty);
            let is_sure = listed >= Some(Certainty::InEnglish);
            if !is_deliberate && (is_sure || !is_abbreviation(sentence, &finding)) {
                found.push(Evidence { finding, sentence, listed });
            }
        }
    }
    if found.is_empty() {
        return Vec::new();
    }
    let blocks = Blocks::new(own_words.text, sentences);
    keep_english(&mut found, sentences, &blocks);
    withhold_unproven(found, own_words, &blocks)
}

/// `dialect` is a position in [`DIALECTS`].
fn mistakes(own_words: &OwnWords, sentence: &Sentence, dialect: usize) -> Vec<Mistake> {
    let (key, grounds) = (Key::of((dialect, sentence)), RefCell::new(Vec::new()));
    if key.is_clean(|word| own_words.usage(word)) {
        return Vec::new();
    }
    let found = CORRECTORS[dialect].mistakes(sentence, &|word| {
        let usage = own_words.usage(word);
        grounds.borrow_mut().push((word.into(), usage));
        usage
    });
    if found.is_empty() {
        key.set_clean(grounds.into_inner());
    }
    found
}

/// Whether it ends in a letter that stands for an index, as `keyn` does after `key1`.
fn is_placeholder(text: &str, mistake: &Mistake) -> bool {
    const REACH: usize = 400;
    let Some(stem) = text[mistake.range.clone()].strip_suffix(['i', 'j', 'k', 'm', 'n', 'x']) else { return false };
    let around = &text.as_bytes()[mistake.range.start.saturating_sub(REACH)..text.len().min(mistake.range.end + REACH)];
    around.windows(stem.len() + 1).any(|it| it.starts_with(stem.as_bytes()) && it[stem.len()].is_ascii_digit())
}

/// Whether an apostrophe stands for its last letter, as in `loadin'`.
fn is_elided(text: &str, mistake: &Mistake) -> bool {
    text[..mistake.range.end].ends_with("in")
        && text[mistake.range.end..].starts_with(['\'', '’'])
        && mistake.fixes[0].0.ends_with("ing")
}

/// Whether it is a short name that leaves letters out of one word, as `intrvl` and `kargs` do on purpose.
fn is_abbreviation(sentence: &Sentence, finding: &Finding) -> bool {
    const MAX_LENGTH: usize = 7;
    sentence.source == Source::Name
        && sentence.tokens.iter().filter(|token| token.kind.is_word()).count() == 1
        && finding.text.len() <= MAX_LENGTH
        && finding.fixes[0].text.len() > finding.text.len()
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
