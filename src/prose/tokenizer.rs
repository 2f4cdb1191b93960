//! Splits a draft into sentences, and decides which of their pieces are words.

use std::ops::Range;

use super::draft::{BREAK, CODE, Draft};
use super::{Sentence, Source, Token, TokenKind};
use crate::syntax::Span;

const OPENERS: &[char] = &['(', '"', '\'', '“', '‘', '*', '['];
const CLOSERS: &[char] = &[')', '"', '\'', '”', '’', '*', ']', '.', ',', ';', ':', '!', '?'];
const QUOTES: &[char] = &['"', '\'', '“', '‘', '”', '’', '*', '[', ']'];
const ABBREVIATIONS: &[&str] = &["e.g", "i.e", "etc", "vs", "cf", "resp", "approx", "eg", "ie"];
/// Longer runs of letters are data.
const LONGEST_WORD: usize = 30;
/// A run-on text is cut after this many tokens, which bounds the work on one sentence.
const LONGEST_SENTENCE: usize = 120;
/// The shorter halves of compounds are prefixes and abbreviations.
const SHORTEST_CHECKED_HALF: usize = 6;

struct Tokenizer<'a> {
    text: &'a str,
    source: Source,
    tokens: Vec<Token>,
    sentences: &'a mut Vec<Sentence>,
}

pub fn tokenize(text: &str, draft: &Draft, source: Source, sentences: &mut Vec<Sentence>) {
    let mut tokenizer = Tokenizer { text, source, tokens: Vec::new(), sentences };
    let mut at = draft.start;
    let is_separator = |byte: &u8| byte.is_ascii_whitespace() || *byte == BREAK;
    for piece in draft.bytes.split_inclusive(is_separator) {
        let last = piece[piece.len() - 1];
        let body = if is_separator(&last) { &piece[..piece.len() - 1] } else { piece };
        if !body.is_empty() {
            tokenizer.piece(at..at + body.len(), body);
        }
        if last == BREAK || tokenizer.tokens.len() >= LONGEST_SENTENCE {
            tokenizer.end_sentence();
        }
        at += piece.len();
    }
    tokenizer.end_sentence();
}

impl Tokenizer<'_> {
    fn push(&mut self, range: Range<usize>, kind: TokenKind) {
        self.tokens.push(Token { span: Span { start: range.start as u32, end: range.end as u32 }, kind });
    }

    fn push_punctuation(&mut self, start: usize, marks: &str) {
        for (at, mark) in marks.char_indices().filter(|(_, mark)| !QUOTES.contains(mark)) {
            self.push(start + at..start + at + mark.len_utf8(), TokenKind::Punctuation);
        }
    }

    /// One run of bytes between blanks.
    fn piece(&mut self, range: Range<usize>, painted: &[u8]) {
        let Ok(piece) = std::str::from_utf8(painted) else { return self.push(range, TokenKind::Code) };
        let opened = piece.trim_start_matches(OPENERS);
        let core = opened.trim_end_matches(CLOSERS);
        let (before, after) = (&piece[..piece.len() - opened.len()], &opened[core.len()..]);
        let start = range.start + before.len();
        self.push_punctuation(range.start, before);
        if core == "sic" {
            let mentioned = self.tokens.iter_mut().rev().find(|token| token.kind == TokenKind::Word);
            mentioned.into_iter().for_each(|token| token.kind = TokenKind::Given);
        }
        if !core.is_empty() {
            // A word in quotes of its own is mentioned rather than used, and may be misspelled on purpose.
            self.core(start, core, before.contains(QUOTES) && after.contains(QUOTES) && !before.contains("**"));
        }
        let is_abbreviation = ABBREVIATIONS.iter().any(|it| it.eq_ignore_ascii_case(core));
        let after = if is_abbreviation { after.trim_start_matches('.') } else { after };
        self.push_punctuation(range.end - after.len(), after);
        if after.contains(['.', '!', '?']) {
            self.end_sentence();
        }
    }

    fn core(&mut self, start: usize, core: &str, is_mentioned: bool) {
        let range = start..start + core.len();
        let is_word = |text: &str| {
            let is_inner = |c: char| c.is_alphabetic() || c == '\'' || c == '’';
            text.len() <= LONGEST_WORD && text.starts_with(char::is_alphabetic) && text.chars().all(is_inner)
        };
        if core.as_bytes().contains(&CODE) {
            self.push(range, TokenKind::Code);
        } else if is_word(core) {
            let kind = self.kind_of_word(core);
            self.push(range, if is_mentioned && kind == TokenKind::Word { TokenKind::Given } else { kind });
        } else if core.contains('-') && core.split('-').all(is_word) && !is_mentioned {
            let mut at = start;
            for half in core.split('-') {
                let is_checked =
                    half.len() >= SHORTEST_CHECKED_HALF && half.bytes().all(|byte| byte.is_ascii_lowercase());
                self.push(at..at + half.len(), if is_checked { TokenKind::Word } else { TokenKind::Given });
                at += half.len() + 1;
            }
        } else if core.chars().all(|c| c.is_numeric() || ".,%".contains(c)) {
            self.push(range, TokenKind::Number);
        } else if core.chars().all(|c| "-–—".contains(c)) {
            self.push(range, TokenKind::Punctuation);
        } else {
            self.push(range, TokenKind::Code);
        }
    }

    fn kind_of_word(&mut self, word: &str) -> TokenKind {
        let is_english = word.chars().all(|c| c.is_ascii() || c == '’');
        let has_inner_capital = word.chars().skip(1).any(char::is_uppercase);
        let starts_sentence = self.tokens.iter().all(|token| token.kind == TokenKind::Punctuation)
            || self.tokens.last().is_some_and(|last| &self.text[last.span.range()] == ":");
        if has_inner_capital {
            let is_acronym = !word.trim_end_matches("'s").trim_end_matches('s').contains(char::is_lowercase);
            return if is_acronym { TokenKind::Given } else { TokenKind::Code };
        }
        if word.starts_with(char::is_uppercase) && !starts_sentence {
            // Two capitalised words in a row are someone's name.
            if let [first] = &mut self.tokens[..]
                && first.kind == TokenKind::Word
                && self.text[first.span.range()].starts_with(char::is_uppercase)
            {
                first.kind = TokenKind::Given;
            }
            return TokenKind::Given;
        }
        if is_english { TokenKind::Word } else { TokenKind::Given }
    }

    fn end_sentence(&mut self) {
        if self.tokens.iter().any(|token| token.kind == TokenKind::Word) {
            self.sentences.push(Sentence { source: self.source, tokens: self.tokens.clone() });
        }
        self.tokens.clear();
    }
}
