//! The `pin` command: adds packages to the manifest with their versions, checksums and licences.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::clients::{self, Request};
use super::metadata::Metadata;
use super::{archive, cache};
use crate::manifest::{Manifest, Registry, Role, Source, is_plain};

pub const PIN_USAGE: &str = "meant-corpora pin [--licence SPDX] ROLE LANGUAGE REGISTRY NAME[@VERSION][=FOLDER,...]...";

/// `--licence` is for packages whose metadata states none, as with all of Debian's.
pub fn pin(arguments: &[String]) -> Result<()> {
    let (licence, arguments) = match arguments {
        [flag, licence, rest @ ..] if flag == "--licence" => (licence.as_str(), rest),
        _ => ("", arguments),
    };
    let [role, language, registry, specs @ ..] = arguments else { bail!("usage: {PIN_USAGE}") };
    ensure!(!specs.is_empty(), "usage: {PIN_USAGE}");
    let (role, registry) = (Role::from_id(role)?, Registry::from_id(registry)?);
    let (requests, folders): (Vec<_>, Vec<_>) = specs.iter().map(|spec| parse(spec)).collect::<Result<_>>()?;

    let pin_archive = |path: &Path| -> Result<Source> {
        let unpacked = cache::scratch()?;
        archive::unpack(registry, path, unpacked.path())?;
        let stated = Metadata::read(registry, path, unpacked.path())?;
        let index = requests.iter().position(|request| request.name == stated.name);
        let folders = &folders[index.with_context(|| format!("the package spells its name `{}`", stated.name))?];
        if let Some(folder) = folders.iter().find(|folder| !unpacked.path().join(folder).exists()) {
            bail!("{} has no `{folder}`", stated.name);
        }
        let source = Source {
            role,
            language: language.clone(),
            registry,
            name: stated.name,
            version: stated.version,
            licence: if stated.licence.is_empty() { licence.into() } else { stated.licence },
            folders: folders.clone(),
            sha256: archive::sha256(path)?,
        };
        source.validate()?;
        cache::install(&source, unpacked.path())?;
        Ok(source)
    };

    let downloads = cache::scratch()?;
    let results: Vec<_> =
        clients::download(registry, &requests, downloads.path())?.iter().map(|p| pin_archive(p)).collect();
    let mut manifest = Manifest::load()?;
    let mut refusals = Vec::new();
    for result in results {
        match result {
            Ok(source) => manifest.insert(source),
            Err(error) => refusals.push(format!("{error:#}")),
        }
    }
    manifest.save()?;
    ensure!(refusals.is_empty(), "some packages were not pinned:\n{}", refusals.join("\n"));
    Ok(())
}

fn parse(spec: &str) -> Result<(Request<'_>, Vec<String>)> {
    let (package, folders) = spec.split_once('=').unwrap_or((spec, ""));
    let request = match package.rsplit_once('@') {
        Some((name, version)) if !name.is_empty() => Request { name, version: Some(version) },
        _ => Request { name: package, version: None },
    };
    ensure!(is_plain(request.name) && request.version.is_none_or(is_plain), "`{package}` is not NAME[@VERSION]");
    Ok((request, folders.split_terminator(',').map(String::from).collect()))
}
