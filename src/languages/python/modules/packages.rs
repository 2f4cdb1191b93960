//! The modules in a folder.

use std::path::{Path, PathBuf};

use crate::Language::Python;
use crate::resolve::Resolver;
use crate::resolve::Ty;

const MODULE_SUFFIXES: &[&str] = &["py", "pyi", "pyx", "pyd", "so", "pyc"];
/// Ends the name of a folder that holds the stubs of the package beside it.
pub const STUBS: &str = "-stubs";

impl<'p> Resolver<'p> {
    /// A dependency's stub comes before its code. The project's own code comes first, as its stubs may lag behind.
    fn source(&self, folder: &Path, stem: &str) -> Option<PathBuf> {
        let [code, stub] = ["py", "pyi"].map(|suffix| folder.join(format!("{stem}.{suffix}")));
        let paths = if self.project.is_indexed(&code) { [code, stub] } else { [stub, code] };
        paths.into_iter().find(|path| self.project.exists(Python, path))
    }

    /// Whether `folder` holds the module in a form that cannot be read.
    fn has_compiled(&self, folder: &Path, name: &str) -> bool {
        let mut entries = self.project.entries_from(Python, folder, name);
        entries.any(|entry| module_name(entry) == Some(name) && entry != name)
    }

    pub(super) fn initialiser(&self, folder: &Path) -> Option<PathBuf> {
        self.source(folder, "__init__")
    }

    pub(super) fn read(&self, path: &Path) -> Ty<'p> {
        self.project.file(Python, path).map_or(Ty::Foreign, Self::top_level)
    }

    pub(super) fn package(&self, folder: &Path) -> Option<Ty<'p>> {
        match self.initialiser(folder) {
            Some(path) => Some(self.read(&path)),
            None if self.has_compiled(folder, "__init__") => Some(Ty::Foreign),
            None => self.project.is_folder(Python, folder).then(|| Ty::Folder(folder.into())),
        }
    }

    pub(super) fn module_in(&self, folder: &Path, name: &str) -> Option<Ty<'p>> {
        let inner = folder.join(name);
        let package = if self.project.exists(Python, &inner) { self.package(&inner) } else { None };
        if matches!(package, Some(Ty::Module(..))) {
            return package;
        }
        let compiled = || self.has_compiled(folder, name).then_some(Ty::Foreign);
        self.source(folder, name).map(|path| self.read(&path)).or_else(compiled).or(package)
    }

    /// The folder that holds a package's modules.
    pub(in crate::languages::python) fn package_folder<'t>(&self, package: &'t Ty<'p>) -> Option<&'t Path> {
        match package {
            Ty::Folder(folder) => Some(folder),
            Ty::Module(file, _) if file.path.file_stem()? == "__init__" => Some(file.folder()),
            _ => None,
        }
    }

    pub(in crate::languages::python) fn submodule(&self, package: &Ty<'p>, name: &str) -> Option<Ty<'p>> {
        // Stubs may leave out whole modules.
        let inside =
            |folder| self.module_in(folder, name).or_else(|| self.module_in(&described_by_stubs(folder)?, name));
        self.package_folder(package).and_then(inside).or_else(|| self.has_unseen(package, name).then_some(Ty::Foreign))
    }

    /// The names under which the contents of `folder` can be imported.
    pub(in crate::languages::python) fn modules_in(&self, folder: &Path) -> impl Iterator<Item = &'p str> + use<'p> {
        self.project.entries(Python, folder).filter_map(module_name).filter(|name| !name.ends_with("__"))
    }
}

/// The folder of code that a folder of stubs describes.
fn described_by_stubs(folder: &Path) -> Option<PathBuf> {
    folder.ancestors().find_map(|stubs| {
        let package = stubs.file_name()?.to_str()?.strip_suffix(STUBS)?;
        Some(stubs.with_file_name(package).join(folder.strip_prefix(stubs).ok()?))
    })
}

fn module_name(entry: &str) -> Option<&str> {
    let is_module = entry.rsplit_once('.').is_none_or(|(_, suffix)| MODULE_SUFFIXES.contains(&suffix));
    entry.split('.').next().filter(|name| is_module && crate::syntax::is_identifier(name))
}
