//! Python's packages, with a guess at `sys.path`.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::Language::Python;
use crate::resolve::infer::Ty;
use crate::resolve::{File, Resolver};

const MODULE_SUFFIXES: &[&str] = &["py", "pyi", "pyx", "pyd", "so", "pyc"];
/// Ends the name of a folder that holds the stubs of the package beside it.
const STUBS: &str = "-stubs";

impl<'p> Resolver<'p> {
    pub(super) fn python_module(&self, file: &'p File, name: &str) -> Option<Ty<'p>> {
        if name.starts_with('.') {
            return self.package(file.path.ancestors().nth(name.len())?);
        }
        let roots = self.import_roots(file);
        let stubs_name = format!("{name}{STUBS}");
        let stubs = |root: &Path| self.initialiser(&root.join(&stubs_name)).map(|path| self.read(&path));
        let in_root = |root: &PathBuf| {
            let has_stubs = self.project.exists(Python, &root.join(&stubs_name));
            has_stubs.then(|| stubs(root)).flatten().or_else(|| self.module_in(root, name))
        };
        let mut found: Vec<Ty<'p>> = roots.iter().filter_map(in_root).collect();
        // A plain folder is a package only if nothing else has the name, and may then have parts elsewhere.
        if found.iter().any(|it| !matches!(it, Ty::Folder(_))) {
            found.retain(|it| !matches!(it, Ty::Folder(_)));
        } else if !found.is_empty() {
            found.push(Ty::Foreign);
        }
        (!found.is_empty()).then(|| Ty::union(found))
    }

    /// The folders that an absolute import may start from. The empty path is the standard library.
    pub fn import_roots(&self, file: &'p File) -> Rc<[PathBuf]> {
        let find = || {
            let mut roots = vec![PathBuf::new()];
            if file.path.is_absolute() {
                let project = self.project.root();
                let around = file.folder().ancestors().take_while(|folder| folder.starts_with(project));
                let above_package = file.folder().ancestors().find(|folder| self.initialiser(folder).is_none());
                roots.extend(
                    around.filter(|folder| self.initialiser(folder).is_none()).chain(above_package).map(Path::to_owned),
                );
                let homes = self.project.manifests(Python).map(|(folder, _)| folder).chain([project]);
                roots.extend(homes.flat_map(|home| [home.to_owned(), home.join("src"), home.join("lib")]));
                roots.extend_from_slice(self.site_packages());
                roots.sort();
                roots.dedup();
            }
            roots.into()
        };
        self.import_roots.get(file, find).unwrap_or_default()
    }

    pub(super) fn site_packages(&self) -> &'p [PathBuf] {
        self.project.disk().map_or(&[], |disk| disk.site_packages(self.project.root()))
    }

    pub(super) fn is_own_package(&self, file: &'p File, name: &str) -> bool {
        self.import_roots(file).iter().any(|root| self.project.is_indexed(&root.join(name).join("__init__.py")))
    }

    /// A dependency's stub comes before its code. The project's own code comes first, as its stubs may lag behind.
    fn source(&self, folder: &Path, stem: &str) -> Option<PathBuf> {
        let [code, stub] = ["py", "pyi"].map(|suffix| folder.join(format!("{stem}.{suffix}")));
        let paths = if self.project.is_indexed(&code) { [code, stub] } else { [stub, code] };
        paths.into_iter().find(|path| self.project.exists(Python, path))
    }

    /// Whether `folder` holds the module in a form that cannot be read.
    fn has_compiled(&self, folder: &Path, name: &str) -> bool {
        let mut entries = self.project.entries(Python, folder);
        entries.any(|entry| entry.starts_with(name) && module_name(entry) == Some(name) && entry != name)
    }

    fn initialiser(&self, folder: &Path) -> Option<PathBuf> {
        self.source(folder, "__init__")
    }

    fn read(&self, path: &Path) -> Ty<'p> {
        self.project.file(Python, path).map_or(Ty::Foreign, Self::top_level)
    }

    fn package(&self, folder: &Path) -> Option<Ty<'p>> {
        match self.initialiser(folder) {
            Some(path) => Some(self.read(&path)),
            None if self.has_compiled(folder, "__init__") => Some(Ty::Foreign),
            None => self.project.is_folder(Python, folder).then(|| Ty::Folder(folder.into())),
        }
    }

    fn module_in(&self, folder: &Path, name: &str) -> Option<Ty<'p>> {
        let inner = folder.join(name);
        let package = if self.project.exists(Python, &inner) { self.package(&inner) } else { None };
        if matches!(package, Some(Ty::Module(..))) {
            return package;
        }
        let compiled = || self.has_compiled(folder, name).then_some(Ty::Foreign);
        self.source(folder, name).map(|path| self.read(&path)).or_else(compiled).or(package)
    }

    /// The folder that holds a package's modules.
    pub fn package_folder<'t>(&self, package: &'t Ty<'p>) -> Option<&'t Path> {
        match package {
            Ty::Folder(folder) => Some(folder),
            Ty::Module(file, _) if file.language == Python && file.path.file_stem()? == "__init__" => {
                Some(file.folder())
            }
            _ => None,
        }
    }

    pub fn submodule(&self, package: &Ty<'p>, name: &str) -> Option<Ty<'p>> {
        let folder = self.package_folder(package)?;
        // Stubs may leave out whole modules.
        self.module_in(folder, name).or_else(|| self.module_in(&described_by_stubs(folder)?, name))
    }

    /// The names under which the contents of `folder` can be imported.
    pub fn modules_in(&self, folder: &Path) -> impl Iterator<Item = &'p str> + use<'p> {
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
