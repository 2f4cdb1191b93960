//! The parts of a document in which a directive may stand.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag};

use super::phrases::may_hold_directive;
use crate::prose::{SCISSORS, TextFormat};
use crate::syntax::{Passage, PassageKind, Span};

/// HTML's comments, and those of MDX and of templates.
const COMMENT_MARKS: [(&str, &str); 3] = [("<!--", "-->"), ("{/*", "*/}"), ("{# ", "#}")];

/// The comments of a document. Plain text has none, so all of it counts as one.
pub fn passages_of_document(format: TextFormat, text: &str) -> Vec<Passage> {
    let comment = |range: Range<usize>| Passage {
        span: Span { start: range.start as u32, end: range.end as u32 },
        kind: PassageKind::Comment,
    };
    match format {
        TextFormat::Markdown if !may_hold_directive(&text.to_ascii_lowercase()) => Vec::new(),
        TextFormat::Markdown => markdown_comments(text).into_iter().map(comment).collect(),
        // The diff below git's scissors holds the directives of other files.
        TextFormat::CommitMessage(_) => vec![comment(0..text.find(SCISSORS).unwrap_or(text.len()))],
        TextFormat::Plain => vec![comment(0..text.len())],
    }
}

fn markdown_comments(text: &str) -> Vec<Range<usize>> {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS
        | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS;
    let (mut comments, mut start) = (Vec::new(), 0);
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        let is_front_matter = matches!(event, Event::Start(Tag::MetadataBlock(_)));
        let is_code = matches!(event, Event::Start(Tag::CodeBlock(_)) | Event::Code(_));
        if (is_code || is_front_matter) && range.start >= start {
            add_comments_outside_code(text, start..range.start, &mut comments);
            start = range.end;
            comments.extend(is_front_matter.then_some(range));
        }
    }
    add_comments_outside_code(text, start..text.len(), &mut comments);
    comments.sort_unstable_by_key(|comment| comment.start);
    comments
}

fn add_comments_outside_code(text: &str, range: Range<usize>, comments: &mut Vec<Range<usize>>) {
    let text = &text[..range.end];
    for (opening, closing) in COMMENT_MARKS {
        let mut at = range.start;
        while let Some(start) = text[at..].find(opening).map(|offset| at + offset) {
            let Some(length) = text[start..].find(closing) else { break };
            at = start + length + closing.len();
            comments.extend((!text[..start].ends_with('\\')).then_some(start..at));
        }
    }
    let mut at = range.start;
    for line in text[range].split_inclusive('\n') {
        comments.extend(title_of_empty_link(line).map(|title| at + title.start..at + title.end));
        at += line.len();
    }
}

/// Where the remark is in a line such as `[//]: # (a remark)`, which Markdown does not show.
fn title_of_empty_link(line: &str) -> Option<Range<usize>> {
    let line = line.trim_end();
    let target = line.trim_start().strip_prefix('[')?.split_once("]:")?.1.trim_start();
    let title = target.strip_prefix('#').or(target.strip_prefix("<>"))?.trim_start().strip_prefix(['(', '"', '\''])?;
    let start = line.len() - title.len();
    Some(start..start + title.strip_suffix([')', '"', '\''])?.len())
}
