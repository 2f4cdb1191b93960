//! What the first name of a path means, if no scope binds it.

use std::path::{Path, PathBuf};

use super::tree::module_around;
use crate::Language::Rust;
use crate::resolve::{Access, Ty};
use crate::resolve::{File, Library, Manifest, Resolver};
use crate::syntax::{BindingId, BindingKind, Expr, Name, Namespace, ScopeId};

impl<'p> Resolver<'p> {
    pub(in crate::languages::rust) fn path_root(&self, file: &'p File, scope: ScopeId, name: Name) -> Option<Ty<'p>> {
        let here = module_around(file, scope);
        let module = |found: Option<(&'p File, ScopeId)>| {
            Some(found.map_or(Ty::Unknown, |(file, scope)| Ty::Module(file, scope)))
        };
        match name.as_str() {
            "self" => Some(Ty::Module(file, here)),
            "super" => {
                module(file[here].parent.map(|it| (file, module_around(file, it))).or_else(|| self.parent_module(file)))
            }
            "crate" => module(self.crate_root(file).map(|root| (root, ScopeId::FILE))),
            "std" | "core" | "alloc" => self
                .extern_crate(file, name)
                .or_else(|| module(Library::of(Rust).file("std").map(|std| (std, ScopeId::FILE)))),
            "proc_macro" | "test" => self.extern_crate(file, name).or(Some(Ty::Foreign)),
            _ => self
                .renamed_crate(file, name)
                .or_else(|| self.extern_crate(file, name))
                .or_else(|| self.root_item(file, name))
                .or_else(|| self.library_named(file, name)),
        }
    }

    /// The folder and manifest of the package that holds `file`.
    pub(in crate::languages::rust) fn package_of(&self, file: &'p File) -> Option<(&'p Path, &'p Manifest)> {
        file.folder().ancestors().find_map(|folder| Some((folder, self.project.manifest_in(Rust, folder)?)))
    }

    fn extern_crate(&self, file: &'p File, name: Name) -> Option<Ty<'p>> {
        let (_, manifest) = self.package_of(file)?;
        let is_known = manifest.name.as_deref() == Some(&name) || manifest.depends_on(&name);
        is_known.then(|| self.library(self.dependency(file, &name)))
    }

    /// A dependency whose `[lib]` has another name than its package.
    fn library_named(&self, file: &'p File, name: Name) -> Option<Ty<'p>> {
        let (_, manifest) = self.package_of(file).filter(|_| name.starts_with(char::is_lowercase))?;
        manifest.dependencies.iter().find_map(|package| match self.dependency(file, package) {
            Some(found) => (found.name.as_deref() == Some(&name)).then(|| self.library(Some(found))),
            None => may_name_library(package, &name).then_some(Ty::Foreign),
        })
    }

    fn dependency(&self, file: &'p File, name: &str) -> Option<&'p Manifest> {
        self.project.manifest_in(Rust, &self.crate_home(file, name)?)
    }

    fn library(&self, package: Option<&'p Manifest>) -> Ty<'p> {
        package.and_then(|it| self.project.file(Rust, &it.cargo().library)).map_or(Ty::Foreign, Self::top_level)
    }

    /// The folder of the crate that `file` knows as `name`.
    pub(in crate::languages::rust) fn crate_home(&self, file: &'p File, name: &str) -> Option<PathBuf> {
        let (folder, manifest) = self.package_of(file)?;
        if manifest.depends_on(name) {
            return self.project.disk()?.find_package(Rust, self.project.root(), folder, name);
        }
        (manifest.name.as_deref() == Some(name)).then(|| folder.to_owned())
    }

    /// `extern crate other as name` at the root hides the dependency of that name everywhere.
    fn renamed_crate(&self, file: &'p File, name: Name) -> Option<Ty<'p>> {
        self.at_root(file, name, |root, id| {
            matches!(root[root[id].value], Expr::Module { name: target, .. } if target != name && target != "super")
        })
    }

    /// An `extern crate` at the root is visible everywhere, and the 2015 edition starts imports at the root.
    fn root_item(&self, file: &'p File, name: Name) -> Option<Ty<'p>> {
        let is_shared = |root: &File, id: BindingId| {
            matches!(root[root[id].value], Expr::Module { name: target, .. } if target != "super")
                || root[id].kind == BindingKind::Module
        };
        self.at_root(file, name, is_shared).or_else(|| {
            let root = Self::top_level(self.crate_root(file).filter(|_| self.is_2015_edition(file))?);
            let lookup = self.member_lookup(&root, Access::Path);
            let is_there = lookup.scopes().any(|members| members.find(name, Access::Path).next().is_some());
            is_there.then(|| self.member(&root, name, Access::Path))
        })
    }

    fn at_root(&self, file: &'p File, name: Name, is_wanted: impl Fn(&File, BindingId) -> bool) -> Option<Ty<'p>> {
        let root = self.crate_root(file)?;
        let wanted = root.named(ScopeId::FILE, name, Namespace::TYPE).filter(|&id| is_wanted(root, id));
        match Ty::union(wanted.map(|id| self.value(root, root[id].value))) {
            Ty::Nothing => None,
            Ty::Unknown => Some(Ty::Foreign),
            known => Some(known),
        }
    }

    /// In the 2015 edition a `use` starts at the crate's root, whatever its own module calls `name`.
    pub(in crate::languages::rust) fn root_import(&self, file: &'p File, name: Name, at: u32) -> Option<Ty<'p>> {
        if !file.loading.import_starts.contains(&at) || !self.is_2015_edition(file) {
            return None;
        }
        self.at_root(file, name, |root, id| root[id].kind == BindingKind::Module)
    }

    fn is_2015_edition(&self, file: &'p File) -> bool {
        self.package_of(file).is_some_and(|(_, manifest)| manifest.cargo().is_2015_edition)
    }

    /// `#[macro_export]` puts a macro at the root of its crate, wherever it is written.
    pub(in crate::languages::rust) fn exported_macro(&self, name: Name) -> Option<Ty<'p>> {
        (self.name_index().counts(name).as_macro > 0).then_some(Ty::Unknown)
    }
}

/// Whether a package that cannot be read may call its library `name`, as `md-5`, `xml-rs` and `rust-ini` do.
fn may_name_library(package: &str, name: &str) -> bool {
    let numbered = package.rsplit_once('_').filter(|(_, number)| number.starts_with(char::is_numeric));
    numbered.is_some_and(|(stem, number)| name.strip_prefix(stem) == Some(number))
        || package.strip_prefix(name).is_some_and(|rest| rest.starts_with('_'))
        || package.strip_suffix(name).is_some_and(|rest| rest.ends_with('_') || rest == "lib")
}
