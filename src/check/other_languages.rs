//! Finds the prose that is not English. It is judged by the block, since a word or two is too little to go by.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::LazyLock;

use crate::classify::LanguageClassifier;
use crate::correct::{ProseModel, Sentence, Source, Token, TokenKind};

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
/// Names are judged in runs that have about so many different parts.
const NAME_PARTS_A_BLOCK: usize = 20;

/// The comments, strings and paragraphs of a text, or else its names, in order. Each is classified when it is first asked about.
pub struct Blocks<'a>(Vec<Block<'a>>);

struct Block<'a> {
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
            match blocks.last_mut() {
                Some(block) if *source == Source::Name && block.words.len() < NAME_PARTS_A_BLOCK => {
                    block.range.end = range.end;
                    let new: Vec<&str> = words.filter(|part| !block.words.contains(part)).collect();
                    block.words.extend(new);
                }
                Some(block) if text.get(block.range.end..range.start).is_some_and(is_within_block) => {
                    block.range.end = range.end;
                    block.words.extend(words);
                }
                _ => blocks.push(Block { range, words: words.collect(), verdict: OnceCell::new() }),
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
            let words = self.words.join(" ");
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

/// A run of Chinese or Japanese has no spaces, and is tokenized as code.
fn is_spoken(token: &Token) -> bool {
    token.kind.is_word() || !token.text.is_ascii()
}

/// Whether what lies between two sentences is no more than punctuation, comment marks and one line break.
fn is_within_block(gap: &str) -> bool {
    !gap.contains(|c: char| c.is_alphanumeric() || c == '"') && gap.matches('\n').count() <= 1
}

/// Whether a file's comments, or its strings, have too many unknown words to be English with slips in it.
/// This catches what comes in pieces too short to classify, such as a table of translated labels.
pub fn is_mostly_unknown<'a>(source: Source, sentences: impl Iterator<Item = &'a Sentence<'a>>) -> bool {
    const FEWEST_UNKNOWN: usize = 5;
    const ENOUGH_WORDS: usize = 500;
    let (shortest_sentence, share) = match source {
        Source::Prose => (5, 0.4),
        Source::Quoted => (1, 0.15),
        Source::Name => return false,
    };
    let tokens = sentences.filter(|it| it.tokens.len() >= shortest_sentence).flat_map(|it| &it.tokens);
    let words = Vec::from_iter(tokens.filter(|token| token.kind == TokenKind::Word));
    let sample = words.iter().step_by((words.len() / ENOUGH_WORDS).max(1));
    let (all, unknown) = sample.fold((0, 0), |(all, unknown), word| {
        (all + 1, unknown + usize::from(ProseModel::english().rarity(&word.symbol()).is_none()))
    });
    unknown >= FEWEST_UNKNOWN && unknown as f32 >= share * all as f32
}
