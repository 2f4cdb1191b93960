//! Findings for the references whose place says what was meant.

use super::{Finding, Fix, Kind};
use crate::resolve::{File, ImpliedName, ReferenceChecker, Resolver, Role};
use crate::syntax::Reference;

/// Assumed, since no model weighs these: likelier than not, and far from sure.
const CONFIDENCE: f32 = 0.65;

/// Adds those that `findings`, which come from the ranker, do not account for.
pub fn add<'p>(
    findings: &mut Vec<Finding>,
    resolver: &Resolver<'p>,
    (file, text): (&'p File, &str),
    is_wanted: impl Fn(&Reference) -> bool,
) {
    for ImpliedName { role, name, span, meant, reason } in ReferenceChecker::implied_names(resolver, file, is_wanted) {
        // The uses of a name are right if it is the import that misspells it.
        let accounts_for_it =
            |it: &Finding| it.span == span || it.kind == Kind::Import && name == it.fixes[0].text.as_str();
        let Some(typed) = text.get(span.range()).filter(|_| !findings.iter().any(accounts_for_it)) else { continue };
        let (kind, complaint) = match role {
            Role::Name => (Kind::Name, "does not seem to be defined"),
            _ if resolver.is_in_a_dependency(file, &name) => continue,
            _ => (Kind::Member, "is not a known member"),
        };
        let message = format!("`{name}` {complaint}{reason}. Did you mean `{meant}`?");
        let fixes = vec![Fix { text: meant, confidence: CONFIDENCE, declaration: None }];
        findings.push(Finding::new(kind, (typed, span), message, fixes, f32::INFINITY));
    }
}
