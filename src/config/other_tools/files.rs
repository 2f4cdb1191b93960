//! The ways in which other spell checkers name a set of files.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use ignore::types::{FileTypeDef, TypesBuilder};

use crate::config::settings::Patterns;

#[derive(Clone, Debug)]
pub enum Files {
    /// Patterns as in `.gitignore`, from the configured folder.
    Patterns(Patterns),
    /// cspell's. They start from `root`, but those that begin with `**` hold outside it too.
    Rooted { root: PathBuf, inside: Patterns, outside: Patterns },
    /// codespell's, in which `*` also matches `/`. Those with no `/` match a name at any depth.
    Wildcards { names: GlobSet, paths: GlobSet },
}

impl Files {
    pub fn patterns<'a>(patterns: impl IntoIterator<Item = &'a str>, bad: &mut Vec<String>) -> Files {
        Files::Patterns(Patterns::lenient(patterns, bad))
    }

    pub fn rooted(root: &Path, patterns: &[&str], bad: &mut Vec<String>) -> Files {
        let unrooted = patterns.iter().copied().filter(|it| it.trim_start_matches('!').starts_with("**"));
        let outside = Patterns::lenient(unrooted, &mut Vec::new());
        Files::Rooted { root: root.to_owned(), inside: Patterns::lenient(patterns.iter().copied(), bad), outside }
    }

    pub fn wildcards<'a>(patterns: impl IntoIterator<Item = &'a str>, bad: &mut Vec<String>) -> Files {
        let (mut names, mut paths) = (GlobSetBuilder::new(), GlobSetBuilder::new());
        for pattern in patterns.into_iter().map(|pattern| pattern.trim_end_matches('/')) {
            match GlobBuilder::new(pattern).literal_separator(false).allow_unclosed_class(true).build() {
                Ok(glob) => _ = if pattern.contains('/') { paths.add(glob) } else { names.add(glob) },
                Err(error) => bad.push(error.to_string()),
            }
        }
        let [names, paths] =
            [names, paths].map(|set| set.build().map_err(|error| bad.push(error.to_string())).unwrap_or_default());
        Files::Wildcards { names, paths }
    }

    /// `folder` is the configured one.
    pub fn contain(&self, folder: &Path, file: &Path) -> bool {
        let relative = file.strip_prefix(folder).unwrap_or(file);
        match self {
            Files::Patterns(patterns) => patterns.matches(relative),
            Files::Rooted { root, inside, outside } => match file.strip_prefix(root) {
                Ok(below_root) => inside.matches(below_root),
                Err(_) => outside.matches(relative),
            },
            Files::Wildcards { .. } if relative.has_root() => false,
            // A path starts with `./` when codespell walks, and does not when a hook names it.
            Files::Wildcards { names, paths } => relative.ancestors().any(|path| {
                path.file_name().is_some_and(|name| {
                    names.is_match(name) || paths.is_match(path) || paths.is_match(Path::new(".").join(path))
                })
            }),
        }
    }
}

/// The patterns of a type of file, by the names that ripgrep and typos share.
pub fn patterns_of_type(name: &str) -> impl Iterator<Item = &'static str> {
    static TYPES: LazyLock<Vec<FileTypeDef>> = LazyLock::new(|| TypesBuilder::new().add_defaults().definitions());
    TYPES.iter().filter(move |it| it.name() == name).flat_map(FileTypeDef::globs).map(String::as_str)
}
