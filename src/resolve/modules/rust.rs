//! Rust's `mod` trees and crates.

use std::path::{Path, PathBuf};

use super::joined;
use crate::Language::Rust;
use crate::resolve::infer::Ty;
use crate::resolve::{File, Library, Manifest, Resolver};
use crate::syntax::{BindingKind, Expr, ExprId, Name, Namespace, ScopeId, ScopeKind};

/// A chain of parent modules longer than this is a cycle.
const DEEPEST_MODULE: usize = 64;

impl<'p> Resolver<'p> {
    pub(super) fn rust_module(&self, file: &'p File, scope: ScopeId, name: Name) -> Option<Ty<'p>> {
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
            "std" | "core" | "alloc" => module(Library::of(Rust).file("std").map(|std| (std, ScopeId::FILE))),
            "proc_macro" | "test" => Some(Ty::Foreign),
            _ => self.extern_crate(file, name).or_else(|| self.root_item(file, name)),
        }
    }

    /// The folder and manifest of the package that holds `file`.
    pub fn package_of(&self, file: &'p File) -> Option<(&'p Path, &'p Manifest)> {
        file.folder().ancestors().find_map(|folder| Some((folder, self.project.manifest_in(Rust, folder)?)))
    }

    fn extern_crate(&self, file: &'p File, name: Name) -> Option<Ty<'p>> {
        let (_, manifest) = self.package_of(file)?;
        if manifest.name.as_deref() != Some(&name) && !manifest.dependencies.iter().any(|it| name == **it) {
            return None;
        }
        let entry =
            self.crate_home(file, &name).and_then(|home| self.project.manifest_in(Rust, &home)?.entry.as_deref());
        Some(entry.and_then(|entry| self.project.file(Rust, entry)).map_or(Ty::Foreign, Self::top_level))
    }

    /// The folder of the crate that `file` knows as `name`.
    pub fn crate_home(&self, file: &'p File, name: &str) -> Option<PathBuf> {
        let own = self.project.manifests(Rust).find(|(_, manifest)| manifest.name.as_deref() == Some(name));
        own.map(|(folder, _)| folder.to_owned())
            .or_else(|| self.project.disk()?.crate_folder(self.project.root(), self.package_of(file)?.0, name))
    }

    /// An `extern crate` at the root is visible everywhere, and the 2015 edition starts imports at the root.
    fn root_item(&self, file: &'p File, name: Name) -> Option<Ty<'p>> {
        let root = self.crate_root(file)?;
        let is_shared = |&id: &crate::syntax::BindingId| {
            matches!(root[root[id].value], Expr::Module { name: target, .. } if target != "super")
                || root[id].kind == BindingKind::Module
        };
        root.named(ScopeId::FILE, name, Namespace::TYPE).find(is_shared).map(|id| {
            match self.value(root, root[id].value) {
                Ty::Unknown => Ty::Foreign,
                known => known,
            }
        })
    }

    /// `#[macro_export]` puts a macro at the root of its crate, wherever it is written.
    pub fn exported_macro(&self, name: Name) -> Option<Ty<'p>> {
        (self.census().tally(name).as_macro > 0).then_some(Ty::Unknown)
    }

    /// A folder that holds all the files of the crate that `file` is in.
    pub(in crate::resolve) fn crate_folder(&self, file: &'p File) -> &'p Path {
        let by_modules = || self.crate_root(file).map(File::folder).filter(|folder| file.path.starts_with(folder));
        self.package_of(file).map(|(folder, _)| folder).or_else(by_modules).unwrap_or(self.project.root())
    }

    fn crate_root(&self, file: &'p File) -> Option<&'p File> {
        let top = std::iter::successors(Some(file), |&it| self.parent_module(it).map(|(parent, _)| parent));
        let top = top.take(DEEPEST_MODULE).last()?;
        if self.is_target(top) { Some(top) } else { self.project.file(Rust, self.package_of(top)?.1.entry.as_deref()?) }
    }

    /// Whether Cargo would compile the file as a crate of its own.
    pub(super) fn is_target(&self, file: &'p File) -> bool {
        let Some((_, manifest)) = self.package_of(file) else { return true };
        let is_named = |path: &Path, names: &[&str]| names.iter().any(|name| path.ends_with(name));
        is_named(&file.path, &["lib.rs", "main.rs", "build.rs"])
            || is_named(file.folder(), &["bin", "tests", "examples", "benches"])
            || manifest.entry.iter().chain(&manifest.targets).any(|target| *target == file.path)
    }

    /// Whether no `mod` leads to the file, so that it may be pasted into another by `include!`.
    pub fn is_stray(&self, file: &'p File) -> bool {
        self.language == Rust
            && self.project.is_complete()
            && !self.is_target(file)
            && self.parent_module(file).is_none()
    }

    fn parent_module(&self, file: &'p File) -> Option<(&'p File, ScopeId)> {
        let find = || {
            let own = if file.path.ends_with("mod.rs") { file.folder() } else { &file.path.with_extension("") };
            let (folder, name) = (own.parent()?, Name::from(own.file_name()?.to_str()?));
            let usual = ["mod.rs", "lib.rs", "main.rs"]
                .map(|it| folder.join(it))
                .into_iter()
                .chain([folder.with_extension("rs")]);
            let nearby = usual.filter_map(|path| self.project.file(Rust, &path));
            let by_path = self.relatives(Name::from(file.path.file_name()?.to_str()?));
            nearby.chain(self.relatives(name)).chain(by_path).filter(|&parent| parent != file).find_map(|parent| {
                parent.exprs.iter().zip(0..).find_map(|(expr, id)| match *expr {
                    Expr::ModuleFile { name: declared, scope, path } if declared == name || path.is_some() => {
                        (self.module_file(parent, ExprId(id)) == Some(file))
                            .then(|| (parent, module_around(parent, scope)))
                    }
                    _ => None,
                })
            })
        };
        self.parent_modules.get(file, || if file.path.is_absolute() { find() } else { None }).flatten()
    }

    /// The file that a `mod name;` stands for.
    pub fn module_file(&self, file: &'p File, declaration: ExprId) -> Option<&'p File> {
        let Expr::ModuleFile { name, scope, path } = file[declaration] else { return None };
        let inline: Vec<ScopeId> =
            file.ancestors(scope).filter(|&it| it != ScopeId::FILE && file[it].kind == ScopeKind::Module).collect();
        let name_of = |scope: &ScopeId| file.bindings.iter().find(|it| file[it.value] == Expr::InlineModule(*scope));
        let nested: PathBuf = inline.iter().rev().filter_map(name_of).map(|binding| binding.name.as_str()).collect();
        let homes = [file.path.with_extension("").join(&nested), file.folder().join(&nested)];
        let places = |home: &PathBuf| match path {
            Some(path) => vec![joined(home, &path)],
            None => vec![home.join(format!("{name}.rs")), home.join(name.as_str()).join("mod.rs")],
        };
        homes.iter().flat_map(places).find_map(|place| self.project.file(Rust, &place).filter(|&found| found != file))
    }
}

fn module_around(file: &File, scope: ScopeId) -> ScopeId {
    file.ancestors(scope).find(|&it| file[it].kind == ScopeKind::Module).unwrap_or(ScopeId::FILE)
}
