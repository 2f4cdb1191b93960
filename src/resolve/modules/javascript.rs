//! Node's resolution of specifiers.

use std::path::{Component, Path, PathBuf};

use crate::Language::JavaScript;
use crate::resolve::infer::{Site, Ty};
use crate::resolve::{File, Library, Resolver};
use crate::syntax::{Name, Namespace, ScopeId};

/// What Node and the bundlers try after a specifier.
const SUFFIXES: &[&str] = &["", ".js", ".mjs", ".cjs", ".jsx", ".json", ".ts", ".tsx", ".node", ".vue", ".d.ts"];

impl<'p> Resolver<'p> {
    pub(super) fn javascript_module(&self, file: &'p File, specifier: &str) -> Option<Ty<'p>> {
        if specifier.starts_with('.') {
            let path = specifier.split(['?', '#', '!']).next().unwrap_or(specifier);
            return self.module_at(&joined(file.folder(), path));
        }
        let builtin = specifier.strip_prefix("node:").unwrap_or(specifier);
        if let Some(module) = Library::of(JavaScript).file(builtin).filter(|_| builtin != "globals") {
            return Some(Self::top_level(module));
        }
        let (package, inner) = split_package(specifier);
        let Some(home) = self.package_home(file, package) else {
            let manifests = self.project.manifests(JavaScript);
            return manifests.flat_map(|(_, it)| &it.dependencies).any(|it| it == package).then_some(Ty::Foreign);
        };
        Some(
            self.exported_module(&home, inner).or_else(|| self.module_at(&joined(&home, inner))).unwrap_or(Ty::Foreign),
        )
    }

    /// What the `exports` of the package at `home` give for a path inside it, under any condition.
    fn exported_module(&self, home: &Path, inner: &str) -> Option<Ty<'p>> {
        let exports = &self.project.manifest_in(JavaScript, home)?.exports;
        let subpath = if inner.is_empty() { ".".to_owned() } else { format!("./{inner}") };
        // An exact key beats every pattern, and a longer start beats a shorter.
        let matches = exports.iter().filter_map(|(key, _)| match key.split_once('*') {
            Some((start, end)) => Some((start.len(), key, subpath.strip_prefix(start)?.strip_suffix(end)?)),
            None => (*key == subpath).then_some((usize::MAX, key, "")),
        });
        let (_, best, wildcard) = matches.max_by_key(|&(start, key, _)| (start, key.len()))?;
        let targets = exports.iter().filter(|(key, _)| key == best).map(|(_, target)| target.replace('*', wildcard));
        let found: Vec<Ty<'p>> = targets.filter_map(|target| self.module_at(&joined(home, &target))).collect();
        (!found.is_empty()).then(|| Ty::union(found))
    }

    /// The folder of the package that `file` knows as `package`.
    pub fn package_home(&self, file: &'p File, package: &str) -> Option<PathBuf> {
        let own = self.project.manifests(JavaScript).find(|(_, manifest)| manifest.name.as_deref() == Some(package));
        own.map(|(folder, _)| folder.to_owned()).or_else(|| {
            let stores = file.folder().ancestors().map(|folder| folder.join("node_modules"));
            let mut homes = stores
                .filter(|store| store.is_absolute() && self.project.exists(JavaScript, store))
                .map(|it| it.join(package));
            let home = homes.find(|home| self.project.exists(JavaScript, home))?;
            // pnpm keeps a package's own dependencies beside the folder that the link leads to.
            Some(self.project.disk().and_then(|disk| disk.link_target(&home)).unwrap_or(home))
        })
    }

    fn module_at(&self, path: &Path) -> Option<Ty<'p>> {
        if let Some(found) = self.file_at(path) {
            return Some(found);
        }
        if self.project.is_folder(JavaScript, path) {
            let entry = self.project.manifest_in(JavaScript, path).and_then(|manifest| manifest.entry.as_deref());
            let main = entry.and_then(|entry| self.file_at(entry).or_else(|| self.file_at(&entry.join("index"))));
            return Some(main.or_else(|| self.file_at(&path.join("index"))).unwrap_or(Ty::Foreign));
        }
        // `./a.js` may be compiled from `a.ts`, and `./a` may be `a.web.js` or `a.css`.
        let stem = path.file_name()?.to_str()?.split('.').next()?;
        let has_stem = |entry: &str| entry.split('.').next() == Some(stem);
        self.project.entries(JavaScript, path.parent()?).any(has_stem).then_some(Ty::Foreign)
    }

    fn file_at(&self, path: &Path) -> Option<Ty<'p>> {
        let with_suffix = |suffix: &&str| {
            let mut path = path.as_os_str().to_owned();
            path.push(suffix);
            PathBuf::from(path)
        };
        let is_file =
            |path: &PathBuf| self.project.exists(JavaScript, path) && !self.project.is_folder(JavaScript, path);
        let found = SUFFIXES.iter().map(with_suffix).find(is_file)?;
        let is_source = crate::Language::from_path(&found) == Some(JavaScript);
        Some(is_source.then(|| self.project.file(JavaScript, &found)).flatten().map_or(Ty::Foreign, Self::top_level))
    }

    /// What `require` gives for a file, beside the names that it exports one by one.
    pub fn exported_value(&self, file: &'p File) -> Ty<'p> {
        if file.path.is_relative() {
            let default = file.named(ScopeId::EXPORTS, Name::from("default"), Namespace::MEMBER);
            return self.value_of_sites(&default.map(|id| Site(file, id)).collect::<Vec<_>>());
        }
        let values = file.exported_values.iter().map(|&value| self.value(file, value));
        if file.exported_values.is_empty() { Ty::Unknown } else { Ty::union(values) }
    }
}

/// A bare specifier as its package and the path inside it.
pub fn split_package(specifier: &str) -> (&str, &str) {
    let slash = specifier.match_indices('/').nth(usize::from(specifier.starts_with('@')));
    slash.map_or((specifier, ""), |(at, _)| (&specifier[..at], &specifier[at + 1..]))
}

/// `folder/relative`, without `.` and `..`.
pub fn joined(folder: &Path, relative: &str) -> PathBuf {
    let mut path = folder.to_owned();
    for component in Path::new(relative).components() {
        match component {
            Component::ParentDir => _ = path.pop(),
            Component::CurDir => {}
            other => path.push(other),
        }
    }
    path
}
