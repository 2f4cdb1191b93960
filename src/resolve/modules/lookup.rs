//! What the three module systems have in common.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::split_package;
use crate::Language;
use crate::resolve::index::Origin;
use crate::resolve::infer::Ty;
use crate::resolve::{File, Resolver};
use crate::syntax::{Expr, Name, Namespace, ScopeId};

impl<'p> Resolver<'p> {
    /// The module that an import in `scope` of `file` starts from. `None` if there is no sign of it.
    pub fn module(&self, file: &'p File, scope: ScopeId, name: Name) -> Option<Ty<'p>> {
        match self.language {
            Language::Python => self.python_module(file, name),
            Language::JavaScript => self.javascript_module(file, &name),
            Language::Rust => self.rust_module(file, scope, name),
        }
    }

    /// Whether an installed package that the file imports, or its project depends on, has the word anywhere.
    pub fn is_in_a_dependency(&self, file: &'p File, word: &str) -> bool {
        let Some(disk) = self.project.disk() else { return false };
        let imported = file.exprs.iter().filter_map(|expr| match expr {
            Expr::Module { name, .. } if !name.starts_with('.') => Some(split_package(name.as_str()).0),
            _ => None,
        });
        let around = self.project.manifests(self.language).filter(|(folder, _)| file.path.starts_with(folder));
        let declared = around.flat_map(|(_, it)| &it.dependencies).map(String::as_str);
        // Python's requirements are often declared elsewhere, and under other names than their modules'.
        let sites = if self.language == Language::Python { self.site_packages() } else { &[] };
        let installed = sites.iter().flat_map(|site| self.modules_in(site));
        let homes = |name: &str| match self.language {
            // An installed copy of the project would vouch for each of its typos.
            Language::Python if self.is_own_package(file, name) => Vec::new(),
            Language::Python => {
                let entries = ["", "-stubs", ".py", ".pyi"].map(|ending| format!("{name}{ending}"));
                let places = sites.iter().flat_map(|site| entries.iter().map(|entry| site.join(entry)));
                places.filter(|place| self.project.exists(self.language, place)).collect()
            }
            Language::JavaScript => {
                let types = format!("@types/{}", name.trim_start_matches('@').replace('/', "__"));
                [name, &types].into_iter().filter_map(|name| self.package_home(file, name)).collect()
            }
            Language::Rust => Vec::from_iter(self.crate_home(file, name)),
        };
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
        Ty::Module(file, if file.language == Language::JavaScript { ScopeId::EXPORTS } else { ScopeId::FILE })
    }

    /// Whether a module may have members beyond those that it declares and imports.
    pub fn module_is_open(&self, file: &'p File, scope: ScopeId) -> bool {
        match self.language {
            Language::Python => {
                file.named(scope, Name::from("__getattr__"), Namespace::VALUE).next().is_some()
                    || scope == ScopeId::FILE && file.loading.extends_package
            }
            Language::JavaScript => {
                file.bindings_in(scope).is_empty() && file.exported_values.is_empty() && file[scope].globs.is_empty()
            }
            // Exported and derived macros belong to the root of a crate, wherever they are written.
            Language::Rust => file.origin == Origin::Dependency && scope == ScopeId::FILE && self.is_target(file),
        }
    }
}
