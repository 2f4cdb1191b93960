//! Missing modules in JavaScript.

use std::path::PathBuf;

use crate::Language;
use crate::correct::{Feature, Shortlist};
use crate::languages::javascript::JavaScriptRules;
use crate::resolve::*;
use crate::syntax::*;

/// Where builds and installs put their files, by convention.
const OUTPUT_FOLDERS: &[&str] = &["build", "dist", "node_modules"];

impl ImportEvidence for JavaScriptRules {
    fn module_role(&self) -> ModuleRole {
        ModuleRole::Value
    }

    fn check_module<'p>(
        &self,
        checker: &ReferenceChecker<'_, 'p>,
        reference: &'p Reference,
    ) -> Option<UnresolvedReference<'p>> {
        if checker.resolver.module(checker.file, reference.scope, reference.name).is_some() {
            return None;
        }
        match checker.resolver.start_of(checker.file, &reference.name) {
            Some((folder, offset)) => checker.missing_file(reference, folder, offset),
            None => checker.missing_package(reference),
        }
    }

    fn restyles_package_names(&self) -> bool {
        true
    }
}

impl<'p> ReferenceChecker<'_, 'p> {
    fn missing_package(&self, reference: &'p Reference) -> Option<UnresolvedReference<'p>> {
        let specifier = reference.name.as_str();
        let bare = specifier.strip_prefix("node:").unwrap_or(specifier);
        let package = JavaScriptRules.package_name(bare);
        if self.may_be_a_package(reference, package) || self.may_be_an_alias(package) {
            return None;
        }
        let mut candidates = Candidates::for_part(self, reference, specifier.len() - bare.len(), package);
        let builtins =
            Library::of(Language::JavaScript).paths().filter(|path| !path.contains(':') && *path != "globals");
        builtins.for_each(|module| _ = candidates.add_if_near(module, Feature::Standard));
        self.unresolved_package(candidates)
    }

    /// Whether it may be an alias of a bundler, a URL or a loader.
    fn may_be_an_alias(&self, package: &str) -> bool {
        // `@app/store` may be a path under the alias `@app`, unless that is the scope of a dependency.
        let is_scope = |start: &&str| {
            self.declared_packages().any(|it| it.split_once('/').is_some_and(|(scope, _)| scope == *start))
        };
        let alias = package.split('/').next().filter(|start| !is_scope(start)).unwrap_or(package);
        package.contains([':', '!', '#', '~', '$'])
            || package.starts_with("@/")
            || package.starts_with('.')
            || package.is_empty()
            || self.resolver.is_in_a_build_file(self.file.folder(), alias)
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
            let mut candidates = Candidates::for_part(self, reference, offset, step);
            for entry in project.entries(Language::JavaScript, &folder) {
                let is_folder = project.is_folder(Language::JavaScript, &folder.join(entry));
                let stem = entry.rsplit_once('.').filter(|_| !has_suffix && !is_folder).map_or(entry, |(stem, _)| stem);
                if (is_last || is_folder) && folder.join(entry) != self.file.path {
                    candidates.add_if_near(stem, Feature::OwnMember);
                }
            }
            // A shared extension makes no two files alike.
            if let Some((stem, _)) = step.rsplit_once('.').filter(|_| has_suffix) {
                let stems = Shortlist::new(Language::JavaScript, stem);
                candidates.retain(|it| stems.matches(it.name.rsplit_once('.').map_or(it.name, |(stem, _)| stem)));
            }
            candidates.features.set(Feature::IsModule);
            return self.unresolved(candidates, Role::Import, Certainty::Absent);
        }
        None
    }
}
