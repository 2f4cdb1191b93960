//! Unbound names in Rust.

use super::{conditions, derives};
use crate::correct::Feature;
use crate::languages::rust::RustRules;
use crate::resolve::*;
use crate::syntax::*;

impl NameEvidence for RustRules {
    fn unlisted_names<'p>(&self, resolver: &Resolver<'p>, file: &'p File, text: &str) -> Vec<UnlistedName<'p>> {
        conditions::unlisted(resolver, file, text).into_iter().chain(derives::unlisted(resolver, file)).collect()
    }

    fn literals(&self) -> &'static [&'static str] {
        &["true", "false"]
    }

    fn exists_undeclared<'p>(&self, checker: &ReferenceChecker<'_, 'p>, name: NameUse<'p>) -> bool {
        let NameUse { file, name, scope, namespace, .. } = name;
        let counts = checker.counts(name);
        namespace.overlaps(Namespace::MACRO) && counts.as_macro > 0
            || namespace == Namespace::MACRO && counts.in_macros > 0
            || namespace.overlaps(Namespace::TYPE) && checker.resolver.module(file, scope, name).is_some()
            || namespace != Namespace::MACRO && checker.may_be_generated(name, scope)
    }

    fn may_be_declared_elsewhere(&self, reference: &Reference, namespace: Namespace) -> bool {
        namespace.overlaps(Namespace::MACRO) || may_be_a_crate(reference, namespace)
    }

    fn may_come_from_a_dependency<'p>(
        &self,
        checker: &ReferenceChecker<'_, 'p>,
        reference: &Reference,
        namespace: Namespace,
    ) -> bool {
        // A dependency's library may be named differently from its package.
        namespace == Namespace::MACRO && checker.resolver.name_index().macro_importers > 0
            || may_be_a_crate(reference, namespace)
    }

    fn add_unlisted<'p>(&self, candidates: &mut Candidates<'_, 'p>, namespace: Namespace) {
        if namespace.overlaps(Namespace::TYPE) {
            let manifest =
                candidates.checker.resolver.package_of(candidates.checker.file).map(|(_, manifest)| manifest);
            let declared = manifest.into_iter().flat_map(|it| it.dependencies.iter().chain(&it.name));
            let crates = declared.map(String::as_str).chain(["std", "core", "alloc", "crate", "super"]);
            crates.for_each(|name| _ = candidates.add_if_near(name, Feature::Literal));
        }
        if namespace == Namespace::MACRO {
            candidates.add_remote(|counts| counts.as_macro > 0, |_| false);
        }
    }

    fn enclosing_type<'p>(&self, checker: &ReferenceChecker<'_, 'p>, name: NameUse<'p>) -> Option<Ty<'p>> {
        let bindings = checker.resolver.lookup(name.file, Name::from("Self"), name.scope, Namespace::TYPE, name.at);
        Some(checker.resolver.value_of_bindings(&bindings))
    }

    fn static_qualifier<'p>(&self, member: BindingRef<'p>) -> Option<&'static str> {
        let takes_receiver = match member.0[member.binding().value] {
            Expr::Function(function) => member.0[function].takes_receiver,
            _ => member.binding().kind == BindingKind::Field,
        };
        (!takes_receiver).then_some("Self::")
    }
}

impl<'p> ReferenceChecker<'_, 'p> {
    /// Whether a macro that is invoked where `scope` can see may declare `name`.
    fn may_be_generated(&self, name: Name, scope: ScopeId) -> bool {
        let is_in_a_macro = self.counts(name).in_macros > 0;
        let declares = |visible: Visible| {
            let words = &visible.file[visible.scope].generated;
            let is_own = words.iter().any(|&word| self.counts(word).as_macro > 0);
            (words.contains(&name) || is_in_a_macro && is_own).then_some(())
        };
        self.resolver.visit_scopes(self.file, scope, declares).is_some()
    }
}

fn may_be_a_crate(reference: &Reference, namespace: Namespace) -> bool {
    let starts_path =
        reference.imports || namespace == Namespace::TYPE && matches!(reference.usage, Usage::Receiver(_));
    starts_path && reference.name.starts_with(char::is_lowercase)
}
