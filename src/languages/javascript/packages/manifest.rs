//! `package.json`.

use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use serde_json::Value;

use crate::Language;
use crate::resolve::{Manifest, Mapping};
use crate::workspace::manifest::{keys, pairs};
use crate::workspace::normalise;

pub const NODE_DEPENDENCIES: &[&str] = &["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
/// Bundlers prefer the others to `main`, and they may export other names.
const NODE_ENTRIES: &[&str] = &["main", "module", "browser", "react-native"];

/// What only a `package.json` says.
#[derive(Clone, Debug, Default)]
pub struct NodePackage {
    /// `main`, and the fields that bundlers prefer to it.
    pub entries: Vec<PathBuf>,
    /// Under any condition.
    pub exports: Vec<Mapping>,
    pub imports: Vec<Mapping>,
    /// The declarations that `exports` or `types` names.
    pub types: Vec<Mapping>,
    /// The files and packages that a bundler replaces.
    pub browser: Vec<Mapping>,
}

impl Manifest {
    pub(in crate::languages::javascript) fn node(&self) -> &NodePackage {
        static EMPTY: LazyLock<NodePackage> = LazyLock::new(NodePackage::default);
        self.details().unwrap_or(&EMPTY)
    }
}

pub fn read(file: &Value, folder: &Path) -> Manifest {
    let entries = NODE_ENTRIES.iter().filter_map(|field| file[*field].as_str());
    let main_types = file["types"]
        .as_str()
        .or(file["typings"].as_str())
        .map(|path| Mapping { key: ".".into(), target: path.into() });
    // A module that is replaced with `false` is empty, and so adds no names.
    let replacement =
        |(key, target): (&str, &Value)| Some(Mapping { key: key.into(), target: target.as_str()?.into() });
    Manifest {
        language: Language::JavaScript,
        name: file["name"].as_str().map(str::to_owned),
        dependencies: NODE_DEPENDENCIES.iter().flat_map(|table| keys(&file[*table])).map(str::to_owned).collect(),
        details: Some(Arc::new(NodePackage {
            entries: entries.map(|entry| normalise(&folder.join(entry))).collect(),
            exports: mappings(".", &file["exports"], Targets::Code),
            imports: mappings("#", &file["imports"], Targets::Code),
            types: mappings(".", &file["exports"], Targets::Declarations).into_iter().chain(main_types).collect(),
            browser: pairs(&file["browser"]).filter_map(replacement).collect(),
        })),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Targets {
    Code,
    Declarations,
}

/// The targets of `exports` or `imports`. Which conditions hold is not known, so all count.
fn mappings(key: &str, target: &Value, wanted: Targets) -> Vec<Mapping> {
    let below = |(name, inner): (&str, &Value)| match name {
        _ if name.starts_with(['.', '#']) => mappings(name, inner, wanted),
        // Those with a version are for older compilers.
        _ if name.starts_with("types@") || wanted == Targets::Code && matches!(name, "types" | "typings") => Vec::new(),
        _ => mappings(key, inner, wanted),
    };
    // `./tools/` is the older spelling of `./tools/*`.
    let wildcard = if key.ends_with('/') { "*" } else { "" };
    match target {
        Value::String(path) if wanted == Targets::Declarations && !path.ends_with("ts") => Vec::new(),
        Value::String(path) => vec![Mapping { key: format!("{key}{wildcard}"), target: format!("{path}{wildcard}") }],
        Value::Array(fallbacks) => fallbacks.iter().flat_map(|fallback| mappings(key, fallback, wanted)).collect(),
        _ => pairs(target).flat_map(below).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workspace::manifest::parse;

    #[test]
    fn node_dependencies_of_every_kind_count() {
        let text = r#"{"main": "./app", "dependencies": {"@a/b-c": "1"}, "devDependencies": {"jest": "1"}}"#;
        let manifest = parse(text, Path::new("/p"), Language::JavaScript).unwrap();
        assert_eq!(manifest.node().entries, [Path::new("/p/app")]);
        assert_eq!(manifest.dependencies, ["@a/b-c", "jest"]);
    }
}
