//! Where an absolute import starts.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::packages::STUBS;
use crate::Language::Python;
use crate::resolve::Ty;
use crate::resolve::{File, Library, Origin, Resolver};
use crate::syntax::Name;

/// Of more files of one name than this, none is guessed to be the one on `sys.path`.
const MAX_NAMESAKES: usize = 8;

impl<'p> Resolver<'p> {
    pub(in crate::languages::python) fn top_level_module(&self, file: &'p File, name: Name) -> Option<Ty<'p>> {
        let usual = self.modules_by_folder.get((file.folder().as_os_str(), name), || self.on_search_path(file, &name));
        let usual = usual.flatten();
        if file.origin != Origin::Project || name.starts_with('.') {
            return usual;
        }
        let others = [self.beside_importer(file, &name), usual.as_ref().and_then(|_| self.on_edited_path(file, &name))];
        match Ty::union(usual.into_iter().chain(others.into_iter().flatten())) {
            Ty::Nothing => self.exists_unseen(file, &name).then_some(Ty::Foreign),
            // `redis.py` that imports `redis` means the package.
            module if module == Self::top_level(file) && !file.path.ends_with("__init__.py") => Some(Ty::Foreign),
            module => Some(module),
        }
    }

    fn on_search_path(&self, file: &'p File, name: &str) -> Option<Ty<'p>> {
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
        let is_own = |it: &Ty| matches!(it, Ty::Module(file, _) if file.origin == Origin::Project);
        if !found.is_empty() && found.iter().all(is_own) && self.is_requirement(name) {
            return Some(Ty::Foreign);
        }
        (!found.is_empty()).then(|| Ty::union(found))
    }

    fn is_requirement(&self, name: &str) -> bool {
        let manifests = || self.project.manifests(Python).map(|(_, manifest)| manifest);
        manifests().any(|it| it.depends_on(name)) && manifests().all(|it| it.name.as_deref() != Some(name))
    }

    /// A script finds the modules beside it even inside a package, and in Python 2 every module does.
    fn beside_importer(&self, file: &'p File, name: &str) -> Option<Ty<'p>> {
        let is_script = file.words.quoted.contains(&Name::from("__main__"));
        if !is_script && !file.is_legacy {
            return None;
        }
        let sibling = self.module_in(file.folder(), name)?;
        let is_other = matches!(sibling, Ty::Module(other, _) if other != file);
        // A module that can also be run is more often imported, and its `import redis` then means the package.
        let is_certain = file.is_legacy || self.import_roots(file).iter().any(|it| self.module_in(it, name).is_some());
        (is_other && is_certain).then_some(sibling)
    }

    /// Once a project edits `sys.path`, any of its modules of that name may come first.
    fn on_edited_path(&self, file: &'p File, name: &str) -> Option<Ty<'p>> {
        if !self.project.edits_search_path() {
            return None;
        }
        let is_reachable = |folder: &&Path| file.loading.edits_search_path || self.initialiser(folder).is_none();
        let folders = self.project.folders_with(name).filter(is_reachable);
        let modules =
            folders.filter_map(|folder| self.module_in(folder, name)).filter(|it| matches!(it, Ty::Module(..)));
        let modules: Vec<Ty<'p>> = modules.take(MAX_NAMESAKES + 1).collect();
        Some(if modules.len() > MAX_NAMESAKES { Ty::Foreign } else { Ty::union(modules) })
    }

    /// The folders that an absolute import may start from.
    pub(in crate::languages::python) fn import_roots(&self, file: &'p File) -> Rc<[PathBuf]> {
        let find = || {
            let mut roots = vec![Library::root().to_owned()];
            if !file.is_standard() {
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

    pub(in crate::languages::python) fn site_packages(&self) -> &'p [PathBuf] {
        self.project.disk().map_or(&[], |disk| disk.search_path(Python, self.project.root()))
    }

    pub(in crate::languages::python) fn is_own_package(&self, file: &'p File, name: &str) -> bool {
        self.import_roots(file).iter().any(|root| self.project.is_indexed(&root.join(name).join("__init__.py")))
    }
}
