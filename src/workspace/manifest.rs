//! `Cargo.toml`, `package.json` and `pyproject.toml` to a [`Manifest`].

use std::path::Path;

use serde_json::Value;

use super::error::FileError;
use super::read::read_text;
use super::root::normalise;
use crate::Language;
use crate::resolve::Manifest;

const CARGO_DEPENDENCIES: &[&str] =
    &["dependencies", "dev-dependencies", "dev_dependencies", "build-dependencies", "build_dependencies"];
const NODE_DEPENDENCIES: &[&str] = &["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
/// The conditions of `exports` that Node or a bundler may pick. Which of them will is not known, so all count.
const NODE_CONDITIONS: &[&str] = &["import", "require", "default", "node", "browser", "module"];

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
    let default_library = || Some(folder.join("src").join("lib.rs")).filter(|path| path.is_file());
    let targets = ["bin", "example", "test", "bench"].into_iter().flat_map(|kind| items(&file[kind]));
    // A renamed dependency's key is the name that code uses, so the keys are all that is needed.
    let dependencies = cargo_dependencies(file).chain(cargo_dependencies(&file["workspace"])).map(|(key, _)| key);
    Manifest {
        language: Language::Rust,
        name: file["lib"]["name"].as_str().or(file["package"]["name"].as_str()).map(|name| name.replace('-', "_")),
        entry: locate(&file["lib"]["path"]).or_else(default_library),
        exports: Vec::new(),
        targets: targets.map(|target| &target["path"]).chain([&file["package"]["build"]]).filter_map(locate).collect(),
        dependencies: dependencies.map(|name| name.replace('-', "_")).collect(),
    }
}

/// The dependencies of every kind and for every target, each with its key.
pub fn cargo_dependencies(file: &Value) -> impl Iterator<Item = (&str, &Value)> {
    let owners = [file].into_iter().chain(values(&file["target"]));
    owners.flat_map(|owner| CARGO_DEPENDENCIES.iter().flat_map(|table| pairs(&owner[*table])))
}

fn node(file: &Value, folder: &Path) -> Manifest {
    let main = normalise(&folder.join(file["main"].as_str().unwrap_or("index.js")));
    let mut with_extension = main.clone().into_os_string();
    with_extension.push(".js");
    Manifest {
        language: Language::JavaScript,
        name: file["name"].as_str().map(str::to_owned),
        entry: [main.clone(), with_extension.into(), main.join("index.js")].into_iter().find(|path| path.is_file()),
        exports: node_exports(file),
        targets: Vec::new(),
        dependencies: NODE_DEPENDENCIES.iter().flat_map(|table| keys(&file[*table])).map(str::to_owned).collect(),
    }
}

fn node_exports(file: &Value) -> Vec<(String, String)> {
    fn add(subpath: &str, target: &Value, exports: &mut Vec<(String, String)>) {
        exports.extend(target.as_str().map(|path| (subpath.to_owned(), path.to_owned())));
        items(target).for_each(|fallback| add(subpath, fallback, exports));
        for (key, inner) in pairs(target) {
            if key.starts_with('.') {
                add(key, inner, exports);
            } else if NODE_CONDITIONS.contains(&key) {
                add(subpath, inner, exports);
            }
        }
    }
    let mut exports = Vec::new();
    add(".", &file["exports"], &mut exports);
    if exports.is_empty() && file["main"].is_string() {
        // Bundlers prefer these to `main`, and they may export other names.
        let entries = ["main", "module", "browser"].into_iter().map(|field| &file[field]);
        entries.filter(|entry| entry.is_string()).for_each(|entry| add(".", entry, &mut exports));
    }
    exports.sort_unstable();
    exports.dedup();
    exports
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
        entry: None,
        exports: Vec::new(),
        targets: Vec::new(),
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

fn pairs(table: &Value) -> impl Iterator<Item = (&str, &Value)> {
    table.as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value))
}

fn keys(table: &Value) -> impl Iterator<Item = &str> {
    pairs(table).map(|(key, _)| key)
}

fn values(table: &Value) -> impl Iterator<Item = &Value> {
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
        assert_eq!(manifest.entry.as_deref(), Some(Path::new("/p/core.rs")));
        assert_eq!(manifest.targets, [Path::new("/p/tool.rs"), Path::new("/p/tools/build.rs")]);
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
    fn node_main_is_found_without_its_extension() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("app.js"), "").unwrap();
        let text = r#"{"main": "./app", "dependencies": {"@a/b-c": "1"}, "devDependencies": {"jest": "1"}}"#;
        let manifest = parse(text, folder.path(), Language::JavaScript).unwrap();
        assert_eq!(manifest.entry, Some(folder.path().join("app.js")));
        assert_eq!(manifest.dependencies, ["@a/b-c", "jest"]);
    }
}
