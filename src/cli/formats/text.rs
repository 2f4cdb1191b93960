//! Findings as a compiler prints them.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::lines::Lines;
use crate::check::Severity;
use crate::cli::terminal::visible;
use crate::workspace::CheckedFile;

pub fn write(out: &mut dyn Write, file: &CheckedFile) -> io::Result<()> {
    let lines = Lines::new(&file.text);
    let path = visible(&file.path.to_string_lossy());
    for finding in &file.findings {
        let (line, column) = lines.position(finding.span.start);
        let source = visible(lines.text(line));
        // Escaping keeps the number of characters, but not of bytes.
        let offset = |index: usize| source.char_indices().nth(index).map_or(source.len(), |(at, _)| at);
        let span = offset(column - 1)..offset(column - 1 + finding.text.chars().count());
        let fixes: Vec<String> = finding.fixes.iter().map(|fix| format!("`{}`", visible(&fix.text))).collect();
        let annotation = AnnotationKind::Primary.span(span).label(fixes.join(", or "));
        let snippet = Snippet::source(&source).line_start(line).path(&path).annotation(annotation);
        let level = match finding.severity {
            Severity::Hint => Level::HELP.with_name("hint"),
            Severity::Information => Level::INFO,
            Severity::Warning => Level::WARNING,
            Severity::Error => Level::ERROR,
        };
        let group = level.primary_title(visible(&finding.message)).id(finding.kind.id()).element(snippet);
        writeln!(out, "{}\n", Renderer::styled().render(&[group]))?;
    }
    Ok(())
}
