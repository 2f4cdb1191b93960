//! From a path without its ending to the files that it may mean.

use std::path::{Path, PathBuf};

use crate::Language::{self, JavaScript};
use crate::resolve::{BindingRef, Ty};
use crate::resolve::{File, Resolver};
use crate::resolve::{joined, with_suffix};
use crate::syntax::{Name, Namespace, ScopeId};

/// What `require` tries after a path, in order.
const NODE_SUFFIXES: &[&str] = &[".js", ".json", ".node"];
/// What bundlers try as well, in an order of the user's choice.
const BUNDLER_SUFFIXES: &[&str] = &[
    ".mjs",
    ".cjs",
    ".jsx",
    ".ts",
    ".tsx",
    ".d.ts",
    ".mts",
    ".cts",
    ".vue",
    ".svelte",
    ".coffee",
    ".web.js",
    ".native.js",
    ".ios.js",
    ".android.js",
    ".web.ts",
    ".web.tsx",
    ".native.ts",
    ".native.tsx",
    ".ios.ts",
    ".ios.tsx",
    ".android.ts",
    ".android.tsx",
];

impl<'p> Resolver<'p> {
    /// What `target` means from `folder`. A target that ends in `/`, `.` or `..` can only be a folder.
    pub(super) fn module_from(&self, folder: &Path, target: &str) -> Option<Ty<'p>> {
        let path = joined(folder, target);
        match target.rsplit('/').next() {
            Some("" | "." | "..") => self.folder_module(&path),
            _ => self.module_at(&path),
        }
    }

    pub(super) fn module_at(&self, path: &Path) -> Option<Ty<'p>> {
        if let Some(file) = self.exact_file(path) {
            return Some(file);
        }
        let by_node = self.node_file(path).or_else(|| self.folder_entry(path));
        any_of(by_node.into_iter().chain(self.bundler_files(path))).or_else(|| {
            // `./a.js` may be compiled from `a.coffee`, and `./a` may be `a.css`, or a folder whose index is built.
            let stem = path.file_name()?.to_str()?.split('.').next()?;
            let has_stem = |entry: &str| entry.split('.').next() == Some(stem);
            self.project.entries(JavaScript, path.parent()?).any(has_stem).then_some(Ty::Foreign)
        })
    }

    pub(super) fn folder_module(&self, folder: &Path) -> Option<Ty<'p>> {
        self.folder_entry(folder).or_else(|| self.project.is_folder(JavaScript, folder).then_some(Ty::Foreign))
    }

    fn folder_entry(&self, folder: &Path) -> Option<Ty<'p>> {
        if !self.project.is_folder(JavaScript, folder) {
            return None;
        }
        let entries = self.project.manifest_in(JavaScript, folder).map_or(&[][..], |it| &it.node().entries);
        if entries.is_empty() {
            return self.file_at(&folder.join("index"));
        }
        let entered = |entry: &PathBuf| self.file_at(entry).or_else(|| self.file_at(&entry.join("index")));
        // An entry that is missing is yet to be built, and need not export what the index does.
        Some(any_of(entries.iter().filter_map(entered)).unwrap_or(Ty::Foreign))
    }

    fn file_at(&self, path: &Path) -> Option<Ty<'p>> {
        if let Some(file) = self.exact_file(path) {
            return Some(file);
        }
        any_of(self.node_file(path).into_iter().chain(self.bundler_files(path)))
    }

    /// The file at `path`, and the TypeScript that stands for it.
    fn exact_file(&self, path: &Path) -> Option<Ty<'p>> {
        let twin = self.typed_twin(path);
        // Of a dependency, the declarations say more than the code, which is often bundled.
        let is_read = self.is_file(path) && (twin.is_none() || self.project.is_indexed(path));
        any_of(twin.iter().map(PathBuf::as_path).chain(is_read.then_some(path)).map(|it| self.loaded(it)))
    }

    fn node_file(&self, path: &Path) -> Option<Ty<'p>> {
        let found = NODE_SUFFIXES.iter().map(|suffix| with_suffix(path, suffix)).find(|it| self.is_file(it))?;
        self.exact_file(&found)
    }

    fn bundler_files(&self, path: &Path) -> impl Iterator<Item = Ty<'p>> {
        let paths = BUNDLER_SUFFIXES.iter().map(|suffix| with_suffix(path, suffix));
        paths.filter(|it| self.is_file(it)).map(|it| self.loaded(&it))
    }

    pub(super) fn is_file(&self, path: &Path) -> bool {
        self.project.exists(JavaScript, path) && !self.project.is_folder(JavaScript, path)
    }

    /// A file, or what its package's `browser` field puts in its place.
    fn loaded(&self, path: &Path) -> Ty<'p> {
        let read = |path: &Path| {
            let is_source = Language::from_path(path).map(Language::family) == Some(JavaScript);
            is_source.then(|| self.project.file(JavaScript, path)).flatten().map_or(Ty::Foreign, Self::top_level)
        };
        let written_as = |home: &Path, key: &str| [joined(home, key), with_suffix(&joined(home, key), ".js")];
        let replacement = self.scope_of(path).and_then(|(home, manifest)| {
            let mut replacements = manifest.node().browser.iter().filter(|it| it.key.starts_with('.'));
            let found = replacements.find(|it| written_as(home, &it.key).iter().any(|key| key == path))?;
            let file = written_as(home, &found.target).into_iter().find(|it| self.is_file(it));
            Some(file.map_or(Ty::Foreign, |it| read(&it)))
        });
        any_of([read(path)].into_iter().chain(replacement)).unwrap_or(Ty::Foreign)
    }

    /// What `require` gives for a file, beside the names that it exports one by one.
    pub(in crate::languages::javascript) fn exported_value(&self, file: &'p File) -> Ty<'p> {
        if file.is_standard() {
            let default = file.named(ScopeId::EXPORTS, Name::from("default"), Namespace::MEMBER);
            return self.value_of_bindings(&default.map(|id| BindingRef(file, id)).collect::<Vec<_>>());
        }
        let values = file.exported_values.iter().map(|&value| self.value(file, value));
        if file.exported_values.is_empty() { Ty::Unknown } else { Ty::union(values) }
    }
}

/// The module that is one of `readings`. If one of them cannot be read, the others say nothing of what it lacks.
pub fn any_of<'p>(readings: impl IntoIterator<Item = Ty<'p>>) -> Option<Ty<'p>> {
    match Ty::union(readings) {
        Ty::Nothing => None,
        union if union.arms().iter().any(Ty::is_opaque) => Some(Ty::Foreign),
        union => Some(union),
    }
}
