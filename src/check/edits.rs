//! The edits that "fix all" and `--fix` make.

use std::collections::BTreeMap;

use super::Finding;
use crate::syntax::Span;

/// The first fix of each finding that is safe, with the uses that it renames, in order and without overlaps.
pub fn safe_edits(findings: &[Finding]) -> Vec<(Span, &str)> {
    let mut edits = BTreeMap::<u32, (Span, &str)>::new();
    for finding in findings.iter().filter(|finding| finding.is_safe) {
        let spans = || finding.rename.iter().flat_map(|rename| &rename.uses).chain([&finding.span]);
        let is_free =
            |span: &Span| edits.range(..span.end).next_back().is_none_or(|(_, (other, _))| other.end <= span.start);
        // Half a rename is worse than none.
        if spans().all(is_free) {
            edits.extend(spans().map(|&span| (span.start, (span, finding.fixes[0].text.as_str()))));
        }
    }
    edits.into_values().collect()
}
