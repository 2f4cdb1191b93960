//! From a package's name to its folder, and into it by its manifest.

use std::path::{Path, PathBuf};

use super::files::any_of;
use super::split_package;
use crate::Language::JavaScript;
use crate::resolve::Ty;
use crate::resolve::{File, Manifest, Mapping, Resolver};

impl<'p> Resolver<'p> {
    /// The nearest `package.json` above `path`, with its folder.
    pub(super) fn scope_of<'a>(&self, path: &'a Path) -> Option<(&'a Path, &'p Manifest)> {
        self.scopes_of(path).next()
    }

    fn scopes_of<'a>(&self, path: &'a Path) -> impl Iterator<Item = (&'a Path, &'p Manifest)> {
        let folders = path.ancestors().skip(1).take_while(|it| it.is_absolute() && !it.ends_with("node_modules"));
        folders.filter_map(|folder| Some((folder, self.project.manifest_in(JavaScript, folder)?)))
    }

    pub(super) fn depends_on(&self, file: &'p File, package: &str) -> bool {
        self.scopes_of(&file.path).any(|(_, manifest)| manifest.depends_on(package))
    }

    pub(super) fn package_module(&self, file: &'p File, specifier: &str) -> Option<Ty<'p>> {
        let (package, inner) = split_package(specifier);
        if let Some(declared) = self.declared_package(file, package, inner) {
            return Some(declared);
        }
        let Some(home) = self.package_home(file, package) else {
            return self.depends_on(file, package).then_some(Ty::Foreign);
        };
        let exports = self.project.manifest_in(JavaScript, &home).map_or(&[][..], |it| &it.node().exports);
        let subpath = if inner.is_empty() { ".".to_owned() } else { format!("./{inner}") };
        let targets = Mapping::targets(exports, &subpath);
        let found = if targets.is_empty() {
            self.module_from(&home, inner)
        } else {
            any_of(targets.iter().filter_map(|target| self.module_from(&home, target)))
        };
        Some(found.unwrap_or(Ty::Foreign))
    }

    /// The folder of the package that `file` knows as `package`.
    pub(in crate::languages::javascript) fn package_home(&self, file: &'p File, package: &str) -> Option<PathBuf> {
        let own = self.scopes_of(&file.path).find(|(_, it)| it.name.as_deref() == Some(package));
        if let Some((home, _)) = own.filter(|(_, it)| !it.node().exports.is_empty()) {
            return Some(home.to_owned());
        }
        // Without `exports`, tests and examples reach their package through a link or an alias.
        let own = own.filter(|(_, it)| !it.depends_on(package)).map(|(home, _)| home.to_owned());
        let linked = || self.project.disk()?.find_package(JavaScript, self.project.root(), file.folder(), package);
        self.installed_package(file, package).or_else(linked).or(own)
    }

    pub(super) fn installed_package(&self, file: &'p File, package: &str) -> Option<PathBuf> {
        let stores = file.folder().ancestors().map(|folder| folder.join("node_modules"));
        let stores = stores.filter(|store| store.is_absolute() && self.project.exists(JavaScript, store));
        let home = stores.map(|it| it.join(package)).find(|home| self.project.exists(JavaScript, home))?;
        // pnpm keeps a package's own dependencies beside the folder that the link leads to.
        Some(self.project.disk().and_then(|disk| disk.link_target(JavaScript, &home)).unwrap_or(home))
    }
}
