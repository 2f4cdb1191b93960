//! A cursor over JSON that is known to be valid. Unlike a parser, it says where each value is and copies none.

use std::ops::Range;

pub struct Cursor<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Cursor<'t> {
        Cursor { text, at: 0 }
    }

    /// The first byte of the next value or mark.
    pub fn peek(&mut self) -> Option<u8> {
        self.at = self.text.len() - self.text[self.at..].trim_ascii_start().len();
        self.text.as_bytes().get(self.at).copied()
    }

    /// Passes a value, and gives its text.
    pub fn skip(&mut self) -> &'t str {
        self.peek();
        let (start, mut depth) = (self.at, 0);
        while let Some(byte) = self.peek() {
            match byte {
                b',' | b']' | b'}' if depth == 0 => break,
                b'"' => _ = self.string(),
                _ => {
                    depth += i32::from(b"[{".contains(&byte)) - i32::from(b"]}".contains(&byte));
                    self.at += 1;
                }
            }
        }
        self.text[start..self.at].trim_ascii_end()
    }

    /// Passes a string, and gives the place of what is between its quotes. `None` leaves another value unread.
    pub fn string(&mut self) -> Option<Range<usize>> {
        self.peek().filter(|&byte| byte == b'"')?;
        let start = self.at + 1;
        let is_escaped = |end: usize| (end - self.text[..end].trim_end_matches('\\').len()) % 2 == 1;
        let mut quotes = self.text[start..].match_indices('"').map(|(at, _)| start + at);
        let end = quotes.find(|&end| !is_escaped(end)).unwrap_or(self.text.len());
        self.at = self.text.len().min(end + 1);
        Some(start..end)
    }

    /// Calls `read` at each item of an array, and passes those that it leaves unread. Says whether it was an array.
    pub fn items(&mut self, read: impl FnMut(&mut Cursor<'t>)) -> bool {
        self.parts(b'[', read)
    }

    /// The same for the values of an object, with their keys.
    pub fn fields(&mut self, mut read: impl FnMut(&'t str, &mut Cursor<'t>)) -> bool {
        self.parts(b'{', |cursor| {
            let Some(key) = cursor.string() else { return };
            cursor.at += usize::from(cursor.peek() == Some(b':'));
            read(&cursor.text[key], cursor);
        })
    }

    /// The text of the value that a path of keys leads to, without a string's quotes.
    pub fn find(&mut self, path: &[&str]) -> Option<&'t str> {
        let Some((first, rest)) = path.split_first() else { return Some(self.skip().trim_matches('"')) };
        let mut found = None;
        self.fields(|key, value| found = if key == *first { value.find(rest) } else { found });
        found
    }

    fn parts(&mut self, opener: u8, mut read: impl FnMut(&mut Cursor<'t>)) -> bool {
        if self.peek() != Some(opener) {
            return false;
        }
        self.at += 1;
        while !matches!(self.peek(), None | Some(b']' | b'}')) {
            read(self);
            self.skip();
            self.at += usize::from(self.peek() == Some(b','));
        }
        self.at = self.text.len().min(self.at + 1);
        true
    }
}

/// The character of the escape at the start of `text`, and the escape's length.
pub fn unescape(text: &str) -> (char, usize) {
    let unit = |at: usize| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let Some(first) = unit(0) else {
        let letter = text.as_bytes().get(1).map_or('\\', |&byte| char::from(byte));
        let controls = [('n', '\n'), ('t', '\t'), ('r', '\r'), ('b', '\u{8}'), ('f', '\u{c}')];
        return (controls.iter().find(|it| it.0 == letter).map_or(letter, |it| it.1), 2);
    };
    match char::decode_utf16([first].into_iter().chain(unit(6))).next() {
        Some(Ok(character)) => (character, 6 * character.len_utf16()),
        _ => (char::REPLACEMENT_CHARACTER, 6),
    }
}

/// `text` as it stands between the quotes of a string.
pub fn escaped(text: &str) -> String {
    let quoted = serde_json::Value::from(text).to_string();
    quoted[1..quoted.len() - 1].to_owned()
}
