//! The tree of files that `mod` declarations make of a crate.

use std::path::{Path, PathBuf};

use crate::Language::Rust;
use crate::resolve::joined;
use crate::resolve::{File, Resolver};
use crate::syntax::{Expr, ExprId, Name, Namespace, ScopeId, ScopeKind};

/// A chain of parent modules longer than this is a cycle.
const MAX_MODULE_DEPTH: usize = 64;
/// In these folders of a package, each file and each `main.rs` one level down is a crate.
const TARGET_FOLDERS: &[&str] = &["src/bin", "tests", "examples", "benches"];

impl<'p> Resolver<'p> {
    /// A folder that holds all the files of the crate that `file` is in.
    pub(in crate::languages::rust) fn crate_folder(&self, file: &'p File) -> &'p Path {
        let by_modules = || self.crate_root(file).map(File::folder).filter(|folder| file.path.starts_with(folder));
        self.package_of(file).map(|(folder, _)| folder).or_else(by_modules).unwrap_or(self.project.root())
    }

    pub(super) fn crate_root(&self, file: &'p File) -> Option<&'p File> {
        let top = std::iter::successors(Some(file), |&it| self.parent_module(it).map(|(parent, _)| parent));
        let top = top.take(MAX_MODULE_DEPTH).last()?;
        if self.is_target(top) {
            return Some(top);
        }
        // A file that a macro mounts is taken for the library's only if it lies among the library's own.
        let (home, manifest) = self.package_of(top)?;
        let library = self.project.file(Rust, &manifest.cargo().library)?;
        let is_of_a_target = TARGET_FOLDERS.iter().any(|folder| top.path.starts_with(home.join(folder)));
        (top.path.starts_with(library.folder()) && !is_of_a_target).then_some(library)
    }

    /// Whether the file is compiled as a crate of its own, if no `mod` leads to it.
    pub(in crate::languages::rust) fn is_target(&self, file: &'p File) -> bool {
        let Some((home, manifest)) = self.package_of(file) else { return true };
        let folder = if file.path.ends_with("main.rs") { file.folder().parent() } else { None };
        let mut folders = folder.into_iter().chain([file.folder()]).filter_map(|it| it.strip_prefix(home).ok());
        folders.any(|folder| TARGET_FOLDERS.iter().any(|it| folder == Path::new(it)))
            || ["lib.rs", "main.rs"].iter().any(|name| file.path.ends_with(name))
            || file.path == home.join("build.rs")
            || file.path == manifest.cargo().library
            || manifest.cargo().targets.contains(&file.path)
            || file.named(ScopeId::FILE, Name::from("main"), Namespace::VALUE).next().is_some()
    }

    /// Whether no `mod` leads to the file, so that it may be pasted into another by `include!`.
    pub(in crate::languages::rust) fn is_stray(&self, file: &'p File) -> bool {
        self.project.is_complete() && !self.is_target(file) && self.parent_module(file).is_none()
    }

    pub(super) fn parent_module(&self, file: &'p File) -> Option<(&'p File, ScopeId)> {
        let (parent, declaration) = self.declaration_of(file)?;
        let Expr::ModuleFile { scope, .. } = parent[declaration] else { return None };
        Some((parent, module_around(parent, scope)))
    }

    /// A `mod` that leads to `file`.
    fn declaration_of(&self, file: &'p File) -> Option<(&'p File, ExprId)> {
        let find = || {
            let own = if file.path.ends_with("mod.rs") { file.folder() } else { &file.path.with_extension("") };
            let (folder, name) = (own.parent()?, Name::from(own.file_name()?.to_str()?));
            let usual = ["mod.rs", "lib.rs", "main.rs"].map(|it| folder.join(it));
            let usual = usual.into_iter().chain([folder.with_extension("rs")]);
            let nearby = usual.filter_map(|path| self.project.file(Rust, &path));
            let by_path = self.relatives(Name::from(file.path.file_name()?.to_str()?));
            nearby.chain(self.relatives(name)).chain(by_path).filter(|&parent| parent != file).find_map(|parent| {
                let leads_here = |&id: &ExprId| match parent[id] {
                    Expr::ModuleFile { name: declared, path, .. } if declared == name || path.is_some() => {
                        self.module_file(parent, id) == Some(file)
                    }
                    _ => false,
                };
                Some((parent, (0..parent.exprs.len() as u32).map(ExprId).find(leads_here)?))
            })
        };
        self.module_declarations.get(file, || if !file.is_standard() { find() } else { None }).flatten()
    }

    /// The file that a `mod name;` stands for.
    pub(in crate::languages::rust) fn module_file(&self, file: &'p File, declaration: ExprId) -> Option<&'p File> {
        let Expr::ModuleFile { name, scope, path } = file[declaration] else { return None };
        let inline = inline_modules(file, scope);
        let below = |home: &Path| {
            let folder = inline.iter().fold(home.to_owned(), |folder, step| joined(&folder, &step.folder));
            let places: Vec<PathBuf> = match path {
                Some(path) => vec![joined(&folder, &path)],
                None => vec![folder.join(format!("{name}.rs")), folder.join(name.as_str()).join("mod.rs")],
            };
            places.iter().find_map(|place| self.project.file(Rust, place).filter(|&found| found != file))
        };
        let beside = below(file.folder());
        let starts_with_a_path = inline.first().map_or(path.is_some(), |outermost| outermost.is_by_path);
        if starts_with_a_path || file.path.ends_with("mod.rs") {
            return beside;
        }
        // How the file itself is mounted is slow to find, and matters only if both places hold the module.
        match (beside, below(&file.path.with_extension(""))) {
            (Some(beside), Some(inner)) => Some(if self.owns_its_folder(file) { beside } else { inner }),
            (beside, inner) => beside.or(inner),
        }
    }

    /// The modules of a crate's root, and of a file that `#[path]` mounts, lie beside it.
    fn owns_its_folder(&self, file: &'p File) -> bool {
        match self.deeper(|| self.declaration_of(file)).flatten() {
            Some((parent, declaration)) => matches!(parent[declaration], Expr::ModuleFile { path: Some(_), .. }),
            None => self.is_target(file),
        }
    }
}

/// What a `mod name { … }` adds to the paths of the files that it declares.
struct InlineModule {
    folder: Name,
    is_by_path: bool,
}

/// Those around `scope`, outermost first.
fn inline_modules(file: &File, scope: ScopeId) -> Vec<InlineModule> {
    let step = |scope: ScopeId| match file.loading.module_folders.get(&scope) {
        Some(&folder) => Some(InlineModule { folder, is_by_path: true }),
        None => {
            let binding = file.bindings.iter().find(|it| file[it.value] == Expr::InlineModule(scope))?;
            Some(InlineModule { folder: binding.name, is_by_path: false })
        }
    };
    let inline = file.ancestors(scope).filter(|&it| it != ScopeId::FILE && file[it].kind == ScopeKind::Module);
    let mut steps: Vec<InlineModule> = inline.filter_map(step).collect();
    steps.reverse();
    steps
}

pub fn module_around(file: &File, scope: ScopeId) -> ScopeId {
    file.ancestors(scope).find(|&it| file[it].kind == ScopeKind::Module).unwrap_or(ScopeId::FILE)
}
