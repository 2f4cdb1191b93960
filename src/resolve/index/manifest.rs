//! What a package's manifest and its compiler's settings say about names.

use std::any::Any;
use std::path::PathBuf;
use std::sync::Arc;

use crate::Language;

/// The parts of a package's manifest that resolution needs. Paths are absolute, and need not exist.
#[derive(Clone, Debug)]
pub struct Manifest {
    pub language: Language,
    /// The name under which other code imports this package.
    pub name: Option<String>,
    /// Every kind of dependency, in order, spelled as code imports it (`serde_json`, `@scope/name`).
    pub dependencies: Vec<String>,
    /// What only this language's manifests say, in a type of its own.
    pub details: Option<Arc<dyn Any + Send + Sync>>,
}

impl Manifest {
    pub fn details<T: Any>(&self) -> Option<&T> {
        self.details.as_ref()?.downcast_ref()
    }

    pub fn depends_on(&self, name: &str) -> bool {
        self.dependencies.binary_search_by(|it| it.as_str().cmp(name)).is_ok()
    }
}

/// The options of one `jsconfig.json` or `tsconfig.json` that move modules, with all that it extends.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PathOptions {
    pub base_url: Option<PathBuf>,
    pub paths: Vec<Mapping>,
    /// The folder that the targets of `paths` start from.
    pub paths_base: PathBuf,
    pub root_folders: Vec<PathBuf>,
}

/// A specifier, or a pattern with one `*`, and one thing that it stands for.
#[derive(Clone, Debug, PartialEq)]
pub struct Mapping {
    pub key: String,
    pub target: String,
}

impl Mapping {
    /// The mappings of the key that fits best, each with what its `*` stands for.
    pub fn matching<'m>(mappings: &'m [Mapping], specifier: &'m str) -> impl Iterator<Item = (&'m Mapping, &'m str)> {
        // An exact key beats every pattern, and a longer start beats a shorter.
        let matches = mappings.iter().filter_map(|Mapping { key, .. }| match key.split_once('*') {
            Some((start, end)) => Some((start.len(), key, specifier.strip_prefix(start)?.strip_suffix(end)?)),
            None => (key == specifier).then_some((usize::MAX, key, "")),
        });
        let best = matches.max_by_key(|&(start, key, _)| (start, key.len()));
        best.into_iter().flat_map(move |(_, key, wildcard)| {
            mappings.iter().filter(move |it| it.key == *key).map(move |it| (it, wildcard))
        })
    }

    /// All that `specifier` stands for.
    pub fn targets(mappings: &[Mapping], specifier: &str) -> Vec<String> {
        Mapping::matching(mappings, specifier).map(|(it, wildcard)| it.target.replace('*', wildcard)).collect()
    }
}
