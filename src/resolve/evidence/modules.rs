//! Packages that an import names but that are nowhere to be found.

use super::candidates::Candidates;
use super::checker::Certainty;
use super::members::MAX_COPIES;
use super::{ReferenceChecker, Role, UnresolvedReference};
use crate::correct::Feature;
use crate::resolve::Library;
use crate::syntax::Reference;

impl<'p> ReferenceChecker<'_, 'p> {
    /// The dependencies of all the project's manifests.
    pub fn declared_packages(&self) -> impl Iterator<Item = &'p str> + use<'p> {
        self.resolver.project.manifests(self.file.language).flat_map(|(_, it)| &it.dependencies).map(String::as_str)
    }

    /// Whether something speaks for a package that cannot be found.
    pub fn may_be_a_package(&self, reference: &Reference, package: &str) -> bool {
        let (file, project) = (self.file, self.resolver.project);
        self.popularity(package).as_module > 0
            || self.declared_packages().any(|name| name.eq_ignore_ascii_case(package))
            // The stubs leave out some of the compiled halves of standard modules, such as `_datetime`.
            || Library::of(file.language).has_module(package.strip_prefix('_').unwrap_or(package))
            || self.resolver.name_index().files_containing(reference.name).len() > MAX_COPIES as usize
            || (reference.guarded || file.loading.edits_search_path) && self.reads_as_words(package)
            // A search path or a bundler may lead to any of the project's folders.
            || project.folders_with(package).next().is_some()
            || project.manifests(file.language).any(|(_, it)| it.name.as_deref() == Some(package))
    }

    /// Adds the declared and the well-known packages to the language's own candidates.
    pub fn unresolved_package(&self, mut candidates: Candidates<'_, 'p>) -> Option<UnresolvedReference<'p>> {
        self.declared_packages().for_each(|name| _ = candidates.add_if_near(name, Feature::Literal));
        candidates.add_remote(|_| false, |popularity| popularity.as_module > 0);
        candidates.exclude_other_initials();
        // A dependency brings its own along, whose names are often shorter, or plain words.
        let unscoped = candidates.typed.0.rsplit('/').next().unwrap_or_default();
        if self.reads_as_words(unscoped) || unscoped != candidates.typed.0 {
            let edits = if self.reads_as_words(unscoped) { 1 } else { 2 };
            candidates
                .retain_by(|it, shortlist| it.features.has(Feature::Unbound) || shortlist.is_within(it.name, edits));
        }
        candidates.features.set(Feature::IsModule);
        self.unresolved(candidates, Role::Import, Certainty::Unknowable)
    }
}
