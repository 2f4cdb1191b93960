//! A file, cut into its comments, strings, text and code.

use std::ops::Range;

use super::notation::{Notation, Reader};
use super::scanner::scan;
use super::{html, latex, light_markup, remarks};
use crate::correct::{Sentence, Source};
use crate::prose::draft::Draft;
use crate::prose::strings::read_string;

/// A run of text with one role.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub range: Range<usize>,
    pub kind: PieceKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PieceKind {
    /// With its marks, which `inside` lacks. It is not sure where it may really be part of a string.
    Comment {
        inside: Range<usize>,
        is_sure: bool,
    },
    /// A string that may be a message, without its quotes.
    Message,
    /// Text that may or may not be words: a setting, a key, a label.
    Value,
    Code,
}

/// What a file holds. What is in no piece and no sentence is left alone.
#[derive(Default)]
pub struct Reading<'a> {
    /// In order.
    pub pieces: Vec<Piece>,
    pub sentences: Vec<Sentence<'a>>,
    /// The runs of comments and paragraphs that are prose, in no order.
    pub prose: Vec<Range<usize>>,
    /// The sure comments, and the paragraphs that are only for people, in order.
    inert: Vec<Range<usize>>,
}

impl<'a> Reading<'a> {
    pub fn of(notation: &Notation, text: &'a str) -> Reading<'a> {
        let mut reading = Reading::default();
        match notation.reader {
            Reader::Code => reading.pieces = scan(notation, text, 0..text.len()),
            Reader::Html | Reader::Php | Reader::Xml => html::read(notation, text, &mut reading),
            Reader::Mdx => light_markup::read_mdx(text, &mut reading),
            Reader::AsciiDoc => light_markup::read_ascii_doc(text, &mut reading),
            Reader::Latex => latex::read(text, &mut reading),
        }
        reading.pieces.retain(|piece| !piece.range.is_empty());
        reading.pieces.sort_by_key(|piece| piece.range.start);
        for draft in remarks::drafts(text, &reading.pieces) {
            reading.add_prose(&draft, Source::Prose);
        }
        for Piece { range, kind } in &reading.pieces {
            match kind {
                PieceKind::Message => read_string(text, range.clone(), &mut reading.sentences),
                PieceKind::Comment { is_sure: true, .. } => reading.inert.push(range.clone()),
                _ => {}
            }
        }
        reading.sentences.sort_by_key(|sentence| sentence.tokens.first().map(|token| token.start));
        reading.inert.sort_by_key(|range| range.start);
        reading
    }

    /// Whether nothing but a reader depends on the text at `offset`.
    pub fn is_inert(&self, offset: usize) -> bool {
        self.inert[..self.inert.partition_point(|it| it.start <= offset)].last().is_some_and(|it| it.contains(&offset))
    }

    pub(super) fn add(&mut self, range: Range<usize>, kind: PieceKind) {
        self.pieces.push(Piece { range, kind });
    }

    pub(super) fn add_prose(&mut self, draft: &Draft<'a>, source: Source) {
        draft.read(source, &mut self.sentences);
        self.prose.extend(draft.shown());
    }

    pub(super) fn add_inert(&mut self, range: Range<usize>) {
        self.inert.push(range);
    }
}

/// Each line of `range`, without its ending.
pub(super) fn lines_in(text: &str, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut next = range.start;
    text[range].split_inclusive('\n').map(move |line| {
        let start = next;
        next += line.len();
        start..start + line.trim_end().len()
    })
}

/// Where `part`, a slice of `text`, lies in it.
pub(super) fn range_of(part: &str, text: &str) -> Range<usize> {
    let start = part.as_ptr() as usize - text.as_ptr() as usize;
    start..start + part.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_and_tokens_lie_in_the_text_however_it_is_marked_up() {
        let parts = "two words¦word¦é¦日本¦ ¦ ¦\n¦\n¦\r\n¦\t¦\"¦'¦`¦\"\"\"¦''¦\\¦/¦//¦/*¦*/¦#¦--¦%¦;¦(*¦*)¦{¦}¦(¦)¦[¦]¦[[¦]]¦${¦#{¦$(¦$¦<¦>¦\
            <a¦</a>¦<p>¦<!--¦-->¦<script>¦</script>¦<?php ¦?>¦{{¦}}¦{%¦<%¦<<A¦\nA\n¦: |¦=¦R\"¦@¦~s¦%w¦&¦url(¦\\begin{¦\\end{¦\\verb¦----¦```¦\
            title=¦<pre>¦define ¦=begin¦<code>¦<c>";
        let parts: Vec<&str> = parts.split('¦').collect();
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1500 {
            let text: String = (0..rng.usize(..24)).map(|_| parts[rng.usize(..parts.len())]).collect();
            for notation in Notation::all() {
                let (reading, mut end) = (Reading::of(notation, &text), 0);
                for Piece { range, .. } in &reading.pieces {
                    assert!(range.start >= end && text.get(range.clone()).is_some(), "{} {text:?}", notation.id);
                    end = range.end;
                }
                assert!(reading.prose.iter().all(|run| text.get(run.clone()).is_some()), "{} {text:?}", notation.id);
                let mut tokens = reading.sentences.iter().flat_map(|sentence| &sentence.tokens);
                assert!(tokens.all(|token| text.get(token.range()) == Some(token.text)), "{} {text:?}", notation.id);
            }
        }
    }
}
