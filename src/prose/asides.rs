//! Finds the words in lines that are not prose: the comments of an example, and phrases amid code or tags.

use std::ops::Range;

use super::code_lines::{is_code, is_credit, is_directive};
use super::draft::{Aside, Draft};

const COMMENT_MARKS: [&str; 6] = ["#", "//", "///", "//!", "/*", "<!--"];
/// So many plain words in a row are no code.
const MIN_PHRASE_WORDS: usize = 3;
/// The elements of HTML that hold no prose.
const VERBATIM_TAGS: [&str; 6] = ["<script", "<style", "<pre", "<code", "<svg", "<math"];

/// Notes the comment in a line of code, and tells where the code ends.
pub fn add_comment(draft: &mut Draft, text: &str, line: Range<usize>) -> usize {
    let Some(mark) = pieces(text, line.clone()).find(|piece| COMMENT_MARKS.contains(&&text[piece.clone()])) else {
        return line.end;
    };
    let remark = text[mark.end..line.end].trim_start();
    if !is_code(remark) && !is_directive(remark) && !is_credit(remark) {
        draft.add_aside(line.end - remark.len()..line.end, Aside::Remark);
    }
    mark.start
}

/// Notes the runs of plain words in a line that was taken for code, outside its code spans.
pub fn add_phrases(draft: &mut Draft, text: &str, line: Range<usize>) {
    let is_plain = |piece: &Range<usize>| {
        let word = text[piece.clone()].trim_start_matches('(').trim_end_matches(['.', ',', ':', ')']);
        !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'\'')
    };
    let mut in_span = false;
    let outside = |piece: Range<usize>| {
        let ticks = text[piece.clone()].split(|c| c != '`').filter(|run| !run.is_empty()).count();
        in_span ^= ticks % 2 == 1;
        (!in_span && is_plain(&piece)).then_some(piece)
    };
    let words: Vec<_> = pieces(text, line).map(outside).collect();
    for run in words.split(Option::is_none).filter(|run| run.len() >= MIN_PHRASE_WORDS) {
        if let (Some(first), Some(last)) = (&run[0], &run[run.len() - 1]) {
            draft.add_aside(first.start..last.end, Aside::Fragment);
        }
    }
}

/// Notes the text between the tags of a block of HTML, up to its first element that holds code.
pub fn add_html(draft: &mut Draft, text: &str, block: Range<usize>) {
    let html = &text[block.clone()];
    let html = &html[..VERBATIM_TAGS.iter().filter_map(|tag| html.find(tag)).min().unwrap_or(html.len())];
    let mut start = block.start;
    for piece in html.split('<') {
        let words = piece.strip_prefix("!--").map_or(piece.split_once('>').map(|(_, words)| words), Some);
        let end = start + piece.len();
        if let Some(words) = words.filter(|words| !is_directive(words) && !is_credit(words)) {
            let is_comment = piece.starts_with("!--");
            draft.add_aside(end - words.len()..end, if is_comment { Aside::Fragment } else { Aside::Remark });
        }
        start = end + 1;
    }
}

/// The runs of a line between its blanks.
fn pieces(text: &str, line: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    text[line].split_ascii_whitespace().map(move |piece| {
        let start = piece.as_ptr() as usize - text.as_ptr() as usize;
        start..start + piece.len()
    })
}
