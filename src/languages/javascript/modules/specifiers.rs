//! The sorts of specifier: relative, built in, mapped and bare.

use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;

use super::files::any_of;
use crate::Language::JavaScript;
use crate::resolve::Ty;
use crate::resolve::joined;
use crate::resolve::{File, Library, Mapping, Origin, PathOptions, Resolver};

/// Without `node:`, these are the names of packages.
const PREFIXED_BUILTINS: &[&str] = &["sea", "sqlite", "test", "test/reporters"];

impl<'p> Resolver<'p> {
    pub(in crate::languages::javascript) fn specified_module(&self, file: &'p File, specifier: &str) -> Option<Ty<'p>> {
        // To `require` a specifier is a path, and to `import` it is a URL.
        self.module_named(file, specifier).or_else(|| {
            let end = specifier.match_indices(['?', '#', '!']).map(|(at, _)| at).find(|&at| at > 0);
            let (path, query) = specifier.split_at(end.unwrap_or(specifier.len()));
            let path = percent_decode_str(path).decode_utf8().ok().filter(|path| path != specifier)?;
            // A bundler makes something else of `a.js?raw` or `a.js?worker`.
            let is_transformed = query.starts_with('!') || query.starts_with('?') && !query.contains('=');
            self.module_named(file, &path).map(|module| if is_transformed { Ty::Foreign } else { module })
        })
    }

    fn module_named(&self, file: &'p File, specifier: &str) -> Option<Ty<'p>> {
        if is_relative(specifier) {
            return self.module_from(file.folder(), specifier).or_else(|| self.in_root_folders(file, specifier));
        }
        let builtin = builtin(specifier);
        if file.origin == Origin::Library || specifier.starts_with("node:") || specifier.starts_with('/') {
            return builtin;
        }
        // Node prefers its own `events` or `constants`. A bundler takes the package, or the project's file.
        let plain = match builtin {
            Some(_) if !self.depends_on(file, split_package(specifier).0) => self.in_source_folder(file, specifier),
            _ => self.package_module(file, specifier),
        };
        let mapped = self.mapped_by_manifest(file, specifier).into_iter().chain(self.mapped_by_paths(file, specifier));
        any_of(builtin.into_iter().chain(plain).chain(mapped))
    }

    fn in_source_folder(&self, file: &'p File, specifier: &str) -> Option<Ty<'p>> {
        let sources = file.folder().ancestors().find(|folder| folder.ends_with("src"))?;
        let is_other = |module: &Ty<'p>| !module.is_opaque() && *module != Self::top_level(file);
        self.module_from(sources, specifier).filter(|it| file.origin == Origin::Project && is_other(it))
    }

    /// By `imports`, or the `browser` field.
    fn mapped_by_manifest(&self, file: &'p File, specifier: &str) -> Option<Ty<'p>> {
        let (home, manifest) = self.scope_of(&file.path)?;
        let mappings = if specifier.starts_with('#') { &manifest.node().imports } else { &manifest.node().browser };
        let module = |target: &String| match is_relative(target) {
            true => self.module_from(home, target),
            false => builtin(target).or_else(|| self.package_module(file, target)).or(Some(Ty::Foreign)),
        };
        any_of(Mapping::targets(mappings, specifier).iter().filter_map(module))
    }

    /// By `paths` or `baseUrl`.
    fn mapped_by_paths(&self, file: &'p File, specifier: &str) -> Option<Ty<'p>> {
        any_of(self.path_options(file).iter().filter_map(|options| {
            let targets = Mapping::targets(&options.paths, specifier);
            let mapped = targets.iter().find_map(|target| self.module_from(&options.paths_base, target));
            mapped.or_else(|| self.module_from(options.base_url.as_ref()?, specifier))
        }))
    }

    /// `rootDirs` lays several folders over each other.
    fn in_root_folders(&self, file: &'p File, specifier: &str) -> Option<Ty<'p>> {
        let path = joined(file.folder(), specifier);
        self.path_options(file).iter().find_map(|options| {
            let inner = options.root_folders.iter().find_map(|root| path.strip_prefix(root).ok())?;
            options.root_folders.iter().find_map(|root| self.module_at(&root.join(inner)))
        })
    }

    fn path_options(&self, file: &'p File) -> &'p [PathOptions] {
        let disk = self.project.disk().filter(|_| file.origin == Origin::Project);
        disk.map_or(&[], |disk| disk.path_options(JavaScript, file.folder()))
    }

    /// The one folder that the end of a specifier is a path in, with the offset at which that path starts.
    pub(in crate::languages::javascript) fn start_of(
        &self,
        file: &'p File,
        specifier: &str,
    ) -> Option<(PathBuf, usize)> {
        if is_relative(specifier) {
            return Some((file.folder().to_owned(), 0));
        }
        let imports = self.scope_of(&file.path).map(|(home, it)| (home, &it.node().imports));
        let paths = self.path_options(file).iter().map(|it| (it.paths_base.as_path(), &it.paths));
        let start = |base: &Path, mapping: &Mapping| {
            let (alias, folder) = (mapping.key.strip_suffix("/*")?, mapping.target.strip_suffix("/*")?);
            Some((joined(base, folder), alias.len() + 1))
        };
        let mut starts = imports.into_iter().chain(paths).flat_map(|(base, mappings)| {
            Mapping::matching(mappings, specifier).map(move |(mapping, _)| start(base, mapping))
        });
        let first = starts.next()??;
        starts.all(|other| other.as_ref() == Some(&first)).then_some(first)
    }
}

fn builtin<'p>(specifier: &str) -> Option<Ty<'p>> {
    let name = specifier.strip_prefix("node:").or((!PREFIXED_BUILTINS.contains(&specifier)).then_some(specifier))?;
    Library::of(JavaScript).file(name).filter(|_| name != "globals").map(Resolver::top_level)
}

fn is_relative(specifier: &str) -> bool {
    matches!(specifier.split('/').next(), Some("." | ".."))
}

/// A bare specifier as its package and the path inside it.
pub fn split_package(specifier: &str) -> (&str, &str) {
    let slash = specifier.match_indices('/').nth(usize::from(specifier.starts_with('@')));
    slash.map_or((specifier, ""), |(at, _)| (&specifier[..at], &specifier[at + 1..]))
}
