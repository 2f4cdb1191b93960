//! Finds the source of a crate that a package depends on.

use std::path::{Path, PathBuf};

use semver::{Version, VersionReq};
use serde_json::Value;

use super::manifest::cargo_dependencies;
use crate::workspace::OncePerPath;
use crate::workspace::Reader;
use crate::workspace::manifest::{items, values};
use crate::workspace::normalise;

/// Cargo's manifests and lock files, each parsed once. One that cannot be read is null.
#[derive(Default)]
pub struct Crates(OncePerPath<Value>);

impl Crates {
    /// The folder of the crate that the package in `folder` calls `name`, in the build of the project at `root`.
    pub fn find(&self, reader: &Reader, root: &Path, folder: &Path, name: &str) -> Option<PathBuf> {
        let manifest = |folder: &Path| self.parsed(reader, &folder.join("Cargo.toml"));
        let mut listed = cargo_dependencies(manifest(folder)).filter(|(key, _)| key.replace('-', "_") == name);
        let (key, mut dependency) = listed.next()?;
        // Each platform may have another crate under the name.
        if listed.any(|(_, other)| ["path", "package"].iter().any(|field| other[field] != dependency[field])) {
            return None;
        }
        let mut base = folder;
        if dependency["workspace"] == true {
            base = folder.ancestors().find(|folder| manifest(folder)["workspace"].is_object())?;
            dependency = &manifest(base)["workspace"]["dependencies"][key];
        }
        if let Some(path) = dependency["path"].as_str() {
            return Some(normalise(&base.join(path)));
        }

        let package = dependency["package"].as_str().unwrap_or(key);
        let patched = folder.ancestors().find_map(|owner| {
            let path = values(&manifest(owner)["patch"]).find_map(|patches| patches[package]["path"].as_str())?;
            Some(normalise(&owner.join(path)))
        });
        if patched.is_some() {
            return patched;
        }
        let workspace = root.ancestors().find(|folder| reader.exists(&folder.join("Cargo.lock")))?;
        let locked = locked(self.parsed(reader, &workspace.join("Cargo.lock")), package, dependency)?;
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
    let requirement = dependency.as_str().or(dependency["version"].as_str()).map(VersionReq::parse).transpose().ok()?;
    // No requirement admits any version, where `*` would leave out pre-releases.
    let fits = |entry: &&Value| {
        let version = entry["version"].as_str().and_then(|text| Version::parse(text).ok());
        let is_from_git = entry["source"].as_str().is_some_and(|source| source.starts_with("git+"));
        version.is_some_and(|version| requirement.as_ref().is_none_or(|it| it.matches(&version)))
            && (is_from_git || dependency["git"].is_null())
    };
    let mut fitting = items(&lock["package"]).filter(|entry| entry["name"] == package).filter(fits);
    fitting.next().filter(|_| fitting.next().is_none())
}

/// The folders into which Cargo unpacks what it downloads.
fn registries(reader: &Reader) -> Vec<PathBuf> {
    let named = reader.variable("CARGO_HOME").filter(|home| home.is_absolute());
    let Some(home) = named.or_else(|| Some(reader.variable("HOME")?.join(".cargo"))) else { return Vec::new() };
    let sources = home.join("registry").join("src");
    reader.entries(&sources).into_iter().map(|name| sources.join(name)).collect()
}
