//! Prose, ready to be proofread.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::ops::Range;

/// A sentence, or a heading, list item or other run of words that stands alone.
#[derive(Clone, Debug)]
pub struct Sentence<'a> {
    pub source: Source,
    pub tokens: Vec<Token<'a>>,
}

/// Its place in the text is left out.
impl Hash for Sentence<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.source.hash(state);
        self.tokens.iter().for_each(|token| (token.text, token.kind, token.is_attached).hash(state));
    }
}

/// Where a sentence is from, which says how sure a finding in it has to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    /// A comment, docstring or document.
    Prose,
    /// A string that reads as prose.
    Quoted,
    /// The parts of one declared name.
    Name,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub text: &'a str,
    /// Its offset in the whole text.
    pub start: usize,
    pub kind: TokenKind,
    /// A hyphen, quote or bracket lies between it and the token before.
    pub is_attached: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenKind {
    /// Letters and inner apostrophes, to be checked.
    Word,
    /// A word that gives context, and that no dictionary need have: a name, an acronym, half of a compound. It takes
    /// strong evidence to doubt it.
    Given,
    /// A word that is never reported: one that is quoted, or cut short.
    Verbatim,
    /// A code span, identifier, path, URL or hash.
    Code,
    Number,
    Punctuation,
}

impl TokenKind {
    /// Whether it is a word of any sort, checked or not.
    pub fn is_word(self) -> bool {
        matches!(self, TokenKind::Word | TokenKind::Given | TokenKind::Verbatim)
    }
}

impl<'a> Token<'a> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn is_capitalised(&self) -> bool {
        self.text.starts_with(char::is_uppercase)
    }

    /// Whether its first letter is its only capital, of several letters.
    pub fn is_title_case(&self) -> bool {
        self.is_capitalised() && self.text.len() > 1 && !self.text.chars().skip(1).any(char::is_uppercase)
    }

    /// What the word model knows it as.
    pub fn symbol(&self) -> Cow<'a, str> {
        match (self.kind, self.text) {
            (TokenKind::Code, _) => "<code>".into(),
            (TokenKind::Number, _) => "<number>".into(),
            (TokenKind::Punctuation, "(" | ")" | "," | ":" | ";") => self.text.into(),
            (TokenKind::Punctuation, _) => "-".into(),
            (_, word) if word.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'\'') => word.into(),
            // A string has to escape its apostrophes.
            (_, word) if word.ends_with("\\'t") => word.to_lowercase().replace('\\', "").into(),
            (_, word) if word.is_ascii() => word.to_ascii_lowercase().into(),
            (_, word) => word.to_lowercase().replace('’', "'").into(),
        }
    }

    /// `word`, which is in lower case, written as this token is.
    pub fn restyle(&self, word: &str) -> String {
        restyle(self.text, word)
    }
}

/// `word`, which is in lower case, written as `typed` is.
pub(super) fn restyle(typed: &str, word: &str) -> String {
    let apostrophe = ["’", "\\'"].into_iter().find(|it| typed.contains(it)).unwrap_or("'");
    let word = word.replace('\'', apostrophe);
    let is_shouted = typed.len() > 1 && !typed.contains(char::is_lowercase);
    let is_pronoun = word.split(['\'', '’', ' ']).next() == Some("i");
    match word.chars().next() {
        _ if is_shouted => word.to_uppercase(),
        Some(first) if typed.starts_with(char::is_uppercase) || is_pronoun => {
            first.to_uppercase().chain(word.chars().skip(1)).collect()
        }
        _ => word,
    }
}
