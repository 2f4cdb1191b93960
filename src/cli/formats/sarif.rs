//! Findings as one SARIF 2.1.0 log.

use std::io::{self, Write};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::json::write_line;
use super::lines::Lines;
use crate::check::{Finding, Fix, Kind, Severity};
use crate::syntax::Span;
use crate::workspace::{CheckedFile, Report};

const NOT_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub fn write(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let notification = |it: &crate::workspace::Problem| {
        let level = if it.is_failure { "error" } else { "note" };
        json!({"level": level, "message": message(&format!("{}: {}", it.path.display(), it.message))})
    };
    let run = json!({
        "tool": {"driver": {"name": "meant", "version": env!("CARGO_PKG_VERSION"), "rules": Kind::ALL.map(rule)}},
        "invocations": [{
            "executionSuccessful": !report.has_failed(),
            "toolExecutionNotifications": report.problems.iter().map(notification).collect::<Vec<_>>(),
        }],
        "columnKind": "unicodeCodePoints",
        "results": report.files.iter().flat_map(results).collect::<Vec<_>>(),
    });
    let schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
    write_line(out, &json!({"$schema": schema, "version": "2.1.0", "runs": [run]}))
}

/// GitHub's code scanning requires all three texts.
fn rule(kind: Kind) -> Value {
    let full = format!("{}. It is reported when another spelling is likelier than what was typed.", kind.description());
    let help = "Take one of the suggestions. If the text is right as it stands, add it to `words` in `meant.toml`, or \
        put `meant: ignore` in a comment on its line.";
    json!({
        "id": kind.id(),
        "shortDescription": {"text": kind.description()},
        "fullDescription": {"text": full},
        "help": {"text": help},
    })
}

/// Braces would be read as placeholders.
fn message(text: &str) -> Value {
    json!({"text": text.replace('{', "{{").replace('}', "}}")})
}

fn results(file: &CheckedFile) -> Vec<Value> {
    let lines = Lines::new(if file.findings.is_empty() { "" } else { &file.text });
    let path = utf8_percent_encode(&file.slashed_path(), NOT_IN_PATHS).to_string();
    let artifact = json!({"uri": if file.path.is_absolute() { format!("file:///{}", path.trim_start_matches('/')) } else { path }});
    let region = |span: Span| {
        let ((line, column), (end_line, end_column)) = (lines.position(span.start), lines.position(span.end));
        json!({"startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column})
    };
    let result = |finding: &Finding| {
        let spans = || [&finding.span].into_iter().chain(finding.rename.iter().flat_map(|rename| &rename.uses));
        let fix = |fix: &Fix| {
            let replacement = |&span| json!({"deletedRegion": region(span), "insertedContent": {"text": fix.text}});
            let change =
                json!({"artifactLocation": artifact, "replacements": spans().map(replacement).collect::<Vec<_>>()});
            json!({"description": message(&format!("Change to `{}`", fix.text)), "artifactChanges": [change]})
        };
        json!({
            "ruleId": finding.kind.id(),
            "level": match finding.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Information | Severity::Hint => "note",
            },
            "message": message(&finding.message),
            "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region(finding.span)}}],
            "fixes": finding.fixes.iter().map(fix).collect::<Vec<_>>(),
        })
    };
    file.findings.iter().map(result).collect()
}
