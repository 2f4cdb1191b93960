//! The `doc-name` findings of a file, and which of them may be rewritten.

use super::{mentions, parameters};
use crate::check::Finding;
use crate::check::prose_safety::may_rewrite_name;
use crate::resolve::{File, Resolver};

/// A fix is applied without a look only if it is this likely, and no other is offered.
const SAFE_CONFIDENCE: f32 = 0.9;

pub fn check<'p>(resolver: &Resolver<'p>, file: &'p File, text: &str) -> Vec<Finding> {
    let mut findings = parameters::check(file, text);
    if resolver.project.is_complete() {
        findings.extend(mentions::check(resolver, file, text));
    }
    for finding in &mut findings {
        finding.is_safe = finding.is_safe
            && !file.has_syntax_errors
            && matches!(&finding.fixes[..], [only] if only.confidence >= SAFE_CONFIDENCE)
            && may_rewrite_name(resolver.project, file, text, finding);
    }
    findings
}
