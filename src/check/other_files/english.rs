//! Whether a listed spelling stands in English. In another language it may be a word.

use rustc_hash::FxHashSet;

use super::well_known::Site;
use crate::check::other_languages::Blocks;
use crate::correct::{Misspelling, ProseModel};
use crate::prose::{PieceKind, Reading};

/// Fewer words say nothing about a file.
const MIN_WORDS: usize = 6;
const MAX_WORDS: usize = 2000;
/// The shares of English words below which a text is foreign, and above which it has no foreign part to speak of.
const MIN_POSSIBLE_SHARE: f32 = 0.6;
const MIN_SURE_SHARE: f32 = 0.85;

pub struct English<'a> {
    blocks: Blocks<'a>,
    /// Of the different words in the file's comments, strings and values.
    share: Option<f32>,
}

impl<'a> English<'a> {
    pub fn new(reading: &Reading<'a>, text: &'a str) -> English<'a> {
        let written = reading.pieces.iter().filter(|piece| matches!(piece.kind, PieceKind::Message | PieceKind::Value));
        let runs = written.map(|piece| &piece.range).chain(&reading.prose);
        let words = runs.flat_map(|run| plain_words(&text[run.clone()])).take(MAX_WORDS);
        let share = english_share(FxHashSet::from_iter(words).into_iter(), MIN_WORDS);
        English { blocks: Blocks::new(text, &reading.sentences), share }
    }

    pub fn is_possible_at(&self, offset: usize, site: &Site) -> bool {
        let on_line = share_on_line(site);
        // An English line counts in a file of any language.
        let is_in_english = on_line.or(self.share).is_none_or(|share| share >= MIN_POSSIBLE_SHARE);
        is_in_english && self.blocks.may_be_english_at(offset)
    }

    pub fn is_sure_at(&self, offset: usize, site: &Site) -> bool {
        let shares = [share_on_line(site), self.share];
        let is_in_english = shares.iter().flatten().all(|&share| share >= MIN_SURE_SHARE) && shares != [None; 2];
        is_in_english && self.blocks.is_surely_english_at(offset)
    }

    /// Whether it is in lower case, with an English word on each side.
    pub fn surrounds(site: &Site) -> bool {
        let before = site.before.strip_suffix(' ').and_then(|it| it.rsplit([' ', '"', '\'']).next());
        let after = site.after.strip_prefix(' ').and_then(|it| it.split([' ', '"', '\'', ',', '.']).next());
        let is_plain = !site.name.contains(char::is_uppercase) && share_on_line(site).is_some();
        is_plain && [before, after].into_iter().all(|word| word.is_some_and(is_english))
    }
}

pub fn is_english(word: &str) -> bool {
    ProseModel::english().rarity(&word.to_lowercase()).is_some()
}

fn share_on_line(site: &Site) -> Option<f32> {
    english_share(plain_words(site.before).chain(plain_words(site.after)), 3)
}

/// A listed misspelling may be either, and is not counted.
fn english_share<'w>(words: impl Iterator<Item = &'w str>, min_words: usize) -> Option<f32> {
    let verdicts = words.filter(|word| Misspelling::of(word).is_none()).map(is_english);
    let (all, english) =
        verdicts.fold((0, 0), |(all, english), is_english| (all + 1, english + usize::from(is_english)));
    (all >= min_words).then(|| english as f32 / all as f32)
}

fn plain_words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split_whitespace().map(|piece| piece.trim_matches(['"', '\'', ',', '.', '!', '?', '(', ')']));
    words.filter(|word| {
        word.len() >= 3 && word.chars().all(char::is_alphabetic) && !word.chars().skip(1).any(char::is_uppercase)
    })
}
