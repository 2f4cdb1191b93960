//! Findings in the protocol's terms.

use ropey::Rope;
use tower_lsp_server::ls_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString, Range, TextEdit,
};

use super::positions::Encoding;
use crate::check::{Declaration, Finding, Kind, Severity};
use crate::syntax::Span;

pub const SOURCE: &str = "meant";

/// A diagnostic, and what the server keeps of its finding so that nothing rests on the client's `data`.
#[derive(Clone, Debug)]
pub struct Marker {
    pub diagnostic: Diagnostic,
    pub kind: Kind,
    pub span: Span,
    /// Its text, as a word list would have it.
    pub word: String,
    /// Replacements, best first.
    pub fixes: Vec<String>,
    /// Set if the text is part of a name where it is declared.
    pub uses: Option<Uses>,
}

/// The other places in the document that a fix changes.
#[derive(Clone, Debug)]
pub struct Uses {
    pub ranges: Vec<Range>,
    /// Those in the other cells of its notebook.
    pub in_other_cells: Vec<Location>,
    /// What keeps the key of each `{ name }` among them.
    pub keys: Vec<TextEdit>,
    /// Whether the name can have no more uses anywhere.
    pub is_complete: bool,
}

impl Marker {
    pub fn new(
        finding: Finding,
        in_other_cells: Vec<Location>,
        text: &Rope,
        encoding: Encoding,
        locate: impl FnOnce(&Declaration) -> Option<Location>,
    ) -> Marker {
        let related = finding.fixes.first().and_then(|best| {
            let location = locate(best.declaration.as_ref()?)?;
            Some(vec![DiagnosticRelatedInformation { location, message: format!("`{}` is declared here", best.text) }])
        });
        let word = finding.word().to_owned();
        let diagnostic = Diagnostic {
            range: encoding.range(text, finding.span),
            severity: Some(match finding.severity {
                Severity::Hint => DiagnosticSeverity::HINT,
                Severity::Information => DiagnosticSeverity::INFORMATION,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Error => DiagnosticSeverity::ERROR,
            }),
            code: Some(NumberOrString::String(finding.kind.id().to_owned())),
            source: Some(SOURCE.to_owned()),
            message: finding.message,
            related_information: related,
            ..Default::default()
        };
        Marker {
            diagnostic,
            kind: finding.kind,
            span: finding.span,
            word,
            fixes: finding.fixes.into_iter().map(|fix| fix.text).collect(),
            uses: finding.rename.map(|rename| Uses {
                ranges: rename.uses.into_iter().map(|span| encoding.range(text, span)).collect(),
                in_other_cells,
                keys: rename.shorthands.into_iter().map(|span| key_before(span, text, encoding)).collect(),
                is_complete: rename.is_complete,
            }),
        }
    }
}

fn key_before(name: Span, text: &Rope, encoding: Encoding) -> TextEdit {
    TextEdit::new(
        encoding.range(text, Span { end: name.start, ..name }),
        format!("{}: ", text.byte_slice(name.range())),
    )
}
