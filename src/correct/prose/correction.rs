//! A corrected text, and the edits that make it.

use std::ops::Range;

use super::Token;
use super::doubts::Alternative;

/// What becomes of one word. Ranges and offsets are in bytes of the text as typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// A word stays.
    Keep(Range<usize>),
    /// A word gives way to another, in the same case.
    Replace(Range<usize>, String),
    /// A word is added at this offset, after a blank.
    Insert(usize, String),
    /// A word goes, with the blanks before it.
    Delete(Range<usize>),
}

/// One reading of a text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Correction {
    /// The whole text, corrected. All but the changed words is as typed.
    pub text: String,
    /// The probability that this was meant.
    pub confidence: f32,
    /// What becomes of each word, in order.
    pub edits: Vec<Edit>,
}

impl Correction {
    /// Makes `changes`, which are in order, to `typed`. Its other `words` are kept.
    pub(super) fn new(typed: &str, words: &[Range<usize>], changes: &[Edit], confidence: f32) -> Correction {
        let (mut text, mut copied) = (String::new(), 0);
        for edit in changes {
            let (range, parts) = match edit {
                Edit::Keep(_) => continue,
                Edit::Replace(range, word) => (range.clone(), ["", word]),
                Edit::Insert(at, word) => (*at..*at, [" ", word]),
                Edit::Delete(range) => (typed[..range.start].trim_end().len().max(copied)..range.end, ["", ""]),
            };
            text.push_str(&typed[copied..range.start]);
            text.extend(parts);
            copied = range.end;
        }
        text.push_str(&typed[copied..]);
        let is_changed =
            |word: &Range<usize>| changes.binary_search_by_key(&(word.start, word.end), Edit::place).is_ok();
        let kept = words.iter().filter(|word| !is_changed(word)).cloned().map(Edit::Keep);
        let mut edits: Vec<Edit> = kept.chain(changes.iter().cloned()).collect();
        edits.sort_by_key(Edit::place);
        Correction { text, confidence, edits }
    }
}

impl Edit {
    fn place(&self) -> (usize, usize) {
        match self {
            Edit::Keep(range) | Edit::Replace(range, _) | Edit::Delete(range) => (range.start, range.end),
            Edit::Insert(at, _) => (*at, *at),
        }
    }

    /// The edits that put `alternative` in place of its tokens.
    pub(super) fn all_for(alternative: &Alternative, tokens: &[Token]) -> Vec<Edit> {
        let tokens = &tokens[alternative.tokens.clone()];
        let styled = tokens[0].restyle(&alternative.text);
        let mut words = styled.split(' ').map(str::to_owned);
        let first = words.next().filter(|word| word != tokens[0].text);
        let replaced = first.map(|word| Edit::Replace(tokens[0].range(), word));
        let inserted = words.map(|word| Edit::Insert(tokens[0].range().end, word));
        replaced.into_iter().chain(inserted).chain(tokens[1..].iter().map(|it| Edit::Delete(it.range()))).collect()
    }
}
