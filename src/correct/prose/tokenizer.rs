//! Splits text into sentences, and decides which of their pieces are words.

use std::borrow::Cow;
use std::ops::Range;

use super::{Certainty, Misspelling, Sentence, Source, Token, TokenKind};

/// Paints what stands in a sentence as one thing: a code span or a link's target.
pub const CODE: u8 = 1;
/// Paints what no sentence runs across.
pub const BREAK: u8 = 2;

const OPENERS: &[char] = &['(', '"', '\'', '“', '‘', '*', '['];
const CLOSERS: &[char] = &[')', '"', '\'', '”', '’', '*', ']', '.', ',', ';', ':', '!', '?'];
const QUOTES: &[char] = &['"', '\'', '“', '‘', '”', '’', '*', '[', ']'];
const STOPS: &[char] = &['.', '!', '?'];
/// Marks that may join words with no blank, as in `and/or`, `this—that` and `_stress_`.
const JOINERS: &[char] = &['/', '-', '–', '—', '…', '.', ',', ';', ':', '(', ')', '!', '?'];
const ABBREVIATIONS: &[&str] = &["e.g", "i.e", "etc", "vs", "cf", "resp", "approx", "eg", "ie"];
/// Longer runs of letters are data.
const MAX_WORD_LENGTH: usize = 30;
/// A run-on text is cut after this many tokens, which bounds the work on one sentence.
const MAX_SENTENCE_LENGTH: usize = 120;
/// The shorter halves of compounds are prefixes and abbreviations.
const MIN_CHECKED_HALF_LENGTH: usize = 6;

struct Tokenizer<'a, 's> {
    text: &'a str,
    source: Source,
    tokens: Vec<Token<'a>>,
    /// Whether the next token is [attached](Token::is_attached).
    attaches: bool,
    /// Whether a star has opened an emphasis in this sentence.
    is_emphasised: bool,
    sentences: &'s mut Vec<Sentence<'a>>,
}

/// Adds the sentences in `painted`: a copy of `text` from `start` on, in which whole characters may have been
/// overwritten with blanks, [`CODE`] or [`BREAK`].
pub fn tokenize<'a>(text: &'a str, start: usize, painted: &[u8], source: Source, sentences: &mut Vec<Sentence<'a>>) {
    let mut tokenizer =
        Tokenizer { text, source, tokens: Vec::new(), attaches: false, is_emphasised: false, sentences };
    let painted = with_plain_blanks(painted);
    let mut at = start;
    let is_separator = |byte: &u8| byte.is_ascii_whitespace() || *byte == BREAK;
    for piece in painted.split_inclusive(is_separator) {
        let last = piece[piece.len() - 1];
        let body = if is_separator(&last) { &piece[..piece.len() - 1] } else { piece };
        if !body.is_empty() {
            tokenizer.piece(at..at + body.len(), body);
        }
        if last == BREAK || tokenizer.tokens.len() >= MAX_SENTENCE_LENGTH {
            tokenizer.end_sentence();
        }
        at += piece.len();
    }
    tokenizer.end_sentence();
}

/// Overwrites no-break and other Unicode spaces with ASCII blanks, byte for byte.
fn with_plain_blanks(painted: &[u8]) -> Cow<'_, [u8]> {
    let mut plain = Cow::Borrowed(painted);
    if painted.is_ascii() {
        return plain;
    }
    let mut start = 0;
    for chunk in painted.utf8_chunks() {
        let is_space = |c: char| !c.is_ascii() && c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}');
        for (at, space) in chunk.valid().match_indices(is_space) {
            plain.to_mut()[start + at..][..space.len()].fill(b' ');
        }
        start += chunk.valid().len() + chunk.invalid().len();
    }
    plain
}

/// Whether a piece is a few words with marks between them, rather than a path or a call, and one is a sure misspelling.
fn hides_misspelling(piece: &str) -> bool {
    let piece = piece.strip_prefix('_').and_then(|it| it.strip_suffix('_')).unwrap_or(piece);
    let is_misspelled = |part: &str| {
        part.bytes().skip(1).all(|byte| byte.is_ascii_lowercase())
            && Misspelling::of(part).is_some_and(|it| it.certainty == Certainty::Anywhere)
    };
    let is_code = || {
        // A stop with no blank after it starts a sentence only before a capital.
        let has_member = piece.replace("...", "").split('.').skip(1).any(|rest| !rest.starts_with(char::is_uppercase));
        let is_call = piece.contains('(') && !piece.ends_with("(s");
        has_member || is_call || piece.matches('/').count() > 1 || piece.contains("::") || piece.ends_with('/')
    };
    piece.starts_with(char::is_alphanumeric)
        && piece.chars().all(|c| c.is_alphanumeric() || c == '\'' || JOINERS.contains(&c))
        && !is_code()
        && piece.split(JOINERS).any(is_misspelled)
}

impl Tokenizer<'_, '_> {
    fn push(&mut self, range: Range<usize>, kind: TokenKind) {
        let is_attached = std::mem::take(&mut self.attaches);
        let start = range.start;
        self.tokens.extend(self.text.get(range).map(|text| Token { text, start, kind, is_attached }));
    }

    fn push_punctuation(&mut self, start: usize, marks: &str) {
        for (at, mark) in marks.char_indices().filter(|(_, mark)| !QUOTES.contains(mark) && !STOPS.contains(mark)) {
            self.push(start + at..start + at + mark.len_utf8(), TokenKind::Punctuation);
        }
        self.attaches |= !marks.is_empty();
    }

    /// One run of bytes between blanks.
    fn piece(&mut self, range: Range<usize>, painted: &[u8]) {
        if painted.len() <= MAX_WORD_LENGTH && painted.iter().all(u8::is_ascii_lowercase) && painted != b"sic" {
            // Markdown paints over the backslash of an escaped star.
            let is_stem = self.text.as_bytes().get(range.end..).is_some_and(|rest| rest.starts_with(b"\\*"));
            return self.push(range, if is_stem { TokenKind::Verbatim } else { TokenKind::Word });
        }
        let Ok(piece) = std::str::from_utf8(painted) else { return self.push(range, TokenKind::Code) };
        let opened = piece.trim_start_matches(OPENERS);
        let core = opened.trim_end_matches(CLOSERS);
        let (before, after) = (&piece[..piece.len() - opened.len()], &opened[core.len()..]);
        let start = range.start + before.len();
        self.push_punctuation(range.start, before);
        if core == "sic" {
            let mentioned = self.tokens.iter_mut().rev().find(|token| token.kind.is_word());
            mentioned.into_iter().for_each(|token| token.kind = TokenKind::Verbatim);
        }
        if !core.is_empty() {
            // A word in quotes of its own is mentioned rather than used, and may be misspelled on purpose.
            let is_mentioned = before.contains(QUOTES) && after.contains(QUOTES) && !before.contains("**");
            // A star that closes no emphasis makes a glob, and its stem need be no word.
            self.is_emphasised |= before.contains('*');
            let is_stem = after.starts_with('*') && !std::mem::take(&mut self.is_emphasised);
            self.core(start, core, is_mentioned || is_stem);
        }
        // `Jan T. Sott`: a capital between names is an initial.
        let follows_name = self.tokens.iter().rev().nth(1).is_some_and(Token::is_capitalised);
        let is_initial = follows_name && core.len() == 1 && core.starts_with(char::is_uppercase);
        let is_abbreviation = is_initial || ABBREVIATIONS.iter().any(|it| it.eq_ignore_ascii_case(core));
        let after = if is_abbreviation { after.trim_start_matches('.') } else { after };
        self.push_punctuation(range.end - after.len(), after);
        if after.contains(STOPS) {
            self.end_sentence();
        }
    }

    fn core(&mut self, start: usize, core: &str, is_mentioned: bool) {
        let range = start..start + core.len();
        let is_word = |text: &str| {
            let is_inner = |c: char| c.is_alphabetic() || c == '\'' || c == '’';
            text.len() <= MAX_WORD_LENGTH && text.starts_with(char::is_alphabetic) && text.chars().all(is_inner)
        };
        if core.as_bytes().contains(&CODE) {
            self.push(range, TokenKind::Code);
        } else if is_word(core)
            || self.source == Source::Quoted && core.ends_with("n\\'t") && is_word(&core[..core.len() - 3])
        {
            let kind = self.kind_of_word(core);
            self.push(range, if is_mentioned && kind.is_word() { TokenKind::Verbatim } else { kind });
        } else if core.contains('-') && core.split('-').all(is_word) && !is_mentioned {
            let mut at = start;
            for half in core.split('-') {
                let is_checked =
                    half.len() >= MIN_CHECKED_HALF_LENGTH && half.bytes().all(|byte| byte.is_ascii_lowercase());
                self.attaches |= at > start;
                self.push(at..at + half.len(), if is_checked { TokenKind::Word } else { TokenKind::Given });
                at += half.len() + 1;
            }
        } else if core.chars().all(|c| c.is_numeric() || ".,%".contains(c)) {
            self.push(range, TokenKind::Number);
        } else if core.chars().all(|c| "-–—".contains(c)) {
            self.push(range, TokenKind::Punctuation);
        } else if !is_mentioned && hides_misspelling(core) {
            for part in core.trim_matches('_').split(JOINERS).filter(|part| !part.is_empty()) {
                let at = start + (part.as_ptr() as usize - core.as_ptr() as usize);
                self.attaches |= at > start;
                self.push(at..at + part.len(), if is_word(part) { TokenKind::Given } else { TokenKind::Code });
            }
        } else {
            self.push(range, TokenKind::Code);
        }
    }

    fn kind_of_word(&self, word: &str) -> TokenKind {
        if word.chars().skip(1).any(char::is_uppercase) {
            let is_acronym = !word.trim_end_matches("'s").trim_end_matches('s').contains(char::is_lowercase);
            return if is_acronym { TokenKind::Given } else { TokenKind::Code };
        }
        let starts_sentence = self.tokens.iter().all(|token| token.kind == TokenKind::Punctuation)
            || self.tokens.last().is_some_and(|last| last.text == ":");
        let is_name = word.starts_with(char::is_uppercase) && !starts_sentence;
        let is_english = word.chars().all(|c| c.is_ascii() || c == '’');
        // `stat'ed` is a name made into a verb.
        let is_coined = ["'ed", "'ing"].iter().any(|ending| word.ends_with(ending));
        if is_english && !is_name && !is_coined { TokenKind::Word } else { TokenKind::Given }
    }

    fn end_sentence(&mut self) {
        if self.tokens.iter().any(|token| matches!(token.kind, TokenKind::Word | TokenKind::Given)) {
            self.sentences.push(Sentence { source: self.source, tokens: self.tokens.clone() });
        }
        self.tokens.clear();
        (self.attaches, self.is_emphasised) = (false, false);
    }
}
