//! Unbound names in JavaScript.

use crate::Language;
use crate::correct::{Feature, Features};
use crate::languages::javascript::JavaScriptRules;
use crate::resolve::*;
use crate::syntax::*;

const PRIMITIVE_TYPES: &[&str] =
    &["any", "bigint", "boolean", "never", "null", "number", "object", "string", "symbol", "undefined", "unknown"];

impl NameEvidence for JavaScriptRules {
    fn literals(&self) -> &'static [&'static str] {
        &["null", "true", "false", "super"]
    }

    fn implicit_names(&self) -> &'static str {
        "arguments"
    }

    fn may_be_created<'p>(&self, checker: &ReferenceChecker<'_, 'p>, name: Name) -> bool {
        // Assigning to an undeclared name creates it, outside strict mode.
        let is_assigned = match checker.assigned_unbound.contains(&name) {
            true => checker.unbound[&name] > 1 || checker.is_used_as_a_global(name),
            false => checker.counts(name).as_undeclared > 0,
        };
        // A package's types may declare a global namespace of its name, as `Electron` is.
        let is_namespace = checker.file.language != Language::JavaScript
            && name.starts_with(char::is_uppercase)
            && checker.declared_packages().any(|package| package.eq_ignore_ascii_case(&name));
        // Tools inject such names, as `__coverage__` and `__DEV__`.
        is_assigned
            || is_namespace
            || name.starts_with("__") && name.ends_with("__") && checker.reads_as_words(&name)
            || checker.may_be_auto_imported(name)
    }

    fn is_host_global(&self, name: Name, namespace: Namespace) -> bool {
        let library = Library::of(Language::JavaScript);
        let mut hosts = library.paths().filter(|path| path.starts_with("env:")).filter_map(|path| library.file(path));
        hosts.any(|host| host.named(ScopeId::FILE, name, namespace).next().is_some())
    }

    fn add_unlisted<'p>(&self, candidates: &mut Candidates<'_, 'p>, namespace: Namespace) {
        if namespace == Namespace::TYPE {
            PRIMITIVE_TYPES.iter().for_each(|name| _ = candidates.add_if_near(name, Feature::Literal));
        }
        candidates.add_remote(|counts| counts.as_global > 0, |_| false);
    }

    fn fields_may_name_themselves(&self) -> bool {
        true
    }

    fn tolerates_missing(&self, reference: &Reference, features: &Features) -> bool {
        match reference.usage {
            Usage::Test | Usage::Write => true,
            Usage::Call(_) | Usage::Receiver(_) => false,
            // A missing property reads as `undefined`. Only of a standard type is it known that nobody counts on that.
            _ => features.has(Feature::IsMember) && !features.has(Feature::OnStandardType),
        }
    }
}

impl<'p> ReferenceChecker<'_, 'p> {
    /// Whether a name that the file assigns once, with no declaration, is a class for other files to use.
    fn is_used_as_a_global(&self, name: Name) -> bool {
        name.starts_with(char::is_uppercase) && self.resolver.name_index().files_containing(name).len() > 1
    }
}
