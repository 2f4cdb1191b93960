//! Finds the local package that an install would link into `node_modules`.

use std::path::{Path, PathBuf};

use semver::{Version, VersionReq};
use serde_json::Value;

use super::manifest::NODE_DEPENDENCIES;
use crate::workspace::OncePerPath;
use crate::workspace::Reader;
use crate::workspace::manifest::items;
use crate::workspace::normalise;

/// A dependency's version may be one of these and a path.
const PATH_PROTOCOLS: &[&str] = &["file:", "link:", "portal:"];

/// Each folder's `package.json`, null if it has none, and the members of the workspace that it is the root of.
#[derive(Default)]
pub struct LinkedPackages {
    manifests: OncePerPath<Value>,
    members: OncePerPath<Vec<(String, PathBuf)>>,
}

impl LinkedPackages {
    /// The folder of the local package that code in `folder` calls `name`.
    pub fn find(&self, reader: &Reader, folder: &Path, name: &str) -> Option<PathBuf> {
        let declared = folder.ancestors().find_map(|folder| {
            let manifest = self.manifest(reader, folder);
            Some((folder, NODE_DEPENDENCIES.iter().find_map(|table| manifest[*table][name].as_str())?))
        });
        let wanted = declared.map_or("*", |(_, version)| version);
        if let Some(path) = PATH_PROTOCOLS.iter().find_map(|protocol| wanted.strip_prefix(protocol)) {
            return Some(normalise(&declared?.0.join(path)));
        }
        let members = folder.ancestors().flat_map(|root| self.members.get(root, || self.members_of(reader, root)));
        let (_, home) = members.into_iter().find(|(member, _)| member == name)?;
        is_met(wanted, &self.manifest(reader, home)["version"]).then(|| home.clone())
    }

    fn manifest(&self, reader: &Reader, folder: &Path) -> &Value {
        let read = || serde_json::from_str(&reader.text(&folder.join("package.json"))?).ok();
        self.manifests.get(folder, || read().unwrap_or_default())
    }

    fn members_of(&self, reader: &Reader, root: &Path) -> Vec<(String, PathBuf)> {
        let workspaces = &self.manifest(reader, root)["workspaces"];
        let pnpm = reader.text(&root.join("pnpm-workspace.yaml")).and_then(|text| serde_norway::from_str(&text).ok());
        let pnpm: Value = pnpm.unwrap_or_default();
        let patterns = [workspaces, &workspaces["packages"], &pnpm["packages"]].into_iter().flat_map(items);
        let homes = patterns.filter_map(Value::as_str).flat_map(|pattern| expand(reader, root, pattern));
        homes.filter_map(|home| Some((self.manifest(reader, &home)["name"].as_str()?.to_owned(), home))).collect()
    }
}

/// A member of another version than the one that is asked for is passed over for the registry's.
fn is_met(wanted: &str, version: &Value) -> bool {
    let parsed = || Some((VersionReq::parse(wanted).ok()?, Version::parse(version.as_str()?).ok()?));
    wanted == "*"
        || wanted.starts_with("workspace:")
        || parsed().is_some_and(|(requirement, version)| requirement.matches(&version))
}

/// The paths that a pattern such as `packages/*` may mean. A `**` is followed one level down.
fn expand(reader: &Reader, root: &Path, pattern: &str) -> Vec<PathBuf> {
    pattern.split('/').fold(vec![root.to_owned()], |folders, step| {
        let Some((start, end)) = step.split_once('*') else {
            return folders.iter().map(|folder| normalise(&folder.join(step))).collect();
        };
        let fits = |name: &String| name.starts_with(start) && name.ends_with(end.trim_start_matches('*'));
        let inside = |folder: PathBuf| reader.entries(&folder).into_iter().filter(fits).map(move |it| folder.join(it));
        folders.into_iter().flat_map(inside).collect()
    })
}
