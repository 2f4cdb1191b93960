//! JSX, in whose text quotes and slashes mean nothing.

use super::code::{Scanner, Until};
use crate::prose::other_files::reading::PieceKind;

impl Scanner<'_> {
    /// Takes an element, if the `<` here starts one.
    pub(super) fn jsx(&mut self) -> bool {
        let rest = &self.rest()[1..];
        let after_name = rest.trim_start_matches(is_in_name);
        let is_tag = rest.starts_with(|c: char| c.is_alphabetic() || c == '>');
        // `<T,>(…)`, `<T extends U>(…)` and `<T>(…)` start generic functions.
        let is_generic = [",", " extends ", " = "].iter().any(|it| after_name.starts_with(it))
            || after_name.starts_with(">(") && rest.starts_with(char::is_uppercase);
        is_tag && !is_generic && self.attempt(Scanner::element)
    }

    fn element(&mut self) -> bool {
        self.at += 1;
        let name = &self.rest()[..self.rest().len() - self.rest().trim_start_matches(is_in_name).len()];
        self.at += name.len();
        let mut type_arguments = 0;
        loop {
            match self.text.as_bytes().get(self.at..).unwrap_or_default() {
                [] => return false,
                [b'/', b'>', ..] => {
                    self.at += 2;
                    return true;
                }
                [b'/', ..] if self.comment(Until::End) => continue,
                [b'>', ..] if type_arguments == 0 => break,
                [b'>', ..] => type_arguments -= 1,
                [b'<', ..] => type_arguments += 1,
                [b'{', ..] if !self.expression() => return false,
                [quote @ (b'"' | b'\''), ..] => {
                    let Some(length) = self.rest()[1..].find(char::from(*quote)) else { return false };
                    let is_classes = self.before().ends_with("className=") || self.before().ends_with("class=");
                    let kind = if is_classes { PieceKind::Value } else { PieceKind::Message };
                    self.found.push((self.at + 1..self.at + 1 + length, Some(kind)));
                    self.at += length + 1;
                }
                _ => {}
            }
            self.at += 1;
        }
        self.at += 1;
        self.children(name)
    }

    fn children(&mut self, name: &str) -> bool {
        let is_code = ["code", "pre", "kbd", "style"].iter().any(|it| name.eq_ignore_ascii_case(it));
        while let Some(length) = self.rest().find(['<', '{']) {
            self.found.push((self.at..self.at + length, (!is_code).then_some(PieceKind::Message)));
            self.at += length;
            if let Some(closing) = self.rest().strip_prefix("</") {
                let Some(rest) = closing.strip_prefix(name).and_then(|it| it.trim_start().strip_prefix('>')) else {
                    break;
                };
                self.at = self.text.len() - rest.len();
                return true;
            } else if self.rest().starts_with('{') && self.expression() {
                self.at += 1;
            } else if !self.rest().starts_with('<') || !self.attempt(Scanner::element) {
                break;
            }
        }
        false
    }

    /// Goes from a `{` to its `}`.
    fn expression(&mut self) -> bool {
        self.attempt(|scanner| {
            scanner.at += 1;
            scanner.code(Until::Closer(b'{', b'}'))
        })
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || "._-:".contains(c)
}
