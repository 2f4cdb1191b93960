//! The prose in files that hold no code.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd};

use super::code_lines::is_credit;
use super::comments::{lines, read_lines};
use super::draft::{BLANK, Draft};
use crate::correct::{BREAK, CODE, Sentence, Source};
use crate::syntax::PassageKind;

/// How a document is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum TextFormat {
    Markdown,
    /// Plain text or reStructuredText.
    Plain,
    CommitMessage,
}

pub fn sentences_of_document(format: TextFormat, text: &str) -> Vec<Sentence<'_>> {
    let all_lines = lines(text, 0..text.len(), PassageKind::Docstring);
    let draft = match format {
        TextFormat::Markdown => markdown(text),
        TextFormat::Plain => read_lines(text, 0..text.len(), all_lines),
        TextFormat::CommitMessage => {
            // Git drops its own `#` lines, and the diff below the scissors.
            let written = all_lines.take_while(|line| !text[line.clone()].contains("- >8 -"));
            let blank_comment =
                |line: Range<usize>| if text[line.clone()].starts_with('#') { line.end..line.end } else { line };
            read_lines(text, 0..text.len(), written.map(blank_comment))
        }
    };
    let mut sentences = Vec::new();
    draft.read(Source::Prose, &mut sentences);
    sentences
}

fn markdown(text: &str) -> Draft<'_> {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS
        | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS;
    let mut draft = Draft::new(text, 0..text.len());
    draft.paint(0..text.len(), BREAK);
    let mut is_verbatim = false;
    let mut previous_end = None;
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        let paint = match event {
            Event::Start(Tag::CodeBlock(_) | Tag::MetadataBlock(_))
            | Event::End(TagEnd::CodeBlock | TagEnd::MetadataBlock(_)) => {
                is_verbatim = matches!(event, Event::Start(_));
                previous_end = None;
                continue;
            }
            Event::InlineHtml(tag) if ["<code", "</code", "<kbd", "</kbd"].iter().any(|it| tag.starts_with(it)) => {
                is_verbatim = !tag.starts_with("</");
                Some(CODE)
            }
            Event::Text(_) if is_verbatim => continue,
            Event::Text(_) if is_credit(&text[range.clone()]) => Some(BREAK),
            Event::Text(_) => None,
            Event::Code(_) | Event::Start(Tag::Link { link_type: LinkType::Autolink | LinkType::Email, .. }) => {
                Some(CODE)
            }
            Event::Start(Tag::Emphasis | Tag::Strong | Tag::Strikethrough | Tag::Link { .. })
            | Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link)
            | Event::SoftBreak
            | Event::InlineHtml(_)
            | Event::FootnoteReference(_) => continue,
            _ => {
                previous_end = None;
                continue;
            }
        };
        if previous_end.is_some_and(|end| end > range.start) {
            continue;
        }
        if let Some(end) = previous_end.replace(range.end) {
            draft.paint(end..range.start, BLANK);
        }
        match paint {
            Some(paint) => draft.paint(range, paint),
            None => draft.restore(range),
        }
    }
    draft
}
