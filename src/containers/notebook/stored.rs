//! Reads a notebook in nbformat 4. Outputs and attachments are passed over.

use std::ops::Range;

use serde::de::IgnoredAny;

use super::cells::{Cell, CellKind, Notebook};
use super::json::{Cursor, unescape};
use super::source_map::SourceMap;

#[derive(Debug, thiserror::Error)]
pub enum NotebookError {
    #[error("it is no notebook, since it is not valid JSON: {0}")]
    Json(#[from] serde_json::Error),
    #[error("it is in nbformat {0}, and only nbformat 4 is read")]
    Version(u32),
    #[error("it is no notebook, since it has no list of `cells`")]
    NoCells,
    #[error("its cell {0} is malformed: it needs a `cell_type`, and a `source` of text")]
    Cell(usize),
}

/// A cell's fields, as far as they matter.
#[derive(Default)]
struct StoredCell<'t> {
    cell_type: Option<&'t str>,
    /// The strings of its source.
    lines: Vec<Range<usize>>,
    has_bad_source: bool,
    /// What VS Code notes of a cell that is not in the kernel's language.
    language: Option<&'t str>,
    has_count: bool,
    has_error: bool,
}

impl Notebook {
    pub fn of_file(json: &str) -> Result<Notebook, NotebookError> {
        let (mut text, mut cells, mut map) = (String::new(), Vec::new(), SourceMap::default());
        // Editors make a new notebook as an empty file.
        let (stored, metadata) = if json.trim_ascii_start().is_empty() { (Vec::new(), "") } else { read(json)? };
        let stated = [["kernelspec", "language"], ["language_info", "name"], ["kernelspec", "name"]];
        let kernel = stated.iter().find_map(|path| Cursor::new(metadata).find(path).filter(|it| !it.is_empty()));
        for (cell, number) in stored.into_iter().zip(1..) {
            let kind = match cell.cell_type.filter(|_| !cell.has_bad_source).ok_or(NotebookError::Cell(number))? {
                "markdown" => CellKind::Markdown,
                "code" if is_python(kernel) && is_python(cell.language) => CellKind::Code,
                _ => CellKind::Other,
            };
            let start = text.len();
            cell.lines.into_iter().for_each(|line| decode(json, line, &mut text, &mut map));
            cells.push(Cell { kind, range: start..text.len(), has_run: cell.has_count && !cell.has_error });
            text.push_str("\n\n");
        }
        Ok(Notebook { text, cells, map: Some(map) })
    }
}

/// A notebook that names no language is taken for Python.
fn is_python(language: Option<&str>) -> bool {
    language.map(str::to_ascii_lowercase).is_none_or(|it| it.contains("python") || it.contains("pyspark"))
}

/// The cells, and the text of the metadata.
fn read(json: &str) -> Result<(Vec<StoredCell<'_>>, &str), NotebookError> {
    serde_json::from_str::<IgnoredAny>(json)?;
    let (mut cells, mut has_cells, mut metadata, mut version) = (Vec::new(), false, "", None);
    Cursor::new(json).fields(|key, value| match key {
        "cells" => has_cells = value.items(|cell| cells.push(read_cell(cell))),
        "metadata" => metadata = value.skip(),
        "nbformat" => version = value.skip().parse().ok(),
        _ => {}
    });
    match version {
        Some(version) if version != 4 => Err(NotebookError::Version(version)),
        _ if !has_cells => Err(NotebookError::NoCells),
        _ => Ok((cells, metadata)),
    }
}

fn read_cell<'t>(cursor: &mut Cursor<'t>) -> StoredCell<'t> {
    let mut cell = StoredCell::default();
    cursor.fields(|key, value| match key {
        "cell_type" => cell.cell_type = value.find(&[]),
        "source" => {
            let mut add = |line: &mut Cursor| match line.string() {
                Some(line) => cell.lines.push(line),
                None => cell.has_bad_source = true,
            };
            if !value.items(&mut add) {
                add(value);
            }
        }
        "metadata" => cell.language = value.find(&["vscode", "languageId"]),
        "execution_count" => cell.has_count = value.skip() != "null",
        "outputs" => _ = value.items(|output| cell.has_error |= output.find(&["output_type"]) == Some("error")),
        _ => {}
    });
    cell
}

/// Appends the string at `stored` to `text`.
fn decode(json: &str, mut stored: Range<usize>, text: &mut String, map: &mut SourceMap) {
    while !stored.is_empty() {
        let (rest, start) = (&json[stored.clone()], text.len());
        let mut length = rest.find('\\').unwrap_or(rest.len());
        if length == 0 {
            let character;
            (character, length) = unescape(rest);
            text.push(character);
        } else {
            text.push_str(&rest[..length]);
        }
        map.add(start..text.len(), stored.start..stored.start + length);
        stored.start += length;
    }
}
