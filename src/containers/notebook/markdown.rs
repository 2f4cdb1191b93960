//! Turns Jupyter's Markdown into plain Markdown: a formula becomes a span of code.

use std::ops::Range;

use crate::containers::view::View;

/// Longer openers come first.
const FORMULAS: [(&str, &str); 4] = [("$$", "$$"), ("\\[", "\\]"), ("\\(", "\\)"), ("$", "$")];
/// A search for a closer may run to the end of the cell. After so many in vain, the rest is plain text.
const MAX_FAILURES: usize = 16;

/// Overwrites in `view` the formulas of the cell of `text` at `cell`, and its blocks of code that are not closed.
pub fn translate(text: &str, cell: Range<usize>, view: &mut View) {
    disarm_rules(text, cell.clone(), view);
    let (mut at, mut failures) = (cell.start, 0);
    while let Some(skipped) = text[at..cell.end].find(['$', '\\', '`', '~']).filter(|_| failures < MAX_FAILURES) {
        at += skipped;
        let rest = &text[at..cell.end];
        let marks = &rest[..rest.len() - rest.trim_start_matches(&rest[..1]).len()];
        if rest.starts_with('`') || rest.starts_with("~~~") {
            match rest[marks.len()..].find(marks) {
                Some(length) => at += length + 2 * marks.len(),
                // It would swallow the cells that follow.
                None if marks.len() > 2 => return view.blank(at..cell.end),
                None => (at, failures) = (at + marks.len(), failures + 1),
            }
            continue;
        }
        match formula_length(rest) {
            Some(Some(length)) => {
                view.replace(at..at + length - 1, "`", b'x');
                view.replace(at + length - 1..at + length, "`", b'x');
                at += length;
            }
            Some(None) => (at, failures) = (at + marks.len(), failures + 1),
            None => at += if rest.starts_with("\\$") { 2 } else { 1 },
        }
    }
}

/// A rule of dashes would start front matter, and hide all up to the next one. Only the first cell may have that.
fn disarm_rules(text: &str, cell: Range<usize>, view: &mut View) {
    for at in text[cell.clone()].match_indices("---\n").map(|(at, _)| cell.start + at) {
        let before = &text[cell.start..at];
        let is_front_matter =
            before.is_empty() && text[..at].lines().nth(2).is_none() && text[at..cell.end].contains("\n---");
        if (before.is_empty() || before.ends_with("\n\n")) && !is_front_matter {
            view.replace(at..at + "---".len(), "", b'_');
        }
    }
}

/// `None` if no formula starts `text`, and `Some(None)` if it is not closed. As in Jupyter, a blank line ends the search
/// for a single dollar.
fn formula_length(text: &str) -> Option<Option<usize>> {
    if let Some(name) = text.strip_prefix("\\begin{") {
        let closer = name.find('}').map(|length| format!("\\end{{{}", &name[..=length]));
        return Some(closer.and_then(|closer| Some(text.find(&closer)? + closer.len())));
    }
    let (opener, closer) = FORMULAS.into_iter().find(|(opener, _)| text.starts_with(opener))?;
    let inside = text[opener.len()..].find(closer).map(|length| &text[opener.len()..][..length]);
    let is_formula = |inside: &&str| opener == "$$" || !inside.contains("\n\n");
    Some(inside.filter(is_formula).map(|inside| opener.len() + inside.len() + closer.len()))
}
