//! The scanner's main loop, and comments.

use std::ops::Range;

use super::blocks::Heredoc;
use crate::prose::other_files::notation::{Genre, Literal, Marks, Names, Notation};
use crate::prose::other_files::reading::{Piece, PieceKind};

/// A search for a closer may run to the end of the file. After so many in vain, the rest is left unread.
const MAX_FAILURES: usize = 16;
/// How deep code may lie in strings and JSX.
const MAX_DEPTH: usize = 100;

/// The pieces of `range`, in order.
pub fn scan(notation: &Notation, text: &str, range: Range<usize>) -> Vec<Piece> {
    let mut scanner = Scanner::new(notation, &text[..range.end], range.start);
    scanner.code(Until::End);
    scanner.finish(range.start)
}

/// The pieces from `start` to PHP's `?>`, and where they end.
pub fn scan_php(notation: &Notation, text: &str, start: usize) -> (Vec<Piece>, usize) {
    let mut scanner = Scanner::new(notation, text, start);
    scanner.code(Until::PhpEnd);
    let end = if scanner.failures > 0 { text.len() } else { scanner.at };
    (scanner.finish(start), end)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Until {
    End,
    PhpEnd,
    /// The second of a pair of brackets.
    Closer(u8, u8),
}

pub(super) struct Scanner<'a> {
    pub notation: &'a Notation,
    pub text: &'a str,
    pub at: usize,
    /// With `None` for what is neither words nor code.
    pub found: Vec<(Range<usize>, Option<PieceKind>)>,
    /// Those whose bodies start on the next line.
    pub heredocs: Vec<Heredoc<'a>>,
    /// Whether there is a sign that strings and code were mixed up somewhere.
    pub is_derailed: bool,
    start: usize,
    failures: usize,
    depth: usize,
}

impl<'a> Scanner<'a> {
    fn new(notation: &'a Notation, text: &'a str, start: usize) -> Scanner<'a> {
        let (found, heredocs) = Default::default();
        Scanner { notation, text, at: start, found, heredocs, is_derailed: false, start, failures: 0, depth: 0 }
    }

    /// Adds the code between what was found.
    fn finish(self, mut end: usize) -> Vec<Piece> {
        let has_names = self.notation.genre == Genre::Program && self.notation.names != Names::All;
        let rest = |range| Piece { range, kind: if has_names { PieceKind::Code } else { PieceKind::Value } };
        let mut pieces = Vec::with_capacity(2 * self.found.len() + 1);
        for (range, mut kind) in self.found {
            pieces.extend((end < range.start).then(|| rest(end..range.start)));
            end = range.end;
            if let Some(PieceKind::Comment { is_sure, .. }) = &mut kind {
                *is_sure &= !self.is_derailed;
            }
            pieces.extend(kind.map(|kind| Piece { range, kind }));
        }
        pieces.extend((end < self.at && self.text.is_char_boundary(self.at)).then(|| rest(end..self.at)));
        pieces
    }

    /// Scans up to the end of the code, and says whether that came.
    pub fn code(&mut self, until: Until) -> bool {
        let (bytes, mut open) = (self.text.as_bytes(), 0);
        while let Some(&byte) = bytes.get(self.at).filter(|_| self.failures <= MAX_FAILURES) {
            if byte == b'\n' {
                self.at += 1;
                self.heredoc_bodies();
            } else if byte == b' ' || !byte.is_ascii() {
                self.at += 1;
            } else if until == Until::PhpEnd && self.rest().starts_with("?>") {
                return true;
            } else if !self.comment(until) && !self.literal() {
                match until {
                    Until::Closer(_, closer) if byte == closer && open == 0 => return true,
                    Until::Closer(opener, closer) => open += i32::from(byte == opener) - i32::from(byte == closer),
                    _ => {}
                }
                let word = bytes[self.at..].iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_');
                self.at += word.count().max(1);
            }
        }
        false
    }

    /// Runs `read` one level down. If it fails, all is as it was before.
    pub fn attempt(&mut self, read: impl FnOnce(&mut Self) -> bool) -> bool {
        let (at, found, heredocs) = (self.at, self.found.len(), self.heredocs.len());
        self.depth += 1;
        let has_ended = self.depth <= MAX_DEPTH && self.failures <= MAX_FAILURES && read(self);
        self.depth -= 1;
        if !has_ended {
            self.at = at;
            self.found.truncate(found);
            self.heredocs.truncate(heredocs);
            self.fail();
        }
        has_ended
    }

    /// Notes that something was opened and never closed.
    pub fn fail(&mut self) {
        self.failures += 1;
        self.is_derailed = true;
    }

    pub fn rest(&self) -> &'a str {
        self.text.get(self.at..).unwrap_or("")
    }

    pub fn before(&self) -> &'a str {
        &self.text[self.start..self.at]
    }

    pub fn line_end(&self) -> usize {
        self.rest().find('\n').map_or(self.text.len(), |length| self.at + length)
    }

    pub fn starts_line(&self) -> bool {
        let before = self.before().trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    }

    /// Takes a comment, if one starts here.
    pub fn comment(&mut self, until: Until) -> bool {
        let (start, rest, notation) = (self.at, self.rest(), self.notation);
        let opens =
            |mark: &String| rest.as_bytes().first() == mark.as_bytes().first() && rest.starts_with(mark.as_str());
        let block = notation.block.chunks(2).find(|pair| opens(&pair[0]) && self.opens_block(&pair[0]));
        let (inside, end) = if let Some([opener, closer]) = block {
            let Some(closed) = self.block_end(opener, closer) else {
                self.fail();
                return false;
            };
            (start + opener.len()..closed, closed + closer.len())
        } else if let Some(mark) = notation.line.iter().find(|mark| opens(mark) && self.opens_line(mark)) {
            let from = start + mark.len();
            if let Some((inside, end)) = self.long_bracket(from).filter(|_| notation.has(Literal::LongBracket)) {
                (inside, end)
            } else {
                let end = if until == Until::PhpEnd { self.php_comment_end(from) } else { self.line_end() };
                (from..end, end)
            }
        } else {
            return false;
        };
        let is_sure = self.is_sure_comment();
        self.found.push((start..end, Some(PieceKind::Comment { inside, is_sure })));
        self.at = end;
        true
    }

    fn php_comment_end(&self, from: usize) -> usize {
        let mut marks = self.text[from..].match_indices(['\n', '?']).map(|(at, _)| from + at);
        marks.find(|&at| ["\n", "?>"].iter().any(|end| self.text[at..].starts_with(end))).unwrap_or(self.text.len())
    }

    /// After code on its line, a mark is only as sure as the reading of that code.
    fn is_sure_comment(&self) -> bool {
        const MAX_LINE_BYTES: usize = 200;
        let before = self.before();
        if self.starts_line() {
            return !before.trim_end().ends_with('\\');
        }
        if self.notation.has(Literal::Jsx) && before.ends_with('{') && self.rest().starts_with("/*") {
            return true;
        }
        let line = before.bytes().rev().take_while(|&byte| byte != b'\n').take(MAX_LINE_BYTES);
        let is_plain = line.clone().count() < MAX_LINE_BYTES && !line.clone().any(|byte| b"/'\"`%?$".contains(&byte));
        is_plain && before.ends_with([' ', '\t']) && self.notation.genre == Genre::Program
    }

    fn opens_block(&self, opener: &str) -> bool {
        let after = &self.rest()[opener.len()..];
        match opener {
            _ if opener.starts_with('=') => self.before().is_empty() || self.before().ends_with('\n'),
            // An operator in F#, and a rule in CoffeeScript.
            "(*" => !after.starts_with(')'),
            "###" => !after.starts_with('#'),
            _ => true,
        }
    }

    fn opens_line(&self, mark: &str) -> bool {
        let after = &self.rest()[mark.len()..];
        let is_placed = match self.notation.marks {
            Marks::Anywhere => true,
            Marks::AfterBlank => self.before().is_empty() || self.before().ends_with(char::is_whitespace),
            Marks::LineStart => self.starts_line(),
        };
        let is_longer_word = mark.ends_with(char::is_alphabetic) && !after.starts_with(char::is_whitespace);
        let is_attribute = mark == "#" && after.starts_with('[') && !self.notation.has(Literal::LongBracket);
        is_placed && !is_longer_word && !is_attribute
    }

    /// Where the closer of the comment that starts here is.
    fn block_end(&self, opener: &str, closer: &str) -> Option<usize> {
        let (mut at, mut open) = (self.at + opener.len(), 1);
        if !self.notation.nests {
            return self.text[at..].find(closer).map(|length| at + length);
        }
        loop {
            let rest = self.text.as_bytes().get(at..)?;
            if rest.starts_with(closer.as_bytes()) {
                open -= 1;
                if open == 0 {
                    return Some(at);
                }
                at += closer.len();
            } else if rest.starts_with(opener.as_bytes()) {
                open += 1;
                at += opener.len();
            } else {
                at += 1;
            }
        }
    }
}
