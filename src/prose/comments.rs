//! The prose in source code: comments and docstrings in their usual markups, and strings.

use std::ops::Range;

use super::asides;
use super::code_lines::{is_code, is_credit, is_directive};
use super::draft::{Aside, BLANK, Draft};
use super::strings::{is_only_escapes, read_string, start_of_word};
use crate::correct::{BREAK, CODE, Sentence, Source};
use crate::syntax::{FileFacts, Passage, PassageKind};

/// Tags whose first word after the type is a name.
const NAMING_TAGS: &str = "param arg argument property prop typedef callback template member memberof method name \
    function class module namespace event fires alias var constant const enum exports see requires";
/// Sphinx directives that hold prose, unlike `code-block` or `math`.
const ADMONITIONS: &str = "note warning tip hint important caution attention danger seealso deprecated admonition \
    versionadded versionchanged todo";

/// The sentences in a file's comments, docstrings and strings.
pub fn sentences<'a>(facts: &FileFacts, text: &'a str) -> Vec<Sentence<'a>> {
    sentences_in(&facts.passages, text)
}

/// The sentences in some of them.
pub fn sentences_in<'a>(passages: &[Passage], text: &'a str) -> Vec<Sentence<'a>> {
    let mut sentences = Vec::new();
    let continues = |a: &Passage, b: &Passage| {
        let gap = text.get(a.span.end as usize..b.span.start as usize).unwrap_or("x");
        let breaks = gap.matches('\n').count() + usize::from(text[a.span.range()].ends_with('\n'));
        match (a.kind, b.kind) {
            (PassageKind::Comment, PassageKind::Comment) => gap.trim().is_empty() && breaks == 1,
            (PassageKind::String, PassageKind::String) => is_only_escapes(gap),
            _ => false,
        }
    };
    let is_in_text = |passage: &Passage| text.get(passage.span.range()).is_some();
    for group in passages.chunk_by(|a, b| is_in_text(a) && continues(a, b)).filter(|group| group.iter().all(is_in_text))
    {
        let whole = group[0].span.start as usize..group[group.len() - 1].span.end as usize;
        match group[0].kind {
            PassageKind::String => read_string(text, start_of_word(text, whole.start)..whole.end, &mut sentences),
            kind => {
                let lines = group.iter().flat_map(|passage| lines(text, passage.span.range(), kind));
                read_lines(text, whole, lines).read(Source::Prose, &mut sentences);
            }
        }
    }
    sentences
}

/// Each line of a passage, without the comment's own marks.
pub fn lines(text: &str, range: Range<usize>, kind: PassageKind) -> impl Iterator<Item = Range<usize>> {
    let passage = &text[range.clone()];
    let is_block = kind == PassageKind::Comment && passage.starts_with("/*");
    let mut next = range.start;
    passage.split_inclusive('\n').map(move |raw| {
        let start = next;
        next = start + raw.len();
        let line = raw.trim_end();
        let line = if is_block { line.strip_suffix("*/").unwrap_or(line).trim_end() } else { line };
        let content = match kind {
            PassageKind::Comment if start == range.start => line.trim_start_matches(['/', '#', '*', '!', ':']),
            PassageKind::Comment => line.trim_start().strip_prefix('*').unwrap_or(line),
            _ => line,
        };
        start + line.len() - content.len()..start + line.len()
    })
}

/// What the lines that follow are part of.
#[derive(Clone, Copy, PartialEq)]
enum Block {
    Prose,
    Fence,
    /// A doctest, to the next blank line.
    Doctest,
    /// JSDoc's `@example`, to the next tag.
    Example,
    /// Whatever is indented more than this.
    Literal(usize),
}

/// Paints over all of `whole` but the prose in `lines`, which may be in Markdown, reStructuredText or JSDoc.
pub fn read_lines<'a>(text: &'a str, whole: Range<usize>, lines: impl Iterator<Item = Range<usize>>) -> Draft<'a> {
    read_lines_with(text, whole, lines, is_code)
}

/// The same, with another way to tell a line of code.
pub fn read_lines_with<'a>(
    text: &'a str,
    whole: Range<usize>,
    lines: impl Iterator<Item = Range<usize>>,
    is_code: fn(&str) -> bool,
) -> Draft<'a> {
    let mut draft = Draft::new(text, whole.clone());
    draft.paint(whole, BLANK);
    let (mut block, mut follows_code, mut previous_length) = (Block::Prose, false, 0);
    for range in lines {
        let line = text[range.clone()].trim_start();
        let start = range.end - line.len();
        let indent = start - range.start;
        // In reStructuredText, tildes or backticks as long as the line above underline it.
        let above = std::mem::replace(&mut previous_length, line.chars().count());
        let underlines = block != Block::Fence && line.len() > 3 && (1..=line.len()).contains(&above);
        let is_fence = (line.starts_with("```") || line.starts_with("~~~"))
            && !(underlines && line.trim_matches(['`', '~']).is_empty())
            || matches!(line, "<pre>" | "</pre>");
        let was = block;
        block = match block {
            Block::Fence if is_fence => Block::Prose,
            Block::Fence => Block::Fence,
            Block::Doctest if !line.is_empty() => Block::Doctest,
            Block::Example if !line.starts_with('@') => Block::Example,
            Block::Literal(outer) if line.is_empty() || indent > outer => Block::Literal(outer),
            _ if is_fence => Block::Fence,
            _ if line.starts_with(">>>") => Block::Doctest,
            _ if line.starts_with("@example") => Block::Example,
            _ if opens_literal_directive(line) => Block::Literal(indent),
            _ => Block::Prose,
        };
        let is_prose = block == Block::Prose && was != Block::Fence && !is_directive(line) && !is_credit(line);
        // Between lines of code, a line of few words is code too.
        let is_code = is_code(line) || follows_code && line.split_whitespace().nth(2).is_none();
        follows_code = is_code && !line.is_empty() && line.ends_with(['{', '(', '[', ',', ':']);
        let label = if is_prose { label_length(line) } else { 0 };
        if !is_prose || line.is_empty() || label == 0 && is_code {
            draft.paint(range.clone(), BREAK);
            draft.break_before(range.end + 1);
            if is_prose || block != Block::Prose {
                let code_end = asides::add_comment(&mut draft, text, start..range.end);
                if is_prose {
                    asides::add_phrases(&mut draft, text, start..code_end);
                }
            }
            continue;
        }
        draft.restore(start..range.end);
        if label > 0 {
            draft.paint(start..start + label, BREAK);
            if let Some((_, type_name)) = line.split_once(": ").filter(|_| label == line.len()) {
                draft.add_aside(range.end - type_name.len()..range.end, Aside::Fragment);
            }
        } else if indent > 1 && line.trim_start_matches(|c: char| c.is_lowercase() || c == '_').starts_with(": ") {
            // `name: what it is`, under a heading of arguments.
            draft.break_before(start);
            draft.paint(start..start + line.find(':').unwrap_or(0), CODE);
        }
        if line.starts_with("# ") || line.starts_with("##") {
            draft.break_before(range.end + 1);
        }
        if line.ends_with("::") && !line.starts_with("..") {
            block = Block::Literal(indent);
        }
    }
    draft.paint_code_spans();
    draft
}

fn opens_literal_directive(line: &str) -> bool {
    let name = line.strip_prefix(".. ").and_then(|rest| rest.split_once("::")).map(|(name, _)| name.trim());
    name.is_some_and(|name| !ADMONITIONS.split(' ').any(|admonition| admonition == name))
}

/// The length of the tag, bullet or other label that starts a line and a new sentence.
fn label_length(line: &str) -> usize {
    let after_word = |text: &str| text.find(char::is_whitespace).unwrap_or(text.len());
    let split_at_colon = |pattern| line.contains(':').then(|| line.split_once(pattern)).flatten();
    let rest = if let Some(tagged) = line.strip_prefix('@') {
        let (tag, rest) = tagged.split_at(after_word(tagged));
        let rest = rest.trim_start();
        let mut depth = 0;
        let closes = |c: char| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth == 0
        };
        let rest =
            if rest.starts_with('{') { rest.find(closes).map_or("", |end| rest[end + 1..].trim_start()) } else { rest };
        if NAMING_TAGS.split(' ').any(|naming| naming == tag) { &rest[after_word(rest)..] } else { rest }
    } else if let Some((field, rest)) =
        line.strip_prefix(':').and_then(|it| it.split_once(':')).filter(|(_, rest)| !rest.starts_with('`'))
    {
        if field.starts_with("type") || field == "rtype" { "" } else { rest }
    } else if let Some((_, rest)) = line.strip_prefix(".. ").and_then(|it| it.split_once("::")) {
        rest
    } else if let Some((_, rest)) =
        split_at_colon("): ").filter(|(head, _)| head.split_once(" (").is_some_and(|(name, _)| !name.contains(' ')))
    {
        rest
    } else if split_at_colon(" : ").is_some_and(|(name, _)| !name.contains(' ')) {
        ""
    } else {
        let (marker, rest) = line.split_at(after_word(line));
        let is_number = marker.strip_suffix(['.', ')']).is_some_and(|digits| digits.parse::<u8>().is_ok());
        let is_marker = is_number || marker.chars().all(|c| "-*+#•".contains(c));
        if is_marker && !is_code(rest.trim_start()) { rest } else { line }
    };
    line.len() - rest.len()
}
