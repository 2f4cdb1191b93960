//! Closes the brackets that a half-written line leaves open, so that the error does not swallow the rest of the file.
//! Indentation tells where each should have ended.

use super::parse::Parsed;
use super::tree::{Node, Tree};

/// With more than this, the file is not one that someone is typing in.
const MAX_UNCLOSED: usize = 8;

#[derive(Clone, Copy)]
struct Bracket {
    closer: &'static str,
    /// That of the line on which its construct starts.
    indentation: usize,
}

#[derive(Default)]
struct Matcher {
    open: Vec<Bracket>,
    /// Each with the offset at which it should have been closed, in order.
    unclosed: Vec<(Bracket, usize)>,
    indentation: usize,
}

impl Parsed {
    /// The file with those brackets closed, if the grammar then rejects less of it. Spans in the result still refer to
    /// the user's text.
    pub fn with_brackets_closed(&self) -> Option<Parsed> {
        let unclosed = unclosed_brackets(&Tree::new(self));
        if !(1..=MAX_UNCLOSED).contains(&unclosed.len()) {
            return None;
        }
        let (mut text, mut copied, mut shifts) = (String::new(), 0, Vec::new());
        for (bracket, offset) in unclosed {
            text.extend([self.text.get(copied..offset)?, bracket.closer]);
            copied = offset;
            shifts.push((text.len() as u32, copied as i64 - text.len() as i64));
        }
        text += &self.text[copied..];
        let closed = Parsed { shifts, ..Parsed::new(self.language, text, None).ok()? };
        (closed.syntax_errors() <= self.syntax_errors()).then_some(closed)
    }
}

fn unclosed_brackets(tree: &Tree) -> Vec<(Bracket, usize)> {
    let (mut matcher, mut previous_end, mut comment_end) = (Matcher::default(), 0, 0);
    for node in tree.root().descendants() {
        let range = node.range();
        if node.is_extra() {
            comment_end = range.end;
        }
        if range.start < comment_end || range.is_empty() || !node.is_leaf() {
            continue;
        }
        let gap = tree.text().get(previous_end..range.start).unwrap_or("");
        let indentation = gap.rsplit_once('\n').map(|(_, blank)| blank).filter(|it| it.trim().is_empty()).map(str::len);
        matcher.read(node, indentation, previous_end);
        previous_end = range.end;
    }
    matcher.give_up_while(previous_end, |_| true);
    matcher.unclosed
}

impl Matcher {
    /// `indentation` is set if the token starts a line.
    fn read(&mut self, token: Node, indentation: Option<usize>, previous_end: usize) {
        let text = if token.is_named() { "" } else { token.text() };
        if let Some(indentation) = indentation {
            self.indentation = indentation;
            let has_ended =
                |it: Bracket| it.indentation > indentation || it.indentation == indentation && it.closer != text;
            self.give_up_while(previous_end, has_ended);
        }
        let closer = match text.as_bytes() {
            [.., b'('] => ")",
            [.., b'['] => "]",
            [.., b'{'] => "}",
            [b')' | b']' | b'}'] => return self.close(text, indentation.is_some()),
            _ => return,
        };
        self.open.push(Bracket { closer, indentation: self.indentation });
    }

    fn give_up_while(&mut self, offset: usize, has_ended: impl Fn(Bracket) -> bool) {
        while let Some(bracket) = self.open.pop_if(|it| has_ended(*it)) {
            self.unclosed.push((bracket, offset));
        }
    }

    fn close(&mut self, closer: &str, starts_line: bool) {
        let indentation = self.indentation;
        let fits = |it: &Bracket| it.closer == closer && (!starts_line || it.indentation == indentation);
        // Some styles do not indent, as with `case` in a `switch`. The bracket that was given up is closed after all.
        let recent = self.unclosed.iter().rev().take(MAX_UNCLOSED).position(|(it, _)| fits(it));
        let closed = match recent.filter(|_| !self.open.last().is_some_and(fits)) {
            Some(from_end) => Some(self.unclosed.remove(self.unclosed.len() - 1 - from_end).0),
            None => self.open.pop_if(|it| it.closer == closer),
        };
        self.indentation = closed.map_or(indentation, |it| it.indentation.min(indentation));
    }
}
