//! Strings, characters and regular expressions.

use std::ops::Range;

use super::code::{Scanner, Until};
use crate::prose::other_files::notation::{Genre, Literal};
use crate::prose::other_files::reading::PieceKind;

const MAX_REGEX_BYTES: usize = 1000;
/// After these, an expression starts.
const KEYWORDS: &str = "return typeof case in of delete void yield await default else if unless when and or not split";

/// How a string ends.
#[derive(Clone, Copy)]
struct Quote<'q> {
    closer: &'q str,
    escapes: Escapes,
    is_long: bool,
    interpolates: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Escapes {
    Backslash,
    /// The closer is written twice.
    Doubling,
    None,
}

impl Scanner<'_> {
    /// Takes a literal, if one starts here.
    pub(super) fn literal(&mut self) -> bool {
        let rest = self.rest().as_bytes();
        // Most calls are at a word, and few literals start with a letter.
        let is_word = rest[0].is_ascii_alphanumeric() && !rest.starts_with(b"url(") && !rest.starts_with(b"define ");
        !is_word && self.notation.literals.iter().any(|&literal| self.take(literal))
    }

    fn take(&mut self, literal: Literal) -> bool {
        use Escapes::{Backslash, Doubling};
        let is_long = self.notation.long_strings;
        let plain = |closer, escapes| Quote { closer, escapes, is_long, interpolates: closer == "\"" };
        let long = |closer, escapes| Quote { is_long: true, ..plain(closer, escapes) };
        let filled = |closer, escapes| Quote { interpolates: true, ..long(closer, escapes) };
        match (literal, self.rest().as_bytes()) {
            (Literal::Double, [b'"', ..]) => self.in_plain_quotes(plain("\"", Backslash)),
            (Literal::DoubleRaw, [b'"', ..]) => self.in_plain_quotes(plain("\"", Doubling)),
            (Literal::Single, [b'\'', ..]) => self.in_plain_quotes(plain("'", Backslash)),
            (Literal::SingleRaw, [b'$', b'\'', ..]) if self.notation.has(Literal::ShellHeredoc) => {
                self.string(2, plain("'", Backslash))
            }
            (Literal::SingleRaw, [b'\'', ..]) => self.in_plain_quotes(plain("'", Doubling)),
            (Literal::TripleDouble, [b'"', b'"', b'"', ..]) => self.string(3, filled("\"\"\"", Backslash)),
            (Literal::TripleRaw, [b'"', b'"', b'"', ..]) => self.string(3, long("\"\"\"", Escapes::None)),
            (Literal::TripleSingle, [b'\'', b'\'', b'\'', ..]) => self.string(3, long("'''", Escapes::None)),
            (Literal::Template, [b'`', ..]) => self.string(1, filled("`", Backslash)),
            (Literal::BacktickRaw, [b'`', ..]) => self.string(1, long("`", Escapes::None)),
            (Literal::Verbatim, [b'@', b'"', ..]) => self.string(2, long("\"", Doubling)),
            (Literal::Verbatim, [b'@', b'$', b'"', ..]) => self.string(3, long("\"", Doubling)),
            (Literal::HereString, [b'@', b'"', b'\r' | b'\n', ..]) => self.string(2, long("\n\"@", Escapes::None)),
            (Literal::HereString, [b'@', b'\'', b'\r' | b'\n', ..]) => self.string(2, long("\n'@", Escapes::None)),
            (Literal::Indented, [b'\'', b'\'', ..]) => self.string(2, long("''", Escapes::None)),
            (Literal::Url, [b'u', b'r', b'l', b'(', next, ..]) if !b"\"'".contains(next) => {
                self.skip(self.rest().find([')', '\n']).unwrap_or(self.rest().len()))
            }
            (Literal::CppRaw, [b'"', ..]) if self.before().ends_with('R') => self.cpp_raw(),
            (Literal::HashRaw, [b'#', ..]) => self.hash_raw(),
            (Literal::Char, [b'\'', ..]) => self.character(),
            (Literal::DollarChar, [b'$', b'"' | b'\'' | b'`' | b'%' | b'/', ..]) => self.skip(2),
            (Literal::Escape, [b'\\', next, ..]) if next.is_ascii_punctuation() || *next == b' ' => self.skip(2),
            (Literal::LineString, [b'\\', b'\\', ..]) => self.add_string(self.at + 2..self.line_end(), self.line_end()),
            (Literal::LongBracket, [b'[', ..]) => {
                self.long_bracket(self.at).is_some_and(|(inside, end)| self.add_string(inside, end))
            }
            (Literal::Percent, [b'%', b'q' | b'Q' | b'w' | b'W' | b'i' | b'I' | b'r' | b'x', ..]) => self.delimited(2),
            (Literal::Percent, [b'%', b'(' | b'{' | b'[' | b'|', ..]) if self.may_start_operand() => self.delimited(1),
            (Literal::Sigil, [b'~', letter, ..]) if letter.is_ascii_alphabetic() => {
                !self.rest()[2..].starts_with("\"\"\"") && self.delimited(2)
            }
            (Literal::Regex, [b'/', ..]) if self.may_start_operand() => self.regex(),
            (Literal::Jsx, [b'<', ..]) => self.expects_operand() && self.jsx(),
            (Literal::Heredoc | Literal::ShellHeredoc, [b'<', b'<', ..]) => self.heredoc(literal),
            (Literal::BlockScalar, [b'|' | b'>', ..]) => self.block_scalar(),
            (Literal::Define, [b'd', b'e', b'f', b'i', b'n', b'e', b' ', ..]) => {
                self.string(7, long("\nendef", Escapes::None))
            }
            _ => false,
        }
    }

    /// Whether an expression must start here, so that `/` and `<` are no operators.
    fn expects_operand(&self) -> bool {
        let before = self.before().trim_end();
        // A comment says nothing about it, and mostly stands before a statement or an item.
        let follows_comment = matches!(self.found.last(), Some((range, Some(PieceKind::Comment { .. })))
            if self.text[range.end..self.at].trim_start().is_empty());
        let word = &before[before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..];
        follows_comment
            || before.is_empty()
            || before.ends_with(['(', '[', '{', ',', ';', ':', '=', '&', '|', '?', '~'])
            || ["=>", " !", "(!"].iter().any(|end| before.ends_with(end))
            || KEYWORDS.split(' ').any(|keyword| keyword == word)
    }

    /// The same, or an argument without brackets may, as in `match /a b/`.
    fn may_start_operand(&self) -> bool {
        let is_argument = self.before().ends_with([' ', '\t', '\n']) && !self.rest()[1..].starts_with([' ', '=']);
        is_argument || self.expects_operand()
    }

    fn skip(&mut self, length: usize) -> bool {
        self.found.push((self.at..self.at + length, None));
        self.at += length;
        true
    }

    /// Goes on at `end`.
    pub(super) fn add_string(&mut self, inside: Range<usize>, end: usize) -> bool {
        let kind = if self.notation.genre == Genre::Program { PieceKind::Message } else { PieceKind::Value };
        self.found.push((inside, Some(kind)));
        self.at = end;
        true
    }

    fn in_plain_quotes(&mut self, quote: Quote) -> bool {
        // In YAML, a quote in the middle of a value is part of it.
        let before = self.before().trim_end_matches(' ');
        let starts_value = before.is_empty() || before.ends_with([':', '-', '[', '{', ',', '\n']);
        let start = self.at;
        if self.notation.has(Literal::BlockScalar) && !starts_value || !self.string(1, quote) {
            return false;
        }
        // A string that swallows a comment may be the gap between two strings.
        let is_comment =
            |line: &str| self.notation.line.iter().any(|mark| line.trim_start().starts_with(mark.as_str()));
        self.is_derailed |= self.text[start..self.at].lines().skip(1).any(is_comment);
        true
    }

    fn string(&mut self, opener_length: usize, quote: Quote) -> bool {
        let (start, found) = (self.at + opener_length, self.found.len());
        let read = |scanner: &mut Self| {
            scanner.at = start;
            scanner.go_to_closer(quote) || !quote.is_long
        };
        if !self.attempt(read) {
            return false;
        }
        self.found.truncate(found);
        if !self.rest().starts_with(quote.closer) {
            // A stray quote costs its line.
            self.found.push((start..self.at, None));
            return true;
        }
        // The last three of four quotes close a string.
        let extra =
            if quote.closer == "\"\"\"" { self.rest()[3..].bytes().take_while(|&it| it == b'"').count() } else { 0 };
        self.add_string(start..self.at, self.at + quote.closer.len() + extra)
    }

    fn go_to_closer(&mut self, quote: Quote) -> bool {
        let (bytes, closer) = (self.text.as_bytes(), quote.closer.as_bytes());
        // TypeScript fills in only its templates.
        let interpolates = quote.interpolates && (quote.is_long || !self.notation.has(Literal::Template));
        let opener = self.notation.interpolation.as_ref().filter(|_| interpolates).map(String::as_bytes);
        while let Some(rest @ [byte, ..]) = bytes.get(self.at..) {
            if *byte == closer[0] && rest.starts_with(closer) {
                if quote.escapes != Escapes::Doubling || !rest[closer.len()..].starts_with(closer) {
                    return true;
                }
                self.at += 1;
            } else if let Some(opener) = opener.filter(|opener| *byte == opener[0] && rest.starts_with(opener)) {
                let until = if opener.ends_with(b"(") { Until::Closer(b'(', b')') } else { Until::Closer(b'{', b'}') };
                self.attempt(|scanner| {
                    scanner.at += opener.len();
                    scanner.code(until)
                });
            } else if *byte == b'\\' && quote.escapes == Escapes::Backslash {
                self.at += if rest.starts_with(b"\\\r\n") { 2 } else { 1 };
            } else if *byte == b'\n' && !quote.is_long {
                return false;
            }
            self.at += 1;
        }
        self.at = bytes.len();
        false
    }

    fn raw_string(&mut self, opener_length: usize, closer: &str) -> bool {
        self.string(opener_length, Quote { closer, escapes: Escapes::None, is_long: true, interpolates: false })
    }

    fn cpp_raw(&mut self) -> bool {
        const MAX_TAG_LENGTH: usize = 16;
        let rest = &self.rest()[1..];
        let length = rest.bytes().take(MAX_TAG_LENGTH + 1).position(|byte| b"(\" \\\n".contains(&byte));
        let tag = length.filter(|&length| rest[length..].starts_with('(')).map(|length| &rest[..length]);
        tag.is_some_and(|tag| self.raw_string(tag.len() + 2, &format!("){tag}\"")))
    }

    fn hash_raw(&mut self) -> bool {
        let hashes = self.rest().bytes().take(8).take_while(|&byte| byte == b'#').count();
        let quotes = ["\"\"\"", "\"", "/"].into_iter().find(|quotes| self.rest()[hashes..].starts_with(quotes));
        quotes.is_some_and(|quotes| self.raw_string(hashes + quotes.len(), &[quotes, &"#".repeat(hashes)].concat()))
    }

    fn character(&mut self) -> bool {
        const MAX_ESCAPE_LENGTH: usize = 10;
        let rest = &self.rest()[1..];
        let length = match rest.chars().next() {
            Some('\\') => rest.bytes().take(MAX_ESCAPE_LENGTH).skip(2).position(|byte| byte == b'\'').map(|at| at + 2),
            first => first.map(char::len_utf8).filter(|&length| rest[length..].starts_with('\'')),
        };
        length.is_some_and(|length| self.skip(length + 2))
    }

    /// The inside and the end of a `[==[…]==]` that starts at `start`.
    pub(super) fn long_bracket(&mut self, start: usize) -> Option<(Range<usize>, usize)> {
        let rest = self.text[start..].strip_prefix('[').filter(|_| self.notation.has(Literal::LongBracket))?;
        let level = rest.bytes().take_while(|&byte| byte == b'=').count();
        let length = rest[level..].strip_prefix('[')?.find(&format!("]{}]", "=".repeat(level)));
        if length.is_none() {
            self.fail();
        }
        let from = start + level + 2;
        length.map(|length| (from..from + length, from + length + level + 2))
    }

    /// A literal in brackets, which nest, or between two of some other mark.
    fn delimited(&mut self, prefix_length: usize) -> bool {
        let start = self.at + prefix_length + 1;
        let (opener, closer) = match self.text.as_bytes().get(start - 1) {
            Some(b'(') => (b'(', b')'),
            Some(b'[') => (b'[', b']'),
            Some(b'{') => (b'{', b'}'),
            Some(b'<') => (b'<', b'>'),
            Some(&mark @ (b'|' | b'/' | b'!' | b'"' | b'\'' | b'^' | b'~' | b'@' | b'%')) => (mark, mark),
            _ => return false,
        };
        let (mut open, mut is_escaped) = (1, false);
        let closes = |byte: u8| {
            if !std::mem::replace(&mut is_escaped, false) {
                is_escaped = byte == b'\\';
                open += if byte == closer { -1 } else { i32::from(byte == opener) };
            }
            open == 0
        };
        let Some(length) = self.text[start..].bytes().position(closes) else {
            self.fail();
            return false;
        };
        match self.rest().as_bytes()[1] {
            b'r' | b'R' => self.skip(prefix_length + length + 2),
            _ => self.add_string(start..start + length, start + length + 1),
        }
    }

    fn regex(&mut self) -> bool {
        let (mut is_in_class, mut is_escaped) = (false, false);
        let closes = |byte: u8| {
            let was_escaped = std::mem::replace(&mut is_escaped, false);
            if !was_escaped {
                is_escaped = byte == b'\\';
                is_in_class = byte == b'[' || is_in_class && byte != b']';
            }
            !was_escaped && !is_in_class && byte == b'/'
        };
        let length =
            self.rest().bytes().skip(1).take(MAX_REGEX_BYTES).take_while(|&byte| byte != b'\n').position(closes);
        // Ruby's may run over lines.
        self.is_derailed |= length.is_none() && self.expects_operand();
        length.is_some_and(|length| self.skip(length + 2))
    }
}
