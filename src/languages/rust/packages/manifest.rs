//! `Cargo.toml`.

use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use serde_json::Value;

use crate::Language;
use crate::resolve::Manifest;
use crate::workspace::manifest::{items, keys, pairs, values};
use crate::workspace::normalise;

const CARGO_DEPENDENCIES: &[&str] =
    &["dependencies", "dev-dependencies", "dev_dependencies", "build-dependencies", "build_dependencies"];

/// What only a `Cargo.toml` says.
#[derive(Clone, Debug, Default)]
pub struct CargoPackage {
    pub library: PathBuf,
    /// The roots of the other crates that the manifest gives a path for.
    pub targets: Vec<PathBuf>,
    pub is_2015_edition: bool,
    pub build_script: PathBuf,
    /// With those that optional dependencies imply.
    pub features: Vec<String>,
    /// The keys and values of `cfg` that its lints declare, or that it has docs.rs set.
    pub conditions: Vec<String>,
}

impl Manifest {
    pub(in crate::languages::rust) fn cargo(&self) -> &CargoPackage {
        static EMPTY: LazyLock<CargoPackage> = LazyLock::new(CargoPackage::default);
        self.details().unwrap_or(&EMPTY)
    }
}

pub fn read(file: &Value, folder: &Path) -> Manifest {
    let locate = |path: &Value| path.as_str().map(|path| normalise(&folder.join(path)));
    let targets = ["bin", "example", "test", "bench"].into_iter().flat_map(|kind| items(&file[kind]));
    // A renamed dependency's key is the name that code uses, so the keys are all that is needed.
    let dependencies =
        cargo_dependencies(file).chain(cargo_dependencies(&file["workspace"])).map(|(key, _)| key.replace('-', "_"));
    let name = file["lib"]["name"].as_str().or(file["package"]["name"].as_str()).map(|name| name.replace('-', "_"));
    let optional = cargo_dependencies(file).filter(|(_, dependency)| dependency["optional"] == true);
    let edition = &file["package"]["edition"];
    Manifest {
        language: Language::Rust,
        name,
        dependencies: dependencies.collect(),
        details: Some(Arc::new(CargoPackage {
            library: locate(&file["lib"]["path"]).unwrap_or_else(|| folder.join("src").join("lib.rs")),
            targets: targets
                .map(|target| &target["path"])
                .chain([&file["package"]["build"]])
                .filter_map(locate)
                .collect(),
            is_2015_edition: file["package"].is_object() && (edition.is_null() || edition == "2015"),
            build_script: locate(&file["package"]["build"]).unwrap_or_else(|| folder.join("build.rs")),
            features: keys(&file["features"]).chain(optional.map(|(key, _)| key)).map(str::to_owned).collect(),
            conditions: conditions(file),
        })),
    }
}

fn conditions(file: &Value) -> Vec<String> {
    let declared = [file, &file["workspace"]].map(|it| &it["lints"]["rust"]["unexpected_cfgs"]["check-cfg"]);
    let docs = &file["package"]["metadata"]["docs"]["rs"];
    let lists = declared.into_iter().chain([&docs["rustc-args"], &docs["rustdoc-args"]]);
    let texts = lists.flat_map(items).filter_map(Value::as_str);
    let words = texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-'));
    words.filter(|word| !matches!(*word, "" | "cfg" | "values")).map(str::to_owned).collect()
}

/// The dependencies of every kind and for every target, each with its key.
pub fn cargo_dependencies(file: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let owners = [file].into_iter().chain(values(&file["target"]));
    owners.flat_map(|owner| CARGO_DEPENDENCIES.iter().flat_map(|table| pairs(&owner[*table])))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workspace::manifest::parse;

    #[test]
    fn cargo_names_are_spelled_as_code_imports_them() {
        let text = r#"
            package = { name = "my-crate", build = "tools/build.rs" }
            lib = { path = "./code/../core.rs" }
            bin = [{ name = "tool", path = "tool.rs" }, { name = "default-path" }]
            dependencies = { serde-json = "1", short = { package = "long-name", version = "1" } }
            dev-dependencies = { tempfile = "3" }
            target.'cfg(unix)'.build-dependencies = { libc = "0.2" }
        "#;
        let manifest = parse(text, Path::new("/p"), Language::Rust).unwrap();
        assert_eq!(manifest.name.as_deref(), Some("my_crate"));
        assert_eq!(manifest.cargo().library, Path::new("/p/core.rs"));
        assert_eq!(manifest.cargo().targets, [Path::new("/p/tool.rs"), Path::new("/p/tools/build.rs")]);
        assert_eq!(manifest.dependencies, ["libc", "serde_json", "short", "tempfile"]);
    }
}
