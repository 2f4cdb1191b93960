//! The tags of a page or component, in order.

use std::ops::Range;

/// The elements whose contents are not markup.
const RAW_ELEMENTS: [&str; 5] = ["script", "style", "textarea", "xmp", "title"];
/// A search for a closing brace may run to the end of the file. After so many in vain, braces are plain text.
const MAX_FAILURES: usize = 16;

pub struct Tag<'t> {
    pub name: &'t str,
    pub is_closing: bool,
    pub is_self_closing: bool,
    /// Names and values, without quotes.
    pub attributes: Vec<(&'t str, &'t str)>,
    /// The contents of a raw element that is closed.
    pub contents: Option<Range<usize>>,
}

impl<'t> Tag<'t> {
    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    pub fn attribute(&self, wanted: &str) -> Option<&'t str> {
        self.attributes.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted)).map(|&(_, value)| value)
    }
}

pub struct Tags<'t> {
    text: &'t str,
    at: usize,
    /// Whether braces hold expressions, as in Svelte.
    has_expressions: bool,
    failures: usize,
}

impl<'t> Iterator for Tags<'t> {
    type Item = Tag<'t>;

    fn next(&mut self) -> Option<Tag<'t>> {
        loop {
            self.at += self.rest().bytes().position(|byte| byte == b'<' || byte == b'{')?;
            match self.rest().as_bytes() {
                [b'<', b'!', b'-', b'-', ..] => self.at += self.rest()[2..].find("-->")? + "<!-->".len(),
                [b'<', b'/', letter, ..] | [b'<', letter, ..] if letter.is_ascii_alphabetic() => return self.tag(),
                _ => self.step(),
            }
        }
    }
}

impl<'t> Tags<'t> {
    pub fn new(text: &'t str, has_expressions: bool) -> Tags<'t> {
        Tags { text, at: 0, has_expressions, failures: 0 }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// Passes one character, or one expression.
    fn step(&mut self) {
        let rest = self.rest();
        let is_expression = self.has_expressions && self.failures < MAX_FAILURES && rest.starts_with('{');
        let length = is_expression.then(|| expression_length(rest));
        self.failures += usize::from(length == Some(None));
        self.at += length.flatten().unwrap_or_else(|| rest.chars().next().map_or(0, char::len_utf8));
    }

    fn take_until(&mut self, is_end: impl Fn(u8) -> bool) -> &'t str {
        let start = self.at;
        while self.text.as_bytes().get(self.at).is_some_and(|&byte| !is_end(byte)) {
            self.step();
        }
        &self.text[start..self.at]
    }

    fn skip(&mut self, mark: char) -> bool {
        let is_there = self.rest().starts_with(mark);
        self.at += usize::from(is_there);
        is_there
    }

    /// `None` if the file ends inside it.
    fn tag(&mut self) -> Option<Tag<'t>> {
        self.at += 1;
        let is_closing = self.skip('/');
        let name = self.take_until(|byte| byte.is_ascii_whitespace() || b"/>".contains(&byte));
        let mut attributes = Vec::new();
        loop {
            self.take_until(|byte| !byte.is_ascii_whitespace() && byte != b'/');
            if *self.rest().as_bytes().first()? == b'>' {
                break;
            }
            let name = self.take_until(|byte| byte.is_ascii_whitespace() || b"/>=".contains(&byte));
            self.take_until(|byte| !byte.is_ascii_whitespace());
            attributes.push((name, if self.skip('=') { self.value() } else { "" }));
        }
        let is_self_closing = self.text[..self.at].ends_with('/');
        self.at += 1;
        // `<Title>` and `<Textarea>` are components.
        let is_element =
            |raw: &&str| name == *raw || name.eq_ignore_ascii_case(raw) && !name.contains(char::is_lowercase);
        let is_raw = !is_closing && !is_self_closing && RAW_ELEMENTS.iter().any(is_element);
        let contents = is_raw.then(|| self.raw_contents(name)).flatten();
        Some(Tag { name, is_closing, is_self_closing, attributes, contents })
    }

    fn value(&mut self) -> &'t str {
        self.take_until(|byte| !byte.is_ascii_whitespace());
        let Some(quote) = ['"', '\''].into_iter().find(|&quote| self.skip(quote)) else {
            return self.take_until(|byte| byte.is_ascii_whitespace() || byte == b'>');
        };
        let value = self.take_until(|byte| byte == quote as u8);
        self.skip(quote);
        value
    }

    fn raw_contents(&mut self, name: &str) -> Option<Range<usize>> {
        let (start, rest) = (self.at, self.rest());
        let closes =
            |&at: &usize| rest.get(at + 2..at + 2 + name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name));
        let length = rest.match_indices("</").map(|(at, _)| at).find(closes);
        self.at += length.unwrap_or(rest.len());
        length.map(|length| start..start + length)
    }
}

/// The length of the braces at the start of `text`. A quote that its line does not close is an apostrophe.
pub fn expression_length(text: &str) -> Option<usize> {
    const MAX_STRING_BYTES: usize = 2000;
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0);
    loop {
        match *bytes.get(at)? {
            b'{' => depth += 1,
            b'}' if depth == 1 => return Some(at + 1),
            b'}' => depth -= 1,
            b'\\' => at += 1,
            quote @ (b'"' | b'\'' | b'`') => {
                let rest = bytes[at + 1..].iter().take(MAX_STRING_BYTES);
                let length = rest.take_while(|&&it| it != b'\n' || quote == b'`').position(|&it| it == quote);
                at += length.map_or(0, |length| length + 1);
            }
            _ => {}
        }
        at += 1;
    }
}
