//! Modules that an import names but that are nowhere to be found.

use std::path::PathBuf;

use super::candidates::Candidates;
use super::checker::Certainty;
use super::members::MAX_COPIES;
use super::{ReferenceChecker, Role, UnresolvedReference};
use crate::Language;
use crate::correct::{Feature, Shortlist};
use crate::resolve::Library;
use crate::resolve::infer::{Access, Ty};
use crate::resolve::modules::{joined, split_package};
use crate::syntax::{ExprId, Reference, Span};

/// Where builds and installs put their files, by convention.
const OUTPUT_FOLDERS: &[&str] = &["build", "dist", "node_modules"];

impl<'p> ReferenceChecker<'_, 'p> {
    /// A top-level Python module, or a JavaScript specifier.
    pub(super) fn module(&self, reference: &'p Reference) -> Option<UnresolvedReference<'p>> {
        let (file, resolver, specifier) = (self.file, self.resolver, reference.name.as_str());
        if resolver.module(file, reference.scope, reference.name).is_some() {
            return None;
        }
        if file.language == Language::JavaScript
            && let Some((folder, offset)) = resolver.start_of(file, specifier)
        {
            return self.missing_file(reference, folder, offset);
        }
        let bare = specifier.strip_prefix("node:").unwrap_or(specifier);
        let package = split_package(bare).0;
        let declared =
            || resolver.project.manifests(file.language).flat_map(|(_, it)| &it.dependencies).map(String::as_str);
        // `@app/store` may be a path under the alias `@app`, unless that is the scope of a dependency.
        let is_scope = |start: &&str| declared().any(|it| it.split_once('/').is_some_and(|(scope, _)| scope == *start));
        let alias = package.split('/').next().filter(|start| !is_scope(start)).unwrap_or(package);
        let is_real = self.popularity(package).as_module > 0
            || declared().any(|name| name.eq_ignore_ascii_case(package))
            // The stubs leave out some of the compiled halves of standard modules, such as `_datetime`.
            || Library::of(file.language).has_module(package.strip_prefix('_').unwrap_or(package))
            || resolver.name_index().files_containing(reference.name).len() > MAX_COPIES as usize
            || (reference.guarded || file.loading.edits_search_path) && self.reads_as_words(package)
            // A search path or a bundler may lead to any of the project's folders.
            || resolver.project.folders_with(package).next().is_some()
            || resolver.project.manifests(file.language).any(|(_, it)| it.name.as_deref() == Some(package))
            // An alias of a bundler, a URL or a loader.
            || package.contains([':', '!', '#', '~', '$']) || package.starts_with("@/") || package.starts_with('.') || package.is_empty()
            || resolver.is_in_a_build_file(file.folder(), alias);
        if is_real {
            return None;
        }
        let mut candidates =
            Candidates::for_part(self, reference, part(reference, specifier.len() - bare.len(), package));
        if file.language == Language::Python {
            for root in resolver.import_roots(file).iter() {
                let source = if root.is_relative() { Feature::Standard } else { Feature::ProjectName };
                resolver.modules_in(root).for_each(|module| _ = candidates.offer(module, source));
            }
            candidates.offer_unbound();
        } else {
            let builtins = Library::of(file.language).paths().filter(|path| !path.contains(':') && *path != "globals");
            builtins.for_each(|module| _ = candidates.offer(module, Feature::Standard));
        }
        declared().for_each(|name| _ = candidates.offer(name, Feature::Literal));
        candidates.offer_remote(|_| false, |popularity| popularity.as_module > 0);
        candidates.drop_other_initials();
        candidates.features.set(Feature::IsModule);
        self.unresolved(candidates, Role::Import, Certainty::Unknowable)
    }

    /// The first step that leads nowhere, of the path from `folder` that a specifier holds from `offset` on.
    fn missing_file(
        &self,
        reference: &'p Reference,
        mut folder: PathBuf,
        mut offset: usize,
    ) -> Option<UnresolvedReference<'p>> {
        let (whole, project) = (reference.name.as_str(), self.resolver.project);
        let path = whole.get(offset..)?.split(['?', '#', '!']).next()?.trim_end_matches('/');
        let end = offset + path.len();
        for step in path.split('/') {
            let next = joined(&folder, step);
            let is_last = offset + step.len() == end;
            if !is_last && project.is_folder(Language::JavaScript, &next) {
                (folder, offset) = (next, offset + step.len() + 1);
                continue;
            }
            // What is built or kept out of git is missing from a clone. An escape would be lost in a fix.
            let is_built = OUTPUT_FOLDERS.contains(&step) || self.resolver.is_ignored(&folder, step, ".js");
            if is_built || step.contains('%') {
                return None;
            }
            let has_suffix = step.rsplit_once('.').is_some_and(|(stem, suffix)| !stem.is_empty() && suffix.len() <= 4);
            let mut candidates = Candidates::for_part(self, reference, part(reference, offset, step));
            for entry in project.entries(Language::JavaScript, &folder) {
                let is_folder = project.is_folder(Language::JavaScript, &folder.join(entry));
                let stem = entry.rsplit_once('.').filter(|_| !has_suffix && !is_folder).map_or(entry, |(stem, _)| stem);
                if (is_last || is_folder) && folder.join(entry) != self.file.path {
                    candidates.offer(stem, Feature::OwnMember);
                }
            }
            // A shared extension makes no two files alike.
            if let Some((stem, _)) = step.rsplit_once('.').filter(|_| has_suffix) {
                let stems = Shortlist::new(Language::JavaScript, stem);
                candidates.retain(|it| stems.admits(it.name.rsplit_once('.').map_or(it.name, |(stem, _)| stem)));
            }
            candidates.features.set(Feature::IsModule);
            return self.unresolved(candidates, Role::Import, Certainty::Absent);
        }
        None
    }

    /// A Python module inside a package.
    pub(super) fn submodule(&self, reference: &'p Reference, of: ExprId) -> Option<UnresolvedReference<'p>> {
        let (resolver, name) = (self.resolver, reference.name);
        let package = resolver.value(self.file, of);
        // A package may register what it binds as a module, as `os` does with `path`.
        let binds = |arm: &Ty<'p>| {
            resolver.member_lookup(arm, Access::Path).tables().any(|it| {
                it.find(name, Access::Path)
                    .any(|site| site.binding().kind != crate::syntax::BindingKind::Import || site.0 != self.file)
            })
        };
        if package.arms().iter().any(|arm| resolver.submodule(arm, &name).is_some() || binds(arm)) {
            return None;
        }
        let is_extended = package.arms().iter().any(|arm| self.has_parts_elsewhere(arm));
        if (is_extended || reference.guarded) && self.reads_as_words(&name) {
            return None;
        }
        let mut candidates = Candidates::new(self, reference);
        let folders: Vec<_> = package.arms().iter().filter_map(|arm| resolver.package_folder(arm)).collect();
        let modules = folders.iter().flat_map(|folder| resolver.modules_in(folder));
        modules.for_each(|module| _ = candidates.offer(module, Feature::OwnMember));
        let is_closed = folders.len() == package.arms().len() && !is_extended;
        if !is_closed {
            let popularity = self.popularity(&name);
            if popularity.as_module > 0 || popularity.as_member > 0 || self.counts(name).occurrences > MAX_COPIES {
                return None;
            }
            candidates.offer_remote(|_| false, |popularity| popularity.as_module > 0);
        }
        candidates.drop_other_initials();
        candidates.features.set(Feature::IsModule);
        candidates.features.flag(Feature::OnForeign, !is_closed);
        self.unresolved(candidates, Role::Import, if is_closed { Certainty::Absent } else { Certainty::Unknowable })
    }

    /// Whether a package extends itself, or is a namespace that other distributions share.
    fn has_parts_elsewhere(&self, package: &Ty<'p>) -> bool {
        match package {
            Ty::Module(file, _) => file.loading.extends_package || file.loading.registers_modules,
            Ty::Folder(folder) => {
                let name = folder.file_name().and_then(|it| it.to_str()).unwrap_or_default();
                let shares = |other: &String| other.strip_prefix(name).is_some_and(|rest| rest.starts_with(['_', '.']));
                let mut manifests = self.resolver.project.manifests(Language::Python);
                manifests.any(|(_, it)| it.dependencies.iter().any(shares))
            }
            _ => false,
        }
    }
}

fn part<'p>(reference: &Reference, offset: usize, text: &'p str) -> (&'p str, Span) {
    let start = reference.span.start + offset as u32;
    (text, Span { start, end: start + text.len() as u32 })
}
