//! The declaration files that describe a module, and the TypeScript that it is compiled from.

use std::path::{Path, PathBuf};

use crate::Language::JavaScript;
use crate::resolve::{File, Mapping, Resolver, Ty, joined, with_suffix};

pub const DECLARATION_ENDINGS: &[&str] = &[".d.ts", ".d.mts", ".d.cts"];

pub fn is_declaration_file(path: &Path) -> bool {
    DECLARATION_ENDINGS.iter().any(|ending| path.as_os_str().as_encoded_bytes().ends_with(ending.as_bytes()))
}

/// The package in which others declare `package`.
pub fn types_package(package: &str) -> String {
    format!("@types/{}", package.trim_start_matches('@').replace('/', "__"))
}

impl<'p> Resolver<'p> {
    /// The file that TypeScript reads for `a.js`: `a.ts`, `a.tsx` or `a.d.ts`.
    pub(super) fn typed_twin(&self, path: &Path) -> Option<PathBuf> {
        let endings: &[&str] = match path.extension()?.to_str()? {
            "js" | "jsx" => &["ts", "tsx", "d.ts"],
            "mjs" => &["mts", "d.mts"],
            "cjs" => &["cts", "d.cts"],
            _ => return None,
        };
        endings.iter().map(|ending| path.with_extension(ending)).find(|twin| self.is_file(twin))
    }

    /// The declarations that an installed package names for the path `inner` in it, or that `@types` has.
    pub(super) fn declared_package(&self, file: &'p File, package: &str, inner: &str) -> Option<Ty<'p>> {
        let homes = [package, &types_package(package)].map(|name| self.installed_package(file, name));
        // A workspace's own package is read from its source, since what was built from that may be old.
        let mut installed = homes.iter().flatten().filter(|home| !self.project.is_indexed(home));
        let path = installed.find_map(|home| self.declaration_in(home, inner))?;
        self.project.file(JavaScript, &path).map(Self::top_level)
    }

    fn declaration_in(&self, home: &Path, inner: &str) -> Option<PathBuf> {
        let node = self.project.manifest_in(JavaScript, home)?.node();
        let subpath = if inner.is_empty() { ".".to_owned() } else { format!("./{inner}") };
        let mut targets = Mapping::targets(&node.types, &subpath);
        if node.exports.is_empty() && (!inner.is_empty() || node.entries.is_empty()) {
            targets.push(inner.to_owned());
        }
        let forms = |path: PathBuf| [with_suffix(&path, ".d.ts"), path.join("index.d.ts"), path];
        let mut paths = targets.iter().flat_map(|target| forms(joined(home, target)));
        paths.find(|path| is_declaration_file(path) && self.is_file(path))
    }
}
