//! `Cargo.toml`, `package.json` and `pyproject.toml` to a [`Manifest`].

use std::path::Path;

use serde_json::Value;

use super::error::FileError;
use super::read::read_text;
use super::root::normalise;
use crate::Language;
use crate::resolve::{CargoPackage, Manifest, Mapping, NodePackage};

const CARGO_DEPENDENCIES: &[&str] =
    &["dependencies", "dev-dependencies", "dev_dependencies", "build-dependencies", "build_dependencies"];
pub const NODE_DEPENDENCIES: &[&str] = &["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
/// Bundlers prefer the others to `main`, and they may export other names.
const NODE_ENTRIES: &[&str] = &["main", "module", "browser", "react-native"];

/// The language whose manifest has this path's name.
pub fn manifest_language(path: &Path) -> Option<Language> {
    match path.file_name()?.to_str()? {
        "Cargo.toml" => Some(Language::Rust),
        "package.json" => Some(Language::JavaScript),
        "pyproject.toml" => Some(Language::Python),
        _ => None,
    }
}

pub fn read_manifest(path: &Path, language: Language) -> Result<Manifest, FileError> {
    parse(&read_text(path, None)?, path.parent().unwrap_or(path), language).map_err(FileError::Manifest)
}

fn parse(text: &str, folder: &Path, language: Language) -> Result<Manifest, String> {
    let from_toml = || {
        toml::from_str::<Value>(text).map_err(|error| {
            let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
            format!("{} at line {}", error.message(), 1 + before.matches('\n').count())
        })
    };
    let mut manifest = match language {
        Language::Rust => cargo(&from_toml()?, folder),
        Language::Python => python(&from_toml()?),
        Language::JavaScript => node(&serde_json::from_str(text).map_err(|error| error.to_string())?, folder),
    };
    manifest.dependencies.sort_unstable();
    manifest.dependencies.dedup();
    Ok(manifest)
}

fn cargo(file: &Value, folder: &Path) -> Manifest {
    let locate = |path: &Value| path.as_str().map(|path| normalise(&folder.join(path)));
    let targets = ["bin", "example", "test", "bench"].into_iter().flat_map(|kind| items(&file[kind]));
    // A renamed dependency's key is the name that code uses, so the keys are all that is needed.
    let dependencies =
        cargo_dependencies(file).chain(cargo_dependencies(&file["workspace"])).map(|(key, _)| key.replace('-', "_"));
    let name = file["lib"]["name"].as_str().or(file["package"]["name"].as_str()).map(|name| name.replace('-', "_"));
    let edition = &file["package"]["edition"];
    Manifest {
        language: Language::Rust,
        name,
        dependencies: dependencies.collect(),
        cargo: CargoPackage {
            library: locate(&file["lib"]["path"]).unwrap_or_else(|| folder.join("src").join("lib.rs")),
            targets: targets
                .map(|target| &target["path"])
                .chain([&file["package"]["build"]])
                .filter_map(locate)
                .collect(),
            is_2015_edition: file["package"].is_object() && (edition.is_null() || edition == "2015"),
        },
        node: NodePackage::default(),
    }
}

/// The dependencies of every kind and for every target, each with its key.
pub fn cargo_dependencies(file: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let owners = [file].into_iter().chain(values(&file["target"]));
    owners.flat_map(|owner| CARGO_DEPENDENCIES.iter().flat_map(|table| pairs(&owner[*table])))
}

fn node(file: &Value, folder: &Path) -> Manifest {
    let entries = NODE_ENTRIES.iter().filter_map(|field| file[*field].as_str());
    // A module that is replaced with `false` is empty, and so adds no names.
    let replacement =
        |(key, target): (&str, &Value)| Some(Mapping { key: key.into(), target: target.as_str()?.into() });
    Manifest {
        language: Language::JavaScript,
        name: file["name"].as_str().map(str::to_owned),
        dependencies: NODE_DEPENDENCIES.iter().flat_map(|table| keys(&file[*table])).map(str::to_owned).collect(),
        cargo: CargoPackage::default(),
        node: NodePackage {
            entries: entries.map(|entry| normalise(&folder.join(entry))).collect(),
            exports: mappings(".", &file["exports"]),
            imports: mappings("#", &file["imports"]),
            browser: pairs(&file["browser"]).filter_map(replacement).collect(),
        },
    }
}

/// The targets of `exports` or `imports`. Which conditions hold is not known, so all count but those for types.
fn mappings(key: &str, target: &Value) -> Vec<Mapping> {
    let below = |(name, inner): (&str, &Value)| match name {
        _ if name.starts_with(['.', '#']) => mappings(name, inner),
        _ if name.starts_with("types") || name == "typings" => Vec::new(),
        _ => mappings(key, inner),
    };
    // `./tools/` is the older spelling of `./tools/*`.
    let wildcard = if key.ends_with('/') { "*" } else { "" };
    match target {
        Value::String(path) => vec![Mapping { key: format!("{key}{wildcard}"), target: format!("{path}{wildcard}") }],
        Value::Array(fallbacks) => fallbacks.iter().flat_map(|fallback| mappings(key, fallback)).collect(),
        _ => pairs(target).flat_map(below).collect(),
    }
}

fn python(file: &Value) -> Manifest {
    let (project, poetry) = (&file["project"], &file["tool"]["poetry"]);
    let lists = [&project["dependencies"], &file["build-system"]["requires"]].into_iter();
    let lists = lists.chain(values(&project["optional-dependencies"])).chain(values(&file["dependency-groups"]));
    let poetry_tables = [&poetry["dependencies"], &poetry["dev-dependencies"]].into_iter();
    let poetry_tables = poetry_tables.chain(values(&poetry["group"]).map(|group| &group["dependencies"]));
    let poetry_names = poetry_tables.flat_map(keys).filter(|name| *name != "python");
    let requirements = lists.flat_map(items).filter_map(Value::as_str).chain(poetry_names);
    Manifest {
        language: Language::Python,
        name: project["name"].as_str().or(poetry["name"].as_str()).map(import_name),
        cargo: CargoPackage::default(),
        node: NodePackage::default(),
        dependencies: requirements.map(import_name).filter(|name| !name.is_empty()).collect(),
    }
}

/// The usual import name of a requirement such as `Typing-Extensions>=4`.
fn import_name(requirement: &str) -> String {
    let name = requirement.trim_start().split(|c: char| !c.is_ascii_alphanumeric() && !"-_.".contains(c)).next();
    name.unwrap_or_default().to_ascii_lowercase().replace('-', "_")
}

pub fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

pub fn pairs(table: &Value) -> impl Iterator<Item = (&str, &Value)> {
    table.as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value))
}

fn keys(table: &Value) -> impl Iterator<Item = &str> {
    pairs(table).map(|(key, _)| key)
}

pub fn values(table: &Value) -> impl Iterator<Item = &Value> {
    pairs(table).map(|(_, value)| value)
}

#[cfg(test)]
mod tests {
    use super::*;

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
        assert_eq!(manifest.cargo.library, Path::new("/p/core.rs"));
        assert_eq!(manifest.cargo.targets, [Path::new("/p/tool.rs"), Path::new("/p/tools/build.rs")]);
        assert_eq!(manifest.dependencies, ["libc", "serde_json", "short", "tempfile"]);
    }

    #[test]
    fn python_requirements_lose_their_versions_and_extras() {
        let text = r#"
            project = { name = "My-App", dependencies = ["Typing-Extensions>=4", "httpx[http2] ; os_name=='nt'"] }
            dependency-groups.dev = ["pytest", { include-group = "lint" }]
            tool.poetry.dependencies = { python = "^3.9", rich = "*" }
        "#;
        let manifest = parse(text, Path::new("/p"), Language::Python).unwrap();
        assert_eq!(manifest.name.as_deref(), Some("my_app"));
        assert_eq!(manifest.dependencies, ["httpx", "pytest", "rich", "typing_extensions"]);
    }

    #[test]
    fn node_dependencies_of_every_kind_count() {
        let text = r#"{"main": "./app", "dependencies": {"@a/b-c": "1"}, "devDependencies": {"jest": "1"}}"#;
        let manifest = parse(text, Path::new("/p"), Language::JavaScript).unwrap();
        assert_eq!(manifest.node.entries, [Path::new("/p/app")]);
        assert_eq!(manifest.dependencies, ["@a/b-c", "jest"]);
    }
}
