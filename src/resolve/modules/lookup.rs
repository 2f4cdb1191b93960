//! What all module systems have in common.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::resolve::infer::Ty;
use crate::resolve::{File, Resolver};
use crate::syntax::{Expr, Name, ScopeId};

impl<'p> Resolver<'p> {
    /// The module that an import in `scope` of `file` starts from. `None` if there is no sign of it.
    pub fn module(&self, file: &'p File, scope: ScopeId, name: Name) -> Option<Ty<'p>> {
        self.semantics.module(self, file, scope, name)
    }

    /// Whether an installed package that the file imports, or its project depends on, has the word anywhere.
    pub fn is_in_a_dependency(&self, file: &'p File, word: &str) -> bool {
        let Some(disk) = self.project.disk() else { return false };
        let imported = file.exprs.iter().filter_map(|expr| match expr {
            Expr::Module { name, .. } if !name.starts_with('.') => Some(self.semantics.package_name(name.as_str())),
            _ => None,
        });
        let around = self.project.manifests(self.language).filter(|(folder, _)| file.path.starts_with(folder));
        let declared = around.flat_map(|(_, it)| &it.dependencies).map(String::as_str);
        let installed = self.semantics.undeclared_packages(self);
        let homes = |name: &str| self.semantics.package_homes(self, file, name);
        let mut seen = FxHashSet::default();
        let names = imported.chain(declared).chain(installed).filter(|&name| seen.insert(name));
        let is_own = |home: &PathBuf| file.path.starts_with(home) || self.project.is_indexed(home);
        disk.mentions(self.language, &names.flat_map(homes).filter(|home| !is_own(home)).collect::<Vec<_>>(), word)
    }

    /// Whether git would ignore `name` in `folder`, as a folder or as a file with `suffix`. A clone lacks such files.
    pub fn is_ignored(&self, folder: &Path, name: &str, suffix: &str) -> bool {
        let forms = [(folder.join(name), true), (folder.join(format!("{name}{suffix}")), false)];
        self.project.disk().is_some_and(|disk| forms.iter().any(|(path, is_folder)| disk.is_ignored(path, *is_folder)))
    }

    /// Whether a build file in or above `folder` holds `name`, as it does an alias or a requirement.
    pub fn is_in_a_build_file(&self, folder: &Path, name: &str) -> bool {
        let Some(disk) = self.project.disk() else { return false };
        let folders = folder.ancestors().take_while(|it| it.starts_with(self.project.root()));
        let mut files = folders.flat_map(|folder| disk.build_files_naming(folder, name));
        files.any(|path| self.viewpoint.is_none_or(|checked| checked.path != path))
    }

    /// A file, as its importers see it.
    pub fn top_level(file: &'p File) -> Ty<'p> {
        Ty::Module(file, file.language.semantics().export_scope())
    }
}
