//! Findings as a compiler prints them.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};

use super::lines::Lines;
use crate::check::{Finding, Severity};
use crate::cli::terminal::visible;
use crate::workspace::CheckedFile;

/// How much of a line is looked at on each side of a finding. The renderer shows less still.
const CONTEXT_BYTES: usize = 1000;

pub fn write(out: &mut dyn Write, file: &CheckedFile) -> io::Result<()> {
    write_findings(out, file, &file.findings)
}

/// Only some of the file's findings.
pub fn write_findings(out: &mut dyn Write, file: &CheckedFile, findings: &[Finding]) -> io::Result<()> {
    let (lines, notebook) = (Lines::new(&file.text), file.notebook());
    let path = visible(&file.path.to_string_lossy());
    for finding in findings {
        let (line, column) = lines.position(finding.span.start);
        let in_cell = notebook.as_ref().and_then(|notebook| notebook.position(finding.span));
        let (text, typo, whole, shown_line) = match &in_cell {
            Some(it) => (it.line_text, it.range.clone(), 0..it.line_text.len(), it.line),
            None => (&*file.text, finding.span.range(), lines.range(line), line),
        };
        let shown = around(text, typo.clone(), whole.clone());
        let source = visible(&text[shown.clone()]);
        let before = text[shown.start..typo.start].chars().count();
        // Escaping keeps the number of characters, but not of bytes.
        let offset = |index: usize| source.char_indices().nth(index).map_or(source.len(), |(at, _)| at);
        let span = offset(before)..offset(before + text[typo].chars().count());
        let fixes: Vec<String> = finding.fixes.iter().map(|fix| format!("`{}`", visible(&fix.text))).collect();
        let annotation = AnnotationKind::Primary.span(span).label(fixes.join(", or "));
        let snippet = Snippet::source(&source)
            .line_start(shown_line)
            .path(in_cell.as_ref().map(|it| format!("cell {}", it.cell)))
            .annotation(annotation);
        let level = match finding.severity {
            Severity::Hint => Level::HELP.with_name("hint"),
            Severity::Information => Level::INFO,
            Severity::Warning => Level::WARNING,
            Severity::Error => Level::ERROR,
        };
        let group = level.primary_title(visible(&finding.message)).id(finding.kind.id());
        let group = match shown.start == whole.start && in_cell.is_none() {
            true => group.element(snippet.path(&path)),
            false => group.element(Origin::path(&path).line(line).char_column(column)).element(snippet),
        };
        writeln!(out, "{}\n", Renderer::styled().render(&[group]))?;
    }
    Ok(())
}

/// The part of `line` that is near `span`.
fn around(text: &str, span: Range<usize>, line: Range<usize>) -> Range<usize> {
    let is_boundary = |&at: &usize| text.is_char_boundary(at);
    let start = (line.start..span.start.saturating_sub(CONTEXT_BYTES)).rfind(is_boundary);
    start.unwrap_or(line.start)..(span.end + CONTEXT_BYTES..line.end).find(is_boundary).unwrap_or(line.end)
}
