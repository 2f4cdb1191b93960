//! Misspelled names that only a parsed file's messages hold, such as the title of a test: `it("toogleTodo works")`.

use rustc_hash::FxHashSet;

use super::well_known;
use crate::check::Finding;
use crate::prose::{Names, Piece, PieceKind, Reading};
use crate::resolve::Project;
use crate::syntax::{Passage, PassageKind};

/// Each well-known misspelling in such a name, once. A name that the code has is judged where it is declared.
pub fn check_names_in_messages(project: &Project, passages: &[Passage], text: &str) -> Vec<Finding> {
    let strings = passages.iter().filter(|passage| passage.kind == PassageKind::String);
    let mut reading = Reading::default();
    reading.pieces = strings.map(|it| Piece { range: it.span.range(), kind: PieceKind::Message }).collect();
    let mut findings = well_known::find(project, &reading, Names::default(), text);
    let mut reported = FxHashSet::default();
    findings.retain(|finding| {
        let name = finding.whole_name(text);
        let is_compound = name.trim_matches('_') != finding.text && !name.contains(char::is_numeric);
        let is_after_escape = matches!(text.as_bytes()[..finding.span.start as usize], [.., b'\\', _]);
        is_compound
            && !is_after_escape
            && project.occurrences(name) == 0
            && reported.insert(finding.text.to_lowercase())
    });
    findings
}
