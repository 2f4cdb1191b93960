//! Reads the name, version and licence that a package states for itself.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::{clients, is_permissive};
use crate::manifest::Registry;

pub struct Metadata {
    pub name: String,
    pub version: String,
    /// Empty if the package states none that a program can read.
    pub licence: String,
}

impl Metadata {
    pub fn read(registry: Registry, archive: &Path, unpacked: &Path) -> Result<Metadata> {
        let metadata = match registry {
            Registry::Pypi => {
                let mut folders = fs::read_dir(unpacked)?.flatten().map(|entry| entry.path());
                let info = folders.find(|path| path.extension().is_some_and(|extension| extension == "dist-info"));
                from_wheel(&fs::read_to_string(info.context("the wheel has no metadata")?.join("METADATA"))?)
            }
            Registry::Npm => from_npm(&serde_json::from_slice(&fs::read(unpacked.join("package.json"))?)?),
            Registry::Crate => from_crate(&fs::read_to_string(unpacked.join("Cargo.toml"))?),
            Registry::Deb => {
                from_deb(&clients::output(Command::new("dpkg-deb").arg("--field").arg(archive), unpacked)?)
            }
        };
        metadata.with_context(|| format!("{} states no name or version", archive.display()))
    }
}

fn fields<'a>(text: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    text.lines().filter_map(move |line| line.strip_prefix(prefix)).map(str::trim)
}

fn from_wheel(text: &str) -> Option<Metadata> {
    let field = |prefix| fields(text, prefix).next();
    let classified = || {
        let titles = fields(text, "Classifier: License :: OSI Approved :: ");
        titles.map(spdx_id).collect::<Vec<_>>().join(" AND ")
    };
    // `License` is free text: often a title, sometimes the licence's first line.
    let stated = field("License-Expression:").or(field("License:").map(spdx_id).filter(|id| is_permissive(id)));
    Some(Metadata {
        name: field("Name:")?.to_lowercase().replace('_', "-"),
        version: field("Version:")?.into(),
        licence: stated.map_or_else(classified, String::from),
    })
}

fn spdx_id(title: &str) -> &str {
    match title {
        "MIT License" | "MIT license" => "MIT",
        "BSD License" => "BSD",
        "Apache Software License" | "Apache 2.0" | "Apache 2" | "Apache License 2.0" => "Apache-2.0",
        "Apache License, Version 2.0" => "Apache-2.0",
        "ISC License (ISCL)" => "ISC",
        "Python Software Foundation License" => "PSF-2.0",
        other => other,
    }
}

fn from_npm(package: &serde_json::Value) -> Option<Metadata> {
    let licence = package["license"].as_str().or(package["licenses"][0]["type"].as_str());
    Some(Metadata {
        name: package["name"].as_str()?.into(),
        version: package["version"].as_str()?.into(),
        licence: licence.unwrap_or_default().into(),
    })
}

/// Cargo rewrites a published manifest, with `[package]` first and one key a line.
fn from_crate(text: &str) -> Option<Metadata> {
    let field = |prefix| fields(text, prefix).next().map(|value| value.trim_matches('"'));
    Some(Metadata {
        name: field("name =")?.into(),
        version: field("version =")?.into(),
        licence: field("license =").unwrap_or_default().split('/').map(str::trim).collect::<Vec<_>>().join(" OR "),
    })
}

fn from_deb(text: &str) -> Option<Metadata> {
    let field = |prefix| fields(text, prefix).next().map(String::from);
    Some(Metadata { name: field("Package:")?, version: field("Version:")?, licence: String::new() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wheel_states_its_licence_in_one_of_three_ways() {
        let licence = |lines: &str| from_wheel(&format!("Name: A_b\nVersion: 1\n{lines}")).unwrap().licence;
        let classifier = "Classifier: License :: OSI Approved :: BSD License";
        assert_eq!(licence(&format!("License-Expression: MPL-2.0\n{classifier}")), "MPL-2.0");
        assert_eq!(licence("License: Apache 2.0"), "Apache-2.0");
        assert_eq!(licence(&format!("License: Copyright 2020\n{classifier}")), "BSD");
        assert_eq!(licence(""), "");
    }
}
