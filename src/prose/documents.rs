//! The prose in files that hold no code.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Options, Parser, Tag, TagEnd};

use super::asides;
use super::code_lines::is_credit;
use super::comments::{lines, read_lines};
use super::commit_messages::commit_message;
use super::draft::{Aside, BLANK, Draft};
use crate::correct::{BREAK, CODE, Sentence, Source};
use crate::syntax::PassageKind;

/// How a document is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum TextFormat {
    Markdown,
    /// Plain text or reStructuredText.
    Plain,
    /// With what starts its comments, if git's configuration says.
    CommitMessage(Option<char>),
}

pub fn sentences_of_document(format: TextFormat, text: &str) -> Vec<Sentence<'_>> {
    let all_lines = lines(text, 0..text.len(), PassageKind::Docstring);
    let draft = match format {
        TextFormat::Markdown => markdown(text),
        TextFormat::Plain => read_lines(text, 0..text.len(), all_lines),
        TextFormat::CommitMessage(comment_char) => commit_message(text, comment_char),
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
    for (event, range) in Parser::new_ext(&with_admonitions_as_items(text), options).into_offset_iter() {
        add_asides(&mut draft, text, &event, range.clone());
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
            // `&nbsp;` and its like.
            Event::Text(decoded) if decoded.trim().is_empty() => Some(BLANK),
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

/// MkDocs indents what is under `!!! note`, `??? note` or `=== "Tab"`, and Markdown would take that for code. Under an
/// item of a list it does not, so each such mark is overwritten with a bullet.
fn with_admonitions_as_items(text: &str) -> Cow<'_, str> {
    let mut patched = Cow::Borrowed(text);
    let mut end = 0;
    for line in text.split_inclusive('\n') {
        end += line.len();
        let line = line.trim_start_matches(' ');
        let (bullet, width) = match ["!!! ", "??? ", "???+ "].iter().find_map(|mark| line.strip_prefix(mark)) {
            // As a heading, its title does not run on into the text below.
            Some(rest) if rest.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                ("-   #", line.len() - rest.trim_start_matches(|c: char| c.is_ascii_alphabetic()).len())
            }
            None if line.starts_with("=== \"") => ("-", "=== ".len()),
            _ => continue,
        };
        let start = end - line.len();
        patched.to_mut().replace_range(start..start + width, &format!("{bullet:width$}"));
    }
    patched
}

/// Notes the words in a block of Markdown that is not prose.
fn add_asides(draft: &mut Draft, text: &str, event: &Event, range: Range<usize>) {
    let block_lines = || lines(text, range.clone(), PassageKind::Docstring);
    match event {
        Event::Start(Tag::CodeBlock(_)) => block_lines().for_each(|line| _ = asides::add_comment(draft, text, line)),
        Event::Start(Tag::HtmlBlock) => asides::add_html(draft, text, range),
        Event::Start(Tag::MetadataBlock(_)) => {
            for line in block_lines() {
                let value = ["title:", "description:"].iter().find_map(|key| text[line.clone()].strip_prefix(key));
                value.into_iter().for_each(|value| draft.add_aside(line.end - value.len()..line.end, Aside::Fragment));
            }
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::correct::TokenKind;

    /// The words that would be checked, with a bar between sentences.
    fn checked(format: TextFormat, text: &str) -> String {
        let words = |sentence: &Sentence| {
            let words = sentence.tokens.iter().filter(|token| token.kind == TokenKind::Word);
            words.map(|token| token.text).collect::<Vec<_>>().join(" ")
        };
        let sentences = sentences_of_document(format, text);
        sentences.iter().map(words).filter(|words| !words.is_empty()).collect::<Vec<_>>().join(" | ")
    }

    #[test]
    fn markdown_keeps_only_its_prose() {
        let text = "---\ntitle: front\n---\n# A title\n\nRun `the tool` or [read *this*](the/page) by\nJo Doe, \
            <https://a.b/c>. Then stop\n\n    indented code\n\n- one item\n- <kbd>key</kbd> two\n";
        assert_eq!(checked(TextFormat::Markdown, text), "A title | Run or read this by | Then stop | one item | two");
    }

    #[test]
    fn a_commit_message_ends_at_the_scissors() {
        let text = "Fix it\n\nSee why\nhere.\n# a hint\nSigned-off-by: some one <a@b>\n# - >8 -\nthe diff\n";
        assert_eq!(checked(TextFormat::CommitMessage(None), text), "Fix it | See why here");
    }

    #[test]
    fn tokens_are_in_order_and_in_the_text_however_it_is_marked_up() {
        let pieces: Vec<&str> = "word|é|日本|\u{a0}|’| | |\n|\n|\r\n|\t|`|```|*|#|# |- |1. |:|::|.. |@param |{|}|{@|>>> |(|)|): |[|]|<code>|<p>|!!! a|???+ bc |=== \"| // |\\|&amp;|.|\u{1}"
            .split('|')
            .collect();
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let text: String = (0..rng.usize(..30)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
            for format in [TextFormat::Markdown, TextFormat::Plain, TextFormat::CommitMessage(None)] {
                let mut end = 0;
                for token in sentences_of_document(format, &text).iter().flat_map(|sentence| &sentence.tokens) {
                    assert!(token.start >= end && text.get(token.range()) == Some(token.text), "{text:?}");
                    end = token.range().end;
                }
            }
        }
    }
}
