//! Findings as one JSON object a line.

use std::io::{self, Write};

use serde::Serialize;

use super::lines::Lines;
use crate::workspace::CheckedFile;

#[derive(Serialize)]
struct Row<'a> {
    path: &'a str,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    kind: &'a str,
    text: &'a str,
    message: &'a str,
    suggestions: Vec<Suggestion<'a>>,
}

#[derive(Serialize)]
struct Suggestion<'a> {
    text: &'a str,
    confidence: f32,
}

pub fn write(out: &mut dyn Write, file: &CheckedFile) -> io::Result<()> {
    let lines = Lines::new(&file.text);
    let path = file.path.to_string_lossy();
    for finding in &file.findings {
        let (line, column) = lines.position(finding.span.start);
        let (end_line, end_column) = lines.position(finding.span.end);
        let suggestions = (finding.fixes.iter())
            .map(|fix| Suggestion { text: &fix.text, confidence: (fix.confidence * 1e4).round() / 1e4 })
            .collect();
        let (kind, text, message) = (finding.kind.id(), &*finding.text, &*finding.message);
        let row = Row { path: &path, line, column, end_line, end_column, kind, text, message, suggestions };
        serde_json::to_writer(&mut *out, &row)?;
        out.write_all(b"\n")?;
    }
    Ok(())
}
