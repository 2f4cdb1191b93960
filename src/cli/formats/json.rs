//! Findings as one JSON object a line.

use std::io::{self, Write};

use serde::Serialize;

use super::lines::Lines;
use crate::cli::terminal::is_steering;
use crate::syntax::Span;
use crate::workspace::CheckedFile;

#[derive(Serialize)]
struct Row<'a> {
    path: &'a str,
    #[serde(flatten)]
    place: Place,
    #[serde(flatten)]
    cell: Option<Cell>,
    kind: &'a str,
    text: &'a str,
    message: &'a str,
    suggestions: Vec<Suggestion<'a>>,
    severity: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    rename: Option<Rename>,
}

#[derive(Serialize)]
struct Place {
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

#[derive(Serialize)]
struct Cell {
    cell: usize,
    cell_line: usize,
}

#[derive(Serialize)]
struct Rename {
    uses: Vec<Place>,
    complete: bool,
}

#[derive(Serialize)]
struct Suggestion<'a> {
    text: &'a str,
    confidence: f32,
}

pub fn write(out: &mut dyn Write, file: &CheckedFile) -> io::Result<()> {
    let (lines, notebook) = (Lines::new(&file.text), file.notebook());
    let path = file.path.to_string_lossy();
    let place = |span: Span| {
        let ((line, column), (end_line, end_column)) = (lines.position(span.start), lines.position(span.end));
        Place { line, column, end_line, end_column }
    };
    for finding in &file.findings {
        let suggestions = (finding.fixes.iter())
            .map(|fix| Suggestion { text: &fix.text, confidence: (fix.confidence * 1e4).round() / 1e4 })
            .collect();
        let (kind, text, message) = (finding.kind.id(), &*finding.text, &*finding.message);
        let rename = finding.rename.as_ref().map(|rename| Rename {
            uses: rename.uses.iter().copied().map(place).collect(),
            complete: rename.is_complete,
        });
        let (place, severity) = (place(finding.span), finding.severity.id());
        let in_cell = notebook.as_ref().and_then(|notebook| notebook.position(finding.span));
        let cell = in_cell.map(|it| Cell { cell: it.cell, cell_line: it.line });
        write_line(out, &Row { path: &path, place, cell, kind, text, message, suggestions, severity, rename })?;
    }
    Ok(())
}

/// Writes JSON in which nothing steers a terminal or a CI runner. What is escaped can stand only in strings.
pub fn write_line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    let mut line = String::new();
    for c in serde_json::to_string(value)?.chars() {
        if is_steering(c) || c == '[' && line.ends_with("##") {
            line += &format!("\\u{:04x}", c as u32)
        } else {
            line.push(c)
        }
    }
    writeln!(out, "{line}")
}
