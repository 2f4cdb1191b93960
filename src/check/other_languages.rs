//! Finds the prose that is not English. It is judged by the block, since a word or two is too little to go by.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::ops::Range;
use std::sync::LazyLock;

use super::prose::Evidence;
use crate::classify::LanguageClassifier;
use crate::correct::{Certainty, Misspelling, ProseModel, Sentence, Source, Token, TokenKind};

static SPOKEN: LazyLock<LanguageClassifier> = LazyLock::new(LanguageClassifier::spoken);

/// A block is foreign on its own evidence if its words take so many bytes, and English is no likelier than this.
/// Jargon and typos make English look unlikely too, so the bar is high.
const ENOUGH_BYTES: usize = 24;
const RULED_OUT: f32 = 0.001;
/// Jargon often looks like no language that has a model, so that verdict takes a longer block.
const ENOUGH_BYTES_IF_UNNAMED: usize = 60;
const CLEARLY_ENGLISH: f32 = 0.99;
/// A block that could be either goes the way of so many blocks on each side.
const NEIGHBOURS: usize = 8;
/// Shorter strings are often codes, which say nothing of the language of the longer ones.
const MIN_LONG_STRING: usize = 4;
/// Names are judged in runs that have about so many different parts.
const NAME_PARTS_A_BLOCK: usize = 20;

/// The comments, strings and paragraphs of a text, or else its names, in order. Each is classified when it is first asked about.
pub struct Blocks<'a>(Vec<Block<'a>>);

struct Block<'a> {
    source: Source,
    range: Range<usize>,
    words: Vec<&'a str>,
    verdict: OnceCell<Verdict>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    English,
    Foreign,
    Unclear,
}

impl<'a> Blocks<'a> {
    pub fn new(text: &str, sentences: &[Sentence<'a>]) -> Blocks<'a> {
        let mut blocks: Vec<Block> = Vec::new();
        for Sentence { tokens, source } in sentences {
            let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else { continue };
            let words = tokens.iter().filter(|token| is_spoken(token));
            let (range, words) = (first.start..last.range().end, words.map(|token| token.text));
            match blocks.last_mut().filter(|block| block.source == *source) {
                Some(block) if *source == Source::Name && block.words.len() < NAME_PARTS_A_BLOCK => {
                    block.range.end = range.end;
                    let new: Vec<&str> = words.filter(|part| !block.words.contains(part)).collect();
                    block.words.extend(new);
                }
                Some(block)
                    if text.get(block.range.end..range.start).is_some_and(|gap| is_within_block(gap, *source)) =>
                {
                    block.range.end = range.end;
                    block.words.extend(words);
                }
                _ => blocks.push(Block { source: *source, range, words: words.collect(), verdict: OnceCell::new() }),
            }
        }
        blocks.sort_by_key(|block| block.range.start);
        Blocks(blocks)
    }

    pub fn may_be_english_at(&self, offset: usize) -> bool {
        self.is_english_at(offset, |english, foreign| 2 * foreign <= english)
    }

    pub fn is_surely_english_at(&self, offset: usize) -> bool {
        self.is_english_at(offset, |_, foreign| foreign == 0)
    }

    /// Whether the block at `offset` leans to English with no help from `word`.
    fn is_english_without(&self, offset: usize, word: &str) -> bool {
        const MIN_CONFIDENCE: f32 = 0.2;
        const MIN_WORDS: usize = 3;
        const MAX_WORDS: usize = 60;
        let Some(block) = self.0.get(self.0.partition_point(|block| block.range.end <= offset)) else { return false };
        let others = block.words.iter().take(MAX_WORDS).filter(|other| !other.eq_ignore_ascii_case(word));
        let others = Vec::from_iter(others.map(|word| corrected(word)));
        others.len() >= MIN_WORDS && SPOKEN.classify(&others.join(" ")).confidence_in("en") >= MIN_CONFIDENCE
    }

    fn is_among_english(&self, offset: usize) -> bool {
        self.is_english_at(offset, |english, foreign| english > 1 && foreign == 0)
    }

    /// If the block there is unclear, `by_neighbours` decides from how many around it are English and foreign.
    fn is_english_at(&self, offset: usize, by_neighbours: fn(usize, usize) -> bool) -> bool {
        let at = self.0.partition_point(|block| block.range.end <= offset);
        match self.0.get(at).filter(|block| block.range.contains(&offset)).map(Block::verdict) {
            None | Some(Verdict::English) => true,
            Some(Verdict::Foreign) => false,
            Some(Verdict::Unclear) => {
                let around = &self.0[at.saturating_sub(NEIGHBOURS)..self.0.len().min(at + NEIGHBOURS + 1)];
                let count = |verdict| around.iter().filter(|block| block.verdict() == verdict).count();
                by_neighbours(count(Verdict::English), count(Verdict::Foreign))
            }
        }
    }
}

impl Block<'_> {
    fn verdict(&self) -> Verdict {
        *self.verdict.get_or_init(|| {
            let words = Vec::from_iter(self.words.iter().map(|word| corrected(word))).join(" ");
            let detection = SPOKEN.classify(&words);
            let enough = if detection.language.is_some() { ENOUGH_BYTES } else { ENOUGH_BYTES_IF_UNNAMED };
            match detection.language {
                Some("en") if detection.confidence >= CLEARLY_ENGLISH => Verdict::English,
                _ if words.len() >= enough && detection.confidence_in("en") < RULED_OUT => Verdict::Foreign,
                _ => Verdict::Unclear,
            }
        })
    }
}

/// A word, or its fix if it is a misspelling in every language. Such a word speaks for English, not against it.
fn corrected(word: &str) -> Cow<'_, str> {
    let listed = Misspelling::of(word).filter(|it| it.certainty == Certainty::Anywhere);
    listed.and_then(|it| it.fixes.into_iter().next()).map_or(word.into(), Cow::Owned)
}

fn is_known(token: &Token) -> bool {
    let is_listed = |word: &str| Misspelling::of(word).is_some_and(|it| it.certainty == Certainty::Anywhere);
    ProseModel::english().rarity(token.symbol().trim_end_matches("'s")).is_some() || is_listed(token.text)
}

/// Whether it is a short word that English seldom has, as `du` and `un` are. The model knows nearly every such word.
fn is_odd_particle(token: &Token) -> bool {
    const MAX_RARITY: f32 = 9.0;
    token.text.len() <= 3 && ProseModel::english().rarity(&token.symbol()).is_none_or(|rarity| rarity > MAX_RARITY)
}

/// Names and acronyms count neither way.
fn is_mostly_known<'a>(words: impl Iterator<Item = &'a Token<'a>> + Clone) -> bool {
    const KNOWN_FOR_EACH_UNKNOWN: usize = 3;
    let plain = words.filter(|word| !word.is_capitalised() || word.kind == TokenKind::Word);
    let known = plain.clone().filter(|word| is_known(word)).count();
    known >= KNOWN_FOR_EACH_UNKNOWN * (plain.count() - known)
}

/// Drops the findings whose text may be another language. `all` are the sentences of their file.
pub fn keep_english(found: &mut Vec<Evidence>, all: &[Sentence], blocks: &Blocks) {
    let verdicts: [OnceCell<bool>; 3] = Default::default();
    let is_among_unknown = |sentence: &Sentence| match (sentence.source, sentence.tokens.len()) {
        (Source::Name, _) => false,
        (Source::Prose, _) => *verdicts[0].get_or_init(|| is_mostly_unknown(all, Source::Prose, 5, 0.4)),
        (Source::Quoted, MIN_LONG_STRING..) => {
            *verdicts[1].get_or_init(|| is_mostly_unknown(all, Source::Quoted, MIN_LONG_STRING, 0.15))
        }
        (Source::Quoted, _) => *verdicts[2].get_or_init(|| is_mostly_unknown(all, Source::Quoted, 2, 0.12)),
    };
    // One word of another language among English names is a slip. Several show that the names are in that language.
    let mut foreign_parts =
        found.iter().filter(|it| it.sentence.source == Source::Name && it.listed == Some(Certainty::InEnglish));
    let has_foreign_names = foreign_parts.next().is_some_and(|first| {
        let stem = |it: &Evidence| it.finding.text.to_lowercase().trim_end_matches(['e', 's']).to_owned();
        foreign_parts.any(|other| stem(other) != stem(first))
    });
    found.retain(|Evidence { finding, sentence, listed }| {
        let at = finding.span.start as usize;
        let others = || sentence.tokens.iter().filter(|token| token.start != at && is_spoken(token));
        let may_be_english = || {
            // Translations stand among the English strings that they translate, and are too short to classify.
            let is_english = match sentence.source {
                Source::Quoted => is_mostly_known(others()) && blocks.is_surely_english_at(at),
                _ => blocks.may_be_english_at(at),
            };
            is_english && !is_among_unknown(sentence)
        };
        let is_among_known = || others().next().is_some() && others().all(is_known);
        let is_in_english_file = || sentence.source == Source::Name || blocks.is_among_english(at);
        match listed {
            Some(Certainty::Anywhere) => {
                is_among_known() || blocks.may_be_english_at(at) && !is_among_unknown(sentence)
            }
            _ if has_foreign_names => false,
            Some(Certainty::InEnglish) => {
                may_be_english()
                    && (is_among_known() && !others().any(is_odd_particle) && is_in_english_file()
                        || blocks.is_english_without(at, &finding.text))
            }
            Some(Certainty::InSentence) | None => may_be_english(),
        }
    });
}

/// A run of Chinese or Japanese has no spaces, and is tokenized as code.
fn is_spoken(token: &Token) -> bool {
    token.kind.is_word() || !token.text.is_ascii()
}

/// Whether what lies between two sentences is no more than punctuation, comment marks and one line break.
fn is_within_block(gap: &str, source: Source) -> bool {
    let ends_string = |c: char| c == '"' || source == Source::Quoted && matches!(c, '\'' | '`');
    !gap.contains(|c: char| c.is_alphanumeric() || ends_string(c)) && gap.matches('\n').count() <= 1
}

/// Whether a file's comments, or its strings, have too many unknown words to be English with slips in it.
/// This catches what comes in pieces too short to classify, such as a table of translated labels.
fn is_mostly_unknown(all: &[Sentence], source: Source, min_tokens: usize, share: f32) -> bool {
    const MIN_UNKNOWN: usize = 5;
    const ENOUGH_WORDS: usize = 500;
    let tokens = all.iter().filter(|it| it.source == source && it.tokens.len() >= min_tokens).flat_map(|it| &it.tokens);
    let words = Vec::from_iter(
        tokens.filter(|token| token.kind == TokenKind::Word || token.kind.is_word() && !token.text.is_ascii()),
    );
    let sample = words.iter().step_by((words.len() / ENOUGH_WORDS).max(1));
    let (count, unknown) = (sample.len(), sample.filter(|word| !is_known(word)).count());
    unknown >= MIN_UNKNOWN && unknown as f32 >= share * count as f32
}
