//! Strings that take whole lines: heredocs and YAML's block scalars.

use super::code::Scanner;
use crate::prose::other_files::notation::{Literal, Marks};
use crate::prose::other_files::reading::{PieceKind, lines_in};

/// A heredoc whose body is yet to come.
pub(super) struct Heredoc<'a> {
    tag: &'a str,
    /// Whether its last line may be indented.
    is_indented: bool,
}

impl Scanner<'_> {
    /// Takes the opener, which starts with `<<`.
    pub(super) fn heredoc(&mut self, literal: Literal) -> bool {
        let is_shell = literal == Literal::ShellHeredoc;
        let after = &self.rest()[2..];
        // The shell's `<<<` gives a string on the same line.
        if is_shell && (after.starts_with('<') || self.before().ends_with('<')) {
            return false;
        }
        let unsigned = after.strip_prefix(['-', '~', '<']).unwrap_or(after);
        let has_sign = unsigned.len() < after.len();
        let opened = if is_shell || after.starts_with('<') { unsigned.trim_start_matches(' ') } else { unsigned };
        let quoted = opened.strip_prefix(['\'', '"', '`']).and_then(|rest| rest.split_once(['\'', '"', '`', '\n']));
        let (tag, rest) = quoted.unwrap_or_else(|| {
            let bare = opened.strip_prefix('\\').unwrap_or(opened);
            let is_part = |c: char| c.is_alphanumeric() || c == '_' || is_shell && "-.!".contains(c);
            bare.split_at(bare.len() - bare.trim_start_matches(is_part).len())
        });
        let is_operand = tag.starts_with(|c: char| c.is_ascii_digit())
            || !is_shell && !has_sign && quoted.is_none() && !tag.starts_with(char::is_uppercase);
        if tag.is_empty() || is_operand {
            return false;
        }
        self.heredocs.push(Heredoc { tag, is_indented: has_sign });
        self.at = self.text.len() - rest.len();
        true
    }

    /// Takes the bodies that start here, at the start of a line.
    pub(super) fn heredoc_bodies(&mut self) {
        for Heredoc { tag, is_indented } in std::mem::take(&mut self.heredocs) {
            let ends = |line: &str| {
                let line = if is_indented { line.trim_start() } else { line };
                // PHP goes on with the statement.
                let goes_on = |rest: &str| self.notation.marks == Marks::Anywhere && rest.starts_with([';', ',', ')']);
                line.strip_prefix(tag).is_some_and(|rest| rest.is_empty() || goes_on(rest))
            };
            match lines_in(self.text, self.at..self.text.len()).find(|line| ends(&self.text[line.clone()])) {
                Some(last) => drop(self.add_string(self.at..last.start, last.end)),
                None => return self.fail(),
            }
        }
    }

    /// Takes the `|` or `>` here and the lines under it. Those are often a script, with comments of its own.
    pub(super) fn block_scalar(&mut self) -> bool {
        let after = self.rest()[1..].trim_start_matches(['-', '+', '1', '2', '3', '4']).trim_start_matches(' ');
        if !self.before().ends_with(' ') || !after.starts_with(['\r', '\n', '#']) {
            return false;
        }
        let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
        let header = self.before().rsplit('\n').next().unwrap_or("");
        let key = header.trim_start_matches([' ', '-']);
        // On a line of its own, the sign is indented like the text under it.
        let outer = match key {
            "" if !header.contains('-') => indent(header).saturating_sub(1),
            "" => indent(header),
            _ => header.len() - key.len(),
        };
        let (text, is_binary) = (self.text, header.contains("!binary"));
        let (remark, header_end) = (text.len() - after.len(), self.line_end());
        if after.starts_with('#') {
            let comment = PieceKind::Comment { inside: remark + 1..header_end, is_sure: false };
            self.found.push((remark..header_end, Some(comment)));
        }
        self.at = header_end;
        let body = lines_in(text, header_end..text.len()).skip(1);
        for line in body.take_while(|line| line.is_empty() || indent(&text[line.clone()]) > outer) {
            let start = line.start + indent(&text[line.clone()]);
            let kind = match text[start..line.end].starts_with("# ") {
                true => PieceKind::Comment { inside: start + 1..line.end, is_sure: false },
                false => PieceKind::Value,
            };
            self.at = line.end;
            self.found.push((start..line.end, (!is_binary).then_some(kind)));
        }
        true
    }
}
