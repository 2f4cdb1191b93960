//! The text of HTML, with the tags of the usual template languages in it, and the comments of XML.

use std::ops::Range;

use super::notation::{Notation, Reader};
use super::reading::{PieceKind, Reading, lines_in};
use super::scanner::{scan, scan_php};
use crate::correct::{BREAK, CODE, Source};
use crate::prose::code_lines::{is_code, is_credit};
use crate::prose::draft::{BLANK, Draft};

/// Longer openers come first.
const COMMENTS: [(&str, &str); 10] = [
    ("<!--", "-->"),
    ("<%--", "--%>"),
    ("<#--", "-->"),
    ("<%#", "%>"),
    ("{{!--", "--}}"),
    ("{{--", "--}}"),
    ("{{!", "}}"),
    ("{{/*", "*/}}"),
    ("{# ", "#}"),
    ("@*", "*@"),
];
/// The code in a template, and whether it stands for a value in a sentence.
const TEMPLATE_TAGS: [(&str, &str, bool); 8] = [
    ("{{", "}}", true),
    ("{%", "%}", false),
    ("<%=", "%>", true),
    ("<%", "%>", false),
    ("<?=", "?>", true),
    ("<?", "?>", false),
    ("<![CDATA[", "]]>", false),
    ("<!", ">", false),
];
/// The elements that a sentence runs through.
const INLINE: &str = "a abbr b cite em font i mark q s small span strong sub sup u";
/// The elements that hold no prose.
const VERBATIM: &str = "code kbd samp tt var pre textarea svg math xmp";
/// The attributes that people read.
const LABELS: &str = "title alt placeholder label aria-label summary description";
/// The attributes whose values are the page's own names.
const NAMES: &str = "id class name content value";
/// A search for a closer may run to the end of the file. After so many in vain, the rest is left unread.
const MAX_FAILURES: usize = 16;

struct Page<'a, 'r> {
    notation: &'r Notation,
    text: &'a str,
    /// The same in lower case.
    lower: String,
    draft: Draft<'a>,
    reading: &'r mut Reading<'a>,
    failures: usize,
}

pub fn read<'a>(notation: &Notation, text: &'a str, reading: &mut Reading<'a>) {
    let mut draft = Draft::new(text, 0..text.len());
    draft.paint(0..text.len(), BREAK);
    let mut page = Page { notation, text, lower: text.to_ascii_lowercase(), draft, reading, failures: 0 };
    let (mut at, mut text_start) = (page.front_matter(), None);
    while at < text.len() && page.failures <= MAX_FAILURES {
        let start = *text_start.get_or_insert(at);
        at += text[at..].find(['<', '{', '&', '@']).unwrap_or(text.len() - at);
        match page.markup(at) {
            Some((end, paint)) => {
                page.add_text(start..at);
                // A tag inside a word leaves no word on either side.
                let splits_word =
                    text[..at].ends_with(char::is_alphabetic) && text[end..].starts_with(char::is_alphabetic);
                let is_space = text[at..].starts_with('&');
                page.draft.paint(at..end, if paint == BLANK && splits_word && !is_space { CODE } else { paint });
                (at, text_start) = (end, None);
            }
            None => at = text.len().min(at + 1),
        }
    }
    page.add_text(text_start.unwrap_or(at)..at);
    page.reading.add_prose(&page.draft, Source::Prose);
}

impl Page<'_, '_> {
    /// Where the page starts, after the settings of a site's generator.
    fn front_matter(&mut self) -> usize {
        let end = self.text.strip_prefix("---").and_then(|rest| rest.find("\n---")).map_or(0, |length| length + 7);
        self.reading.add(0..end, PieceKind::Value);
        end
    }

    fn add_text(&mut self, range: Range<usize>) {
        if self.notation.reader == Reader::Xml {
            return self.reading.add(range, PieceKind::Value);
        }
        self.draft.restore(range.clone());
        for line in lines_in(self.text, range.clone()) {
            let written = self.text[line.clone()].trim_start();
            let is_whole_line = line.start > range.start && self.text[line.end..range.end].contains('\n');
            // Razor's statements start with `@`, and Mako's with `%`.
            let is_statement = written.starts_with(['@', '%']) || written.contains(['=', ';']) && is_code(written);
            if is_whole_line && written.is_empty() {
                self.draft.break_before(line.end + 1);
            } else if is_statement || is_credit(written) || is_whole_line && is_code(written) {
                self.draft.paint(line, BREAK);
            }
        }
    }

    /// Where `closer` ends, at or after `from`.
    fn after(&mut self, from: usize, closer: &str) -> Option<usize> {
        let length = self.lower[from..].find(closer);
        self.failures += usize::from(length.is_none());
        length.map(|length| from + length + closer.len())
    }

    /// The end of the markup that starts at `at`, if any does, and what it is to a sentence.
    fn markup(&mut self, at: usize) -> Option<(usize, u8)> {
        let rest = &self.text[at..];
        if let Some((opener, closer)) = COMMENTS.iter().find(|(opener, _)| rest.starts_with(opener)) {
            let end = self.after(at + opener.len(), closer)?;
            self.reading
                .add(at..end, PieceKind::Comment { inside: at + opener.len()..end - closer.len(), is_sure: true });
            return Some((end, BREAK));
        }
        if let Some(code) = self.template_tag(at) {
            return Some(code);
        }
        match rest.as_bytes() {
            [b'<', b'/', letter, ..] | [b'<', letter, ..] if letter.is_ascii_alphabetic() => self.element(at),
            [b'&', ..] => ["&nbsp;", "&mdash;", "&quot;"]
                .iter()
                .find(|it| rest.starts_with(**it))
                .map(|it| (at + it.len(), BLANK)),
            _ => None,
        }
    }

    fn template_tag(&mut self, at: usize) -> Option<(usize, u8)> {
        const MAX_EXPRESSION_BYTES: usize = 2000;
        let rest = &self.text[at..];
        if self.notation.reader == Reader::Php && rest.starts_with("<?") && !rest.starts_with("<?xml") {
            let (pieces, end) = scan_php(self.notation, self.text, at + 2);
            self.reading.pieces.extend(pieces);
            return Some((self.text.len().min(end + 2), CODE));
        }
        if let Some(&(opener, closer, is_value)) = TEMPLATE_TAGS.iter().find(|(opener, ..)| rest.starts_with(opener)) {
            let end = self.after(at + opener.len(), closer)?;
            self.add_quoted(at..end);
            return Some((end, if is_value { CODE } else { BREAK }));
        }
        // Svelte's, Smarty's, and the `${…}` of many.
        let mut open = 0;
        let closes = |byte: u8| {
            open += i32::from(byte == b'{') - i32::from(byte == b'}');
            open == 0
        };
        let length = rest.starts_with('{').then(|| rest.bytes().take(MAX_EXPRESSION_BYTES).position(closes))??;
        self.add_quoted(at..at + length);
        Some((at + length + 1, if rest[1..].starts_with(['#', '/', ':']) { BREAK } else { CODE }))
    }

    /// Adds the strings in a template's code, as in `{% trans "Sign in" %}`.
    fn add_quoted(&mut self, code: Range<usize>) {
        let mut at = code.start;
        while let Some(start) = self.text[at..code.end].find(['"', '\'']).map(|skipped| at + skipped + 1) {
            let Some(length) = self.text[start..code.end].find(&self.text[start - 1..start]) else { break };
            if self.text[start..start + length].contains(' ') {
                self.reading.add(start..start + length, PieceKind::Value);
            }
            at = start + length + 1;
        }
    }

    /// A tag, and with it the contents of an element that holds no text of the page.
    fn element(&mut self, at: usize) -> Option<(usize, u8)> {
        let is_closing = self.text[at..].starts_with("</");
        let from = at + 1 + usize::from(is_closing);
        let length =
            self.text[from..].bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"-_:.".contains(byte)).count();
        let name = self.lower[from..from + length].to_owned();
        let (end, attributes) = self.attributes(from + length)?;
        let attribute =
            |wanted: &str| attributes.iter().find(|(name, _)| name == wanted).map(|(_, value)| value.as_str());
        let is_foreign =
            attribute("lang").is_some_and(|it| it.starts_with(char::is_alphabetic) && !it.starts_with("en"));
        let has_contents = !is_closing && !self.text[..end].ends_with("/>");
        let language = match (&*name, attribute("type").unwrap_or("")) {
            ("script", sort) if sort.is_empty() || sort.ends_with("script") || sort == "module" => {
                Some("typescriptreact")
            }
            ("style", _) => Some(if attribute("lang").is_some() { "scss" } else { "css" }),
            _ => None,
        };
        let is_skipped = lists(VERBATIM, &name) || name == "script" || is_foreign && name != "template";
        let skips = has_contents && (language.is_some() || is_skipped);
        match skips.then(|| self.after(end, &format!("</{name}"))).flatten().map(|after| after - name.len() - 2) {
            Some(closed) => {
                let language = language.map(|id| if attribute("lang") == Some("ts") { "typescript" } else { id });
                let pieces = language.map(|id| scan(Notation::listed(id), self.text, end..closed));
                self.reading.pieces.extend(pieces.into_iter().flatten());
                Some((closed, if language.is_some() || name == "pre" { BREAK } else { CODE }))
            }
            None => Some((end, if lists(INLINE, &name) || lists(VERBATIM, &name) { BLANK } else { BREAK })),
        }
    }

    /// The end of the tag whose attributes start at `at`, and those attributes in lower case.
    fn attributes(&mut self, mut at: usize) -> Option<(usize, Vec<(String, String)>)> {
        let (text, pieces, mut attributes) = (self.text, self.reading.pieces.len(), Vec::new());
        while let Some(mark) = text[at..].find(['>', '"', '\'', '<', '{']).map(|length| at + length) {
            let (before, quote) = (text[at..mark].trim_end(), &text[mark..=mark]);
            at = match quote {
                ">" => return Some((mark + 1, attributes)),
                "<" | "{" => self.template_tag(mark).map_or(mark + 1, |(end, _)| end),
                _ if !before.ends_with('=') => mark + 1,
                _ => {
                    let name =
                        before[..before.len() - 1].split_whitespace().next_back().unwrap_or("").to_ascii_lowercase();
                    let Some(end) = self.value(mark + 1, quote, &name) else { break };
                    attributes.push((name, self.lower[mark + 1..end].to_owned()));
                    end + 1
                }
            };
        }
        self.failures += 1;
        self.reading.pieces.truncate(pieces);
        None
    }

    /// Where the value of an attribute ends. A template's tags in it may have the same quotes.
    fn value(&mut self, start: usize, quote: &str, name: &str) -> Option<usize> {
        let mut at = start;
        loop {
            at += self.text[at..].find(|c: char| c == '<' || c == '{' || quote.starts_with(c))?;
            let rest = &self.text[at..];
            if rest.starts_with(quote) {
                break;
            }
            let tag = TEMPLATE_TAGS[..6].iter().find(|(opener, ..)| rest.starts_with(opener));
            at = match tag {
                Some((opener, closer, _)) => self.after(at + opener.len(), closer)?,
                None => at + 1,
            };
        }
        let is_plain = !self.text[start..at].contains(['{', '<']);
        if lists(LABELS, name) && is_plain {
            self.reading.add(start..at, PieceKind::Message);
        } else if lists(NAMES, name) && is_plain
            || self.notation.reader == Reader::Xml && self.text[start..at].contains(' ')
        {
            self.reading.add(start..at, PieceKind::Value);
        }
        Some(at)
    }
}

fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}
