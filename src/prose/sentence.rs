//! Prose, ready to be proofread.

use crate::syntax::Span;

/// A sentence, or a heading, list item or other run of words that stands alone.
#[derive(Clone, Debug)]
pub struct Sentence {
    pub source: Source,
    pub tokens: Vec<Token>,
}

/// Where a sentence is from, which says how sure a finding in it has to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A comment, docstring or document.
    Prose,
    /// A string that reads as prose.
    Quoted,
    /// The parts of one declared name.
    Name,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub span: Span,
    pub kind: TokenKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// Letters and inner apostrophes, to be checked.
    Word,
    /// A word that gives context but is never reported: a name, an acronym, a word that is quoted.
    Given,
    /// A code span, identifier, path, URL or hash.
    Code,
    Number,
    Punctuation,
}
