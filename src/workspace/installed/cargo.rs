//! Finds the source of a crate that a package depends on.

use std::path::{Path, PathBuf};

use semver::{Version, VersionReq};
use serde_json::Value;

use super::once::OncePerPath;
use super::reader::Reader;
use crate::workspace::manifest::{cargo_dependencies, items};
use crate::workspace::root::normalise;

/// Cargo's manifests and lock files, each parsed once. One that cannot be read is null.
#[derive(Default)]
pub struct Crates(OncePerPath<Value>);

impl Crates {
    /// The folder of the crate that the package in `folder` calls `name`, in the build of the project at `root`.
    pub fn find(&self, reader: &Reader, root: &Path, folder: &Path, name: &str) -> Option<PathBuf> {
        let manifest = |folder: &Path| self.parsed(reader, &folder.join("Cargo.toml"));
        let (key, mut dependency) =
            cargo_dependencies(manifest(folder)).find(|(key, _)| key.replace('-', "_") == name)?;
        let mut base = folder;
        if dependency["workspace"] == true {
            base = folder.ancestors().find(|folder| manifest(folder)["workspace"].is_object())?;
            dependency = &manifest(base)["workspace"]["dependencies"][key];
        }
        if let Some(path) = dependency["path"].as_str() {
            return Some(normalise(&base.join(path)));
        }

        let package = dependency["package"].as_str().unwrap_or(key);
        let workspace = root.ancestors().find(|folder| reader.exists(&folder.join("Cargo.lock")))?;
        let locked = locked(self.parsed(reader, &workspace.join("Cargo.lock")), package, dependency)?;
        // A package with no source is patched with a local copy.
        let (version, source) = (locked["version"].as_str()?, locked["source"].as_str()?);
        let release = format!("{package}-{version}");
        let vendored = [release.as_str(), package].map(|name| workspace.join("vendor").join(name));
        let registries = if source.starts_with("git+") { Vec::new() } else { registries(reader) };
        let mut places = vendored.into_iter().chain(registries.iter().map(|registry| registry.join(&release)));
        places.find(|place| manifest(place)["package"]["version"] == version)
    }

    fn parsed(&self, reader: &Reader, path: &Path) -> &Value {
        self.0.get(path, || reader.text(path).and_then(|text| toml::from_str(&text).ok()).unwrap_or_default())
    }
}

/// The one locked version of `package` that meets the requirement. Of several, none is guessed at.
fn locked<'l>(lock: &'l Value, package: &str, dependency: &Value) -> Option<&'l Value> {
    let requirement = match dependency.as_str().or(dependency["version"].as_str()) {
        Some(text) => VersionReq::parse(text).ok()?,
        None => VersionReq::STAR,
    };
    let version = |entry: &Value| Version::parse(entry["version"].as_str()?).ok();
    let named = items(&lock["package"]).filter(|entry| entry["name"] == package);
    let mut fitting = named.filter(|entry| version(entry).is_some_and(|version| requirement.matches(&version)));
    fitting.next().filter(|_| fitting.next().is_none())
}

/// The folders into which Cargo unpacks what it downloads.
fn registries(reader: &Reader) -> Vec<PathBuf> {
    let named = std::env::var_os("CARGO_HOME").map(PathBuf::from).filter(|home| home.is_absolute());
    let Some(home) = named.or_else(|| Some(std::env::home_dir()?.join(".cargo"))) else { return Vec::new() };
    let sources = home.join("registry").join("src");
    reader.entries(&sources).into_iter().map(|name| sources.join(name)).collect()
}
