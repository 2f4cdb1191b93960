//! MDX and AsciiDoc, which are read line by line.

use std::ops::Range;

use super::reading::{PieceKind, Reading, lines_in, range_of};
use super::remarks::{paint_tags, tag_length};
use crate::correct::{BREAK, CODE, Source};
use crate::prose::comments::read_lines;
use crate::prose::draft::{BLANK, Draft};

/// A longer target or expression is a stray bracket.
const MAX_SPAN_BYTES: usize = 500;

/// What the lines that follow are part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Block<'a> {
    Prose,
    /// No prose, up to a line that starts with this. If it is empty, up to an empty line.
    Verbatim(&'a str),
    /// Settings, up to the same line.
    FrontMatter,
    /// A comment, up to a line that ends with this.
    Comment(&'a str),
    /// A tag of several lines.
    Tag,
}

pub fn read_mdx<'a>(text: &'a str, reading: &mut Reading<'a>) {
    let (mut block, mut prose, mut follows_blank, mut open_braces) = (Block::Prose, Vec::new(), true, 0);
    for range in lines_in(text, 0..text.len()) {
        let (line, was) = (text[range.clone()].trim_start(), block);
        let is_module = follows_blank && ["import ", "export "].iter().any(|it| text[range.clone()].starts_with(it));
        let fence = &line[..line.len() - line.trim_start_matches(['`', '~']).len()];
        block = match block {
            Block::FrontMatter if line == "---" => Block::Prose,
            Block::Verbatim(closer) if line.starts_with(closer) && closer.is_empty() == line.is_empty() => Block::Prose,
            Block::Comment(closer) if line.ends_with(closer) => Block::Prose,
            Block::Tag if line.ends_with('>') => Block::Prose,
            Block::Prose if range.start == 0 && line == "---" => Block::FrontMatter,
            Block::Prose if fence.len() >= 3 => Block::Verbatim(fence),
            Block::Prose if line == "$$" => Block::Verbatim(line),
            Block::Prose if line.starts_with("<pre") && !line.contains("</pre>") => Block::Verbatim("</pre>"),
            Block::Prose if is_module => Block::Verbatim(""),
            Block::Prose if line.starts_with("{/*") && !line.contains("*/}") => Block::Comment("*/}"),
            Block::Prose if line.starts_with('<') && !line.contains('>') => Block::Tag,
            same => same,
        };
        follows_blank = line.is_empty();
        let mut content = &text[range.clone()];
        match (was, block) {
            (Block::FrontMatter | Block::Tag, _) => reading.add(range.clone(), PieceKind::Value),
            (Block::Comment(_), _) | (_, Block::Comment(_)) => add_comment(reading, range.clone(), range.clone()),
            (Block::Prose, Block::Prose) => content = without_comment(content, text, reading),
            _ => {}
        }
        // An expression may hold a string of many lines.
        let is_prose = was == Block::Prose && block == Block::Prose && open_braces == 0;
        if !matches!(was, Block::Verbatim(_)) && !matches!(block, Block::Verbatim(_)) {
            let outside_code = || line.split('`').step_by(2).flat_map(str::chars);
            let count = |brace| outside_code().filter(|&c| c == brace).count();
            open_braces = (open_braces + count('{')).saturating_sub(count('}'));
        }
        let is_tag = line.starts_with(":::") || tag_length(line) == Some(line.len());
        prose.push(if is_prose && !is_tag { range_of(without_wrapper(content), text) } else { range.end..range.end });
        if is_prose && line.len() == range.len() && !line.contains(['<', '{']) {
            reading.add_inert(range);
        }
    }
    let mut draft = read_lines(text, 0..text.len(), prose.into_iter());
    paint_tags(&mut draft, text, 0..text.len());
    paint_between(&mut draft, text, ("](", ")"), BLANK);
    paint_between(&mut draft, text, ("{", "}"), CODE);
    paint_cells(&mut draft, text);
    reading.add_prose(&draft, Source::Prose);
}

/// A line without the component around it, as in `<Note>Mind the gap.</Note>`.
fn without_wrapper(line: &str) -> &str {
    let is_component = |tag: &str| tag.trim_start_matches(['<', '/']).starts_with(char::is_uppercase);
    let rest = line.trim_start();
    let line = tag_length(rest).filter(|_| is_component(rest)).map_or(line, |length| &rest[length..]);
    line.rfind("</").filter(|&at| line.ends_with('>') && is_component(&line[at..])).map_or(line, |at| &line[..at])
}

/// Adds the comment that ends `line`, if one does, and gives what comes before it.
fn without_comment<'a>(line: &'a str, text: &'a str, reading: &mut Reading) -> &'a str {
    let split = |(opener, closer): (&str, &str)| line.strip_suffix(closer)?.rsplit_once(opener);
    let Some((before, inside)) = [("{/*", "*/}"), ("<!--", "-->")].into_iter().find_map(split) else { return line };
    add_comment(reading, range_of(&line[before.len()..], text), range_of(inside, text));
    before
}

fn add_comment(reading: &mut Reading, range: Range<usize>, inside: Range<usize>) {
    reading.add(range, PieceKind::Comment { inside, is_sure: true });
}

pub fn read_ascii_doc<'a>(text: &'a str, reading: &mut Reading<'a>) {
    const VERBATIM_STYLES: [&str; 7] = ["[source", "[listing", "[literal", "[stem", "[latexmath", "[pass", "[,"];
    let (mut block, mut prose, mut follows_blank, mut is_styled) = (Block::Prose, Vec::new(), true, false);
    for range in lines_in(text, 0..text.len()) {
        let (line, was) = (&text[range.clone()], block);
        let is_rule = |mark: char| line.len() >= 4 && line.chars().all(|c| c == mark);
        let is_item = line.trim_start().starts_with(['*', '-', '.']);
        block = match block {
            Block::Verbatim(closer) | Block::Comment(closer) if line == closer => Block::Prose,
            Block::Prose if is_rule('/') => Block::Comment(line),
            // Old documents underline their titles.
            Block::Prose if is_rule('-') && prose.last().is_some_and(|it: &Range<usize>| it.len() == line.len()) => {
                block
            }
            Block::Prose if is_rule('-') || is_rule('.') || is_rule('+') => Block::Verbatim(line),
            Block::Prose if line.starts_with("```") => Block::Verbatim("```"),
            Block::Prose if is_styled && line == "--" => Block::Verbatim(line),
            Block::Prose if is_styled && !line.starts_with(['.', '[']) => Block::Verbatim(""),
            Block::Prose if follows_blank && line.starts_with([' ', '\t']) && !is_item => Block::Verbatim(""),
            same => same,
        };
        is_styled = VERBATIM_STYLES.iter().any(|it| line.starts_with(it))
            || is_styled && line.starts_with(['.', '[']) && !is_rule('.');
        follows_blank = line.is_empty();
        let is_macro = line.ends_with(']')
            && (line.starts_with('[') || line.split(' ').next().is_some_and(|it| it.contains("::")));
        let mut content = range.end..range.end;
        match (was, block) {
            (Block::Comment(_), Block::Comment(_)) => add_comment(reading, range.clone(), range),
            (Block::Prose, Block::Prose) if line.starts_with("//") => {
                add_comment(reading, range.clone(), range.start + 2..range.end)
            }
            (Block::Prose, Block::Prose) if line.starts_with(':') => reading.add(range, PieceKind::Value),
            (Block::Prose, Block::Prose) if !is_macro => {
                // A term ends in `::`, which would start a literal block in reStructuredText.
                let words = line.trim_start_matches(['=', '.', '|']).trim_end_matches(':');
                content = range_of(words, text);
                if words.len() == line.len() && !line.contains(['+', '|']) {
                    reading.add_inert(range);
                }
            }
            _ => {}
        }
        prose.push(content);
    }
    let mut draft = read_lines(text, 0..text.len(), prose.into_iter());
    paint_between(&mut draft, text, ("<<", ">>"), CODE);
    paint_between(&mut draft, text, ("{", "}"), CODE);
    paint_cells(&mut draft, text);
    reading.add_prose(&draft, Source::Prose);
}

/// Paints from each opener to its closer on the same line.
fn paint_between(draft: &mut Draft, text: &str, (opener, closer): (&str, &str), paint: u8) {
    for (at, _) in text.match_indices(opener) {
        let line = text.as_bytes()[at..].windows(closer.len()).take(MAX_SPAN_BYTES).take_while(|it| it[0] != b'\n');
        if let Some(length) = draft.shows(at).then(|| line.clone().position(|it| it == closer.as_bytes())).flatten() {
            draft.paint(at..at + length + closer.len(), paint);
        }
    }
}

fn paint_cells(draft: &mut Draft, text: &str) {
    for (at, _) in text.match_indices('|') {
        if draft.shows(at) {
            draft.paint(at..at + 1, BREAK);
        }
    }
}
