//! Findings as the annotations of GitHub Actions.

use std::io::{self, Write};

use super::lines::Lines;
use crate::check::Severity;
use crate::cli::terminal::visible;
use crate::workspace::CheckedFile;

pub fn write(out: &mut dyn Write, file: &CheckedFile) -> io::Result<()> {
    let lines = Lines::new(&file.text);
    let path = escaped(&file.slashed_path()).replace(':', "%3A").replace(',', "%2C");
    for finding in &file.findings {
        let ((line, column), (end_line, end_column)) =
            (lines.position(finding.span.start), lines.position(finding.span.end));
        let level = match finding.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Information | Severity::Hint => "notice",
        };
        let place = format!("file={path},line={line},endLine={end_line},col={column},endColumn={end_column}");
        writeln!(out, "::{level} {place},title=meant ({})::{}", finding.kind.id(), escaped(&finding.message))?;
    }
    Ok(())
}

fn escaped(text: &str) -> String {
    visible(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}
