//! The mistakes that people make in prose.

use std::collections::BTreeMap;

use fastrand::Rng;
use meant::correct::{Sentence, Token, TokenKind};

use crate::ranker::one_letter;

/// The real misspellings of each word.
pub type Misspellings = BTreeMap<String, Vec<String>>;

/// The tokens at `at` and after, as they were mistyped.
pub struct Slip {
    pub at: usize,
    /// How many tokens it takes the place of.
    pub replaced: usize,
    pub typed: Vec<String>,
}

impl Slip {
    pub fn of_one(at: usize, typed: String) -> Slip {
        Slip { at, replaced: 1, typed: vec![typed] }
    }

    /// A slip that makes a non-word of the word at `at`, most likely.
    pub fn of_spelling(sentence: &Sentence, at: usize, real: &Misspellings, rng: &mut Rng) -> Option<Slip> {
        let word = sentence.tokens[at].symbol();
        let typed = match rng.u8(..100) {
            _ if word.contains('\'') && rng.bool() => word.replace('\'', ""),
            0..=2 => {
                let next = sentence.tokens.get(at + 1).filter(|it| it.kind == TokenKind::Word && !it.is_attached)?;
                return Some(Slip { at, replaced: 2, typed: vec![format!("{word}{}", next.symbol())] });
            }
            _ if word.len() < 3 => return None,
            3 => {
                let (left, right) = word.split_at(rng.usize(1..word.len()));
                return Some(Slip { at, replaced: 1, typed: vec![left.into(), right.into()] });
            }
            4..=25 => rng.choice(real.get(&*word)?)?.clone(),
            26..=33 if word.len() > 6 => one_letter(&one_letter(&word, rng)?, rng)?,
            _ => one_letter(&word, rng)?,
        };
        (typed != word).then(|| Slip::of_one(at, typed))
    }

    /// Gives it the case of the word that it replaces.
    pub fn restyled(mut self, sentence: &Sentence) -> Slip {
        self.typed[0] = sentence.tokens[self.at].restyle(&self.typed[0]);
        self
    }

    /// The words that it replaces, in lower case.
    pub fn meant(&self, sentence: &Sentence) -> String {
        sentence.tokens[self.at..][..self.replaced].iter().map(Token::symbol).collect::<Vec<_>>().join(" ")
    }

    pub fn apply<'a>(&'a self, sentence: &Sentence<'a>) -> Sentence<'a> {
        let first = sentence.tokens[self.at];
        let token =
            |(at, text): (usize, &'a String)| Token { text, is_attached: first.is_attached && at == 0, ..first };
        let mut sentence = sentence.clone();
        sentence.tokens.splice(self.at..self.at + self.replaced, self.typed.iter().enumerate().map(token));
        sentence
    }
}
