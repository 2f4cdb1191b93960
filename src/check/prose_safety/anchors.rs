//! Text that is also an address or a shape: other places link to it, or markup depends on its length.

use super::place::{Place, content, is_blank};

/// Whether the word is part of a heading, from which its anchor is made. `#` is no heading if it starts a comment.
pub fn is_in_heading(place: &Place, hash_starts_comment: bool) -> bool {
    let start = content(place.line_start()).trim_start_matches(['>', '-', ' ']);
    let is_tagged = place
        .paragraph()
        .before
        .rsplit_once("<h")
        .is_some_and(|(_, rest)| rest.starts_with(|level: char| level.is_ascii_digit()) && !rest.contains("</h"));
    // An underline may follow a heading of several lines.
    let is_underlined = place.paragraph().lines_below().take(2).any(is_underline);
    is_marked_heading(start) && !hash_starts_comment || is_tagged || is_underlined || is_latex_heading(start)
}

/// As in Markdown and AsciiDoc.
pub fn is_marked_heading(line: &str) -> bool {
    line.starts_with(['#', '=']) && line.trim_start_matches(['#', '=']).starts_with([' ', '\t'])
}

pub fn is_underline(line: &str) -> bool {
    let line = content(line).trim_end().as_bytes();
    line.len() > 1 && line[0].is_ascii_punctuation() && line.iter().all(|&mark| mark == line[0]) && !closes_block(line)
}

fn closes_block(line: &[u8]) -> bool {
    matches!(line, b"\"\"\"" | b"'''" | b"```" | b"~~~" | b"}}" | b"))" | b"]]")
}

fn is_latex_heading(line: &str) -> bool {
    line.strip_prefix('\\')
        .and_then(|line| line.split_once('{'))
        .is_some_and(|(command, _)| command.contains("section"))
}

/// Whether the word is part of what defines or names a link, footnote, substitution, term or tag.
pub fn is_in_label(place: &Place) -> bool {
    let paragraph = place.paragraph();
    let inside = |opener: char, closer: char| {
        let is_open = paragraph.before.rfind(opener) > paragraph.before.rfind(closer);
        paragraph.after.split_once(closer).filter(|_| is_open).map(|(_, rest)| rest)
    };
    let start = content(place.line_start());
    // The text of `[a link](to/here)` names nothing.
    let is_bracketed = inside('[', ']').is_some_and(|rest| !rest.starts_with('('));
    let is_definition = [".. _", ".. |", ".. [", "__ "].iter().any(|mark| start.starts_with(mark));
    let is_substitution = start.rsplit_once('|').is_some_and(|(_, name)| !name.starts_with(' '))
        && place.line_end().split_once('|').is_some_and(|(name, _)| !name.ends_with(' '));
    let is_tag_value = start.strip_prefix('@').is_some_and(|tag| !tag.trim_end().contains(' '));
    is_bracketed
        || is_definition
        || is_substitution
        || is_tag_value
        || inside('<', '>').is_some()
        || inside('{', '}').is_some()
        || is_term(place)
}

/// Whether it is the term of a definition list, which a glossary makes a target of.
fn is_term(place: &Place) -> bool {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let is_phrase = |part: &str| part.chars().all(|c| c.is_alphanumeric() || c == ' ');
    let is_defined = |below: &str| {
        !is_blank(below) && indent(below) > indent(place.line_start()) || below.trim_start().starts_with(": ")
    };
    is_phrase(place.line_start()) && is_phrase(place.line_end()) && place.lines_below().next().is_some_and(is_defined)
}

/// Whether the word is in one of reStructuredText's tables, whose columns are found by counting characters.
pub fn is_in_ruled_table(place: &Place) -> bool {
    let is_rule = |line: &str| {
        let line = content(line).trim_end();
        let is_simple = line.contains("= ") && line.chars().all(|mark| matches!(mark, '=' | ' '));
        is_simple || line.starts_with("+-") || line.starts_with("+=")
    };
    // A simple table may hold blank lines, and ends at a rule that one follows.
    let mut lower = place.line_start();
    let is_open = place.lines_above().find_map(|line| {
        let is_last = matches!(std::mem::replace(&mut lower, line).trim(), "" | "#") && !place.before.ends_with(line);
        is_rule(line).then_some(!is_last)
    });
    place.paragraph().lines_above().any(is_rule) || is_open == Some(true) && place.lines_below().any(is_rule)
}
