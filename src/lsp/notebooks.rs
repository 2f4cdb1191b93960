//! Notebook documents. Each cell is a document to the client, and the worker checks them together as one text.

use std::sync::Arc;

use ropey::Rope;
use rustc_hash::{FxHashMap, FxHashSet};
use tower_lsp_server::ls_types::{NotebookCell, NotebookCellArrayChange, NotebookCellKind, NotebookDocument, Uri};

use super::document::{Document, Snapshot};
use super::uris::place;
use crate::check::Finding;
use crate::containers::cell_header;
use crate::syntax::Span;
use crate::workspace::{FileFormat, Place};

/// The order of a notebook's cells.
pub struct Notebook {
    uri: Uri,
    cells: Vec<Slot>,
}

struct Slot {
    place: Place,
    is_markup: bool,
    has_run: bool,
}

/// One version of a cell, and where it is in its notebook's text.
pub struct Cell {
    pub place: Place,
    pub start: u32,
    pub snapshot: Snapshot,
}

impl Slot {
    fn new(cell: &NotebookCell) -> Slot {
        let has_run = cell.execution_summary.as_ref().is_some_and(|summary| summary.success != Some(false));
        Slot { place: place(&cell.document), is_markup: cell.kind == NotebookCellKind::MARKUP, has_run }
    }
}

impl Notebook {
    pub fn new(document: &NotebookDocument) -> Notebook {
        Notebook { uri: document.uri.clone(), cells: document.cells.iter().map(Slot::new).collect() }
    }

    pub fn cells(&self) -> impl Iterator<Item = &Place> {
        self.cells.iter().map(|slot| &slot.place)
    }

    /// Inserts, deletes or moves cells. A range that runs past the end is cut short.
    pub fn splice(&mut self, change: &NotebookCellArrayChange) {
        let start = self.cells.len().min(change.start as usize);
        let end = self.cells.len().min(start.saturating_add(change.delete_count as usize));
        self.cells.splice(start..end, change.cells.iter().flatten().map(Slot::new));
    }

    /// Takes note of a cell's new kind, or that it has run.
    pub fn update(&mut self, cell: &NotebookCell) {
        let new = Slot::new(cell);
        if let Some(slot) = self.cells.iter_mut().find(|slot| slot.place == new.place) {
            *slot = new;
        }
    }

    /// All the cells that are `open`, as one text. It has a cursor if the user is typing in the `edited` one.
    pub fn snapshot(&self, open: &FxHashMap<Place, Document>, edited: Option<&Place>, revision: u64) -> Snapshot {
        let (mut text, mut cells, mut cursor, mut seen) = (Rope::new(), Vec::new(), None, FxHashSet::default());
        for slot in self.cells.iter().filter(|slot| seen.insert(&slot.place)) {
            let Some(Document { snapshot, language_id, .. }) = open.get(&slot.place) else { continue };
            let header = cell_header(if slot.is_markup { "markdown" } else { language_id }, slot.has_run);
            text.insert(text.len_chars(), &header);
            let start = text.len_bytes();
            // A NUL would start a cell.
            text.insert(text.len_chars(), &String::from(&snapshot.text).replace('\0', " "));
            cursor = cursor.or(snapshot.cursor.filter(|_| edited == Some(&slot.place)).map(|at| start + at));
            cells.push(Cell { place: slot.place.clone(), start: start as u32, snapshot: snapshot.clone() });
        }
        let (uri, format) = (self.uri.clone(), Some(FileFormat::Cells));
        Snapshot { uri, format, text, revision, cursor, cells: Some(Arc::from(cells)) }
    }
}

/// The position among `cells` of the one that holds `span` of their notebook's text, and the span within it.
pub fn locate(cells: &[Cell], span: Span) -> Option<(usize, Span)> {
    let index = cells.partition_point(|cell| cell.start <= span.start).checked_sub(1)?;
    let Cell { start, snapshot, .. } = &cells[index];
    let inside = Span { start: span.start - start, end: span.end - start };
    (inside.end as usize <= snapshot.text.len_bytes()).then_some((index, inside))
}

/// A finding within its cell, and the uses in other cells that its fix renames, by their spans in the notebook.
pub type Share = (Finding, Vec<Span>);

/// The findings of each of a notebook's `cells`.
pub fn share_out(cells: &[Cell], findings: Vec<Finding>) -> Vec<Vec<Share>> {
    let mut shares = vec![Vec::new(); cells.len()];
    for mut finding in findings {
        let Some((index, span)) = locate(cells, finding.span) else { continue };
        let mut elsewhere = Vec::new();
        if let Some(rename) = &mut finding.rename {
            for span in std::mem::take(&mut rename.uses) {
                match locate(cells, span).filter(|&(other, _)| other == index) {
                    Some((_, inside)) => rename.uses.push(inside),
                    None => elsewhere.push(span),
                }
            }
        }
        // "Fix all" edits one cell.
        (finding.span, finding.is_safe) = (span, finding.is_safe && elsewhere.is_empty());
        shares[index].push((finding, elsewhere));
    }
    shares
}
