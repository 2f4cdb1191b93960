//! Writes the comment that switches one line's findings off.

use crate::prose::{Notation, PieceKind, Reader, Reading};

/// Where to insert what, so that the line at `offset` is ignored. The comment takes a line of its own, since one at the
/// end of a line may become part of a value. There is no such place inside a string or after a continued line.
pub fn ignore_comment_in(notation: &Notation, text: &str, offset: usize) -> Option<(usize, String)> {
    let start = text[..offset].rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[start..].lines().next().unwrap_or("");
    let indent = &line[..line.len() - line.trim_start().len()];
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let own = notation.line.first().map(|mark| (mark.as_str(), ""));
    let own = own.or_else(|| Some((notation.block.first()?.as_str(), notation.block.get(1)?.as_str())));
    let others: &[(&str, &str)] = match notation.reader {
        Reader::Html | Reader::Php | Reader::Xml => &[("<!--", "-->"), ("//", ""), ("/*", "*/")],
        Reader::Code => &[],
        Reader::Mdx => &[("{/*", "*/}")],
        Reader::AsciiDoc => &[("//", "")],
        Reader::Latex => &[("%", "")],
    };
    let written = |(opener, closer): (&str, &str)| {
        format!("{indent}{}{line_end}", format!("{opener} meant: ignore-next-line {closer}").trim_end())
    };
    let is_comment = |comment: &String| {
        let (tried, marker) =
            ([&text[..start], comment, &text[start..]].concat(), start + comment.find("meant").unwrap_or(0));
        let reading = Reading::of(notation, &tried);
        let piece = reading.pieces.iter().find(|piece| piece.range.contains(&marker));
        piece.is_some_and(|piece| matches!(piece.kind, PieceKind::Comment { is_sure: true, .. }))
    };
    let is_pinned = line.starts_with("#!") || line.starts_with("<?xml");
    own.into_iter()
        .chain(others.iter().copied())
        .map(written)
        .find(is_comment)
        .filter(|_| !is_pinned)
        .map(|it| (start, it))
}
