//! A notebook's cells, as one text.

use std::ops::Range;
use std::path::Path;

use super::json::escaped;
use super::source_map::SourceMap;
use crate::Language;
use crate::check::Finding;
use crate::resolve::occurrences;
use crate::syntax::Span;

/// What starts the header of a cell. An editor's text has none.
const HEADER_MARK: char = '\0';

pub struct Notebook {
    pub(super) text: String,
    pub(super) cells: Vec<Cell>,
    /// `None` if `text` is the file's own.
    pub(super) map: Option<SourceMap>,
}

pub struct Cell {
    pub kind: CellKind,
    pub range: Range<usize>,
    /// Whether it last ran to its end.
    pub has_run: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CellKind {
    Code,
    Markdown,
    /// Raw text, or code in another language.
    Other,
}

/// Where a finding is, for someone who sees cells.
pub struct CellPosition<'n> {
    /// Counted from 1, among all the cells.
    pub cell: usize,
    /// Counted from 1.
    pub line: usize,
    pub line_text: &'n str,
    /// The finding's bytes in `line_text`.
    pub range: Range<usize>,
}

/// What stands before the text of each cell that an editor holds.
pub fn cell_header(language_id: &str, has_run: bool) -> String {
    format!("\n{HEADER_MARK}{}{}\n", if has_run { '*' } else { ' ' }, language_id.replace(['\n', HEADER_MARK], ""))
}

impl Notebook {
    /// `text` is that of each cell, after its [header](cell_header).
    pub fn of_cells(text: &str) -> Notebook {
        let (mut cells, mut end) = (Vec::new(), 0);
        for part in text.split(HEADER_MARK) {
            let start = end;
            end += part.len() + 1;
            let Some((header, _)) = part.split_once('\n').filter(|_| start > 0) else { continue };
            let kind = match header.get(1..) {
                Some("markdown") => CellKind::Markdown,
                Some(id) if Language::from_id(id) == Some(Language::Python) => CellKind::Code,
                _ => CellKind::Other,
            };
            cells.push(Cell { kind, range: start + header.len() + 1..end - 1, has_run: header.starts_with('*') });
        }
        Notebook { text: text.to_owned(), cells, map: None }
    }

    /// Where the bytes at `span` of the stored file are.
    pub fn position(&self, span: Span) -> Option<CellPosition<'_>> {
        let Range { start, end } = self.decoded(span).range();
        let (index, cell) = self.cell_at(start)?;
        let before = self.text.get(cell.range.start..start)?;
        let line_start = cell.range.start + before.rfind('\n').map_or(0, |at| at + 1);
        let line_text = self.text[line_start..cell.range.end].lines().next()?;
        let range = line_text.len().min(start - line_start)..line_text.len().min(end - line_start);
        Some(CellPosition { cell: index + 1, line: before.matches('\n').count() + 1, line_text, range })
    }

    /// A span of the file, in the cells' text.
    pub fn decoded(&self, span: Span) -> Span {
        self.map.as_ref().map_or(span, |map| (map.decoded(span.start as usize)..map.decoded(span.end as usize)).into())
    }

    /// A span of the cells' text, in the file.
    pub fn stored(&self, span: Span) -> Span {
        self.map.as_ref().map_or(span, |map| map.stored(span))
    }

    /// Where the cells that are not Markdown have `name`.
    pub fn occurrences_in_code(&self, name: &str) -> Vec<Span> {
        let is_code = |span: &Span| self.cell_at(span.start as usize).is_some_and(|it| it.1.kind != CellKind::Markdown);
        occurrences(&self.text, name).into_iter().filter(is_code).collect()
    }

    pub(super) fn cell_at(&self, offset: usize) -> Option<(usize, &Cell)> {
        let index = self.cells.partition_point(|cell| cell.range.end <= offset);
        self.cells.get(index).filter(|cell| cell.range.start <= offset).map(|cell| (index, cell))
    }

    /// Makes a finding in the cells' text one in `file`, which is stored at `path`.
    pub fn place_in_file(&self, finding: &mut Finding, path: &Path, file: &str) {
        let Some(map) = &self.map else { return };
        let uses = finding.rename.iter_mut().flat_map(|rename| rename.uses.iter_mut().chain(&mut rename.shorthands));
        let declarations = finding.fixes.iter_mut().filter_map(|fix| fix.declaration.as_mut());
        let declarations = declarations.filter(|it| it.path == path).map(|it| &mut it.span);
        uses.chain(declarations).chain([&mut finding.span]).for_each(|span| *span = map.stored(*span));
        finding.text = file[finding.span.range()].to_owned();
        // A fix would join two strings of the list.
        finding.is_safe &= !finding.text.contains('"');
        finding.fixes.iter_mut().for_each(|fix| fix.text = escaped(&fix.text));
    }
}
