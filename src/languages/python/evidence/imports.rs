//! Missing modules in Python.

use crate::Language;
use crate::correct::Feature;
use crate::languages::python::PythonRules;
use crate::resolve::*;
use crate::syntax::*;

impl ImportEvidence for PythonRules {
    fn module_role(&self) -> ModuleRole {
        ModuleRole::Object
    }

    fn check_module<'p>(
        &self,
        checker: &ReferenceChecker<'_, 'p>,
        reference: &'p Reference,
    ) -> Option<UnresolvedReference<'p>> {
        match checker.file[reference.expr] {
            Expr::Submodule { of, .. } => checker.submodule(reference, of),
            _ => checker.top_level_module(reference),
        }
    }

    fn globals_are_assignable(&self) -> bool {
        true
    }
}

impl<'p> ReferenceChecker<'_, 'p> {
    fn top_level_module(&self, reference: &'p Reference) -> Option<UnresolvedReference<'p>> {
        let (file, resolver, name) = (self.file, self.resolver, reference.name);
        if resolver.module(file, reference.scope, name).is_some()
            || self.may_be_a_package(reference, &name)
            || resolver.is_in_a_build_file(file.folder(), &name)
        {
            return None;
        }
        let mut candidates = Candidates::new(self, reference);
        for root in resolver.import_roots(file).iter() {
            let source = if root == Library::root() { Feature::Standard } else { Feature::ProjectName };
            resolver.modules_in(root).for_each(|module| _ = candidates.add_if_near(module, source));
        }
        candidates.add_unbound();
        self.unresolved_package(candidates)
    }

    /// A module inside a package.
    fn submodule(&self, reference: &'p Reference, of: ExprId) -> Option<UnresolvedReference<'p>> {
        let (resolver, name) = (self.resolver, reference.name);
        let package = resolver.value(self.file, of);
        // A package may register what it binds as a module, as `os` does with `path`.
        let binds = |arm: &Ty<'p>| {
            resolver.member_lookup(arm, Access::Path).scopes().any(|it| {
                it.find(name, Access::Path)
                    .any(|declaration| declaration.binding().kind != BindingKind::Import || declaration.0 != self.file)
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
        modules.for_each(|module| _ = candidates.add_if_near(module, Feature::OwnMember));
        let is_closed = folders.len() == package.arms().len() && !is_extended;
        if !is_closed {
            let popularity = self.popularity(&name);
            if popularity.as_module > 0 || popularity.as_member > 0 || self.counts(name).occurrences > MAX_COPIES {
                return None;
            }
            candidates.add_remote(|_| false, |popularity| popularity.as_module > 0);
        }
        candidates.exclude_other_initials();
        candidates.features.set(Feature::IsModule);
        candidates.features.set_if(Feature::OnForeign, !is_closed);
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
