//! The folder of unpacked packages: `<role>/<language>/<name>-<version>/`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail};
use tempfile::TempDir;

use super::archive;
use super::clients::{self, Request};
use crate::manifest::{Manifest, Registry, Role, Source};

/// Holds the checksum of the archive that a folder was unpacked from.
const STAMP: &str = ".sha256";

/// `$MEANT_CORPORA_CACHE`, or `meant-corpora` in the user's cache folder.
pub fn cache_dir() -> Result<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let user_cache = || variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
    let folder = variable("MEANT_CORPORA_CACHE").or_else(|| Some(user_cache()?.join("meant-corpora")));
    Ok(std::path::absolute(folder.context("there is no home folder: set MEANT_CORPORA_CACHE")?)?)
}

/// A temporary folder on the cache's file system, so that moving it into place is atomic.
pub fn scratch() -> Result<TempDir> {
    let cache = cache_dir()?;
    let create = || fs::create_dir_all(&cache).and_then(|()| TempDir::new_in(&cache));
    create().with_context(|| format!("cannot write to {}", cache.display()))
}

impl Source {
    /// The folder that holds the package's files, fetched first if need be.
    pub fn unpacked(&self) -> Result<PathBuf> {
        fetch(std::slice::from_ref(self))?;
        self.folder()
    }

    fn folder(&self) -> Result<PathBuf> {
        let name = format!("{}-{}", self.name.trim_start_matches('@'), self.version).replace(['/', ':'], "-");
        Ok(cache_dir()?.join(self.role.id()).join(&self.language).join(name))
    }

    fn is_cached(&self) -> bool {
        self.folder().is_ok_and(|folder| fs::read_to_string(folder.join(STAMP)).is_ok_and(|sum| sum == self.sha256))
    }
}

/// Moves a package's unpacked files to their place in the cache.
pub fn install(source: &Source, unpacked: &Path) -> Result<()> {
    if source.is_cached() {
        return Ok(());
    }
    let folder = source.folder()?;
    fs::write(unpacked.join(STAMP), &source.sha256)?;
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(folder.with_file_name(""))?;
    fs::rename(unpacked, &folder).with_context(|| format!("cannot create {}", folder.display()))
}

/// Fetches the sources that the cache lacks, starting each client as seldom as it can.
fn fetch(sources: &[Source]) -> Result<()> {
    for registry in Registry::ALL {
        let mut missing: Vec<&Source> = sources.iter().filter(|s| s.registry == registry && !s.is_cached()).collect();
        if missing.is_empty() {
            continue;
        }
        eprintln!("fetching {} from {}", missing.len(), registry.id());
        let requests: Vec<Request> =
            missing.iter().map(|s| Request { name: &s.name, version: Some(&s.version) }).collect();
        let downloads = scratch()?;
        for path in clients::download(registry, &requests, downloads.path())? {
            let sum = archive::sha256(&path)?;
            if let Some(index) = missing.iter().position(|source| source.sha256 == sum) {
                let unpacked = scratch()?;
                archive::unpack(registry, &path, unpacked.path())?;
                install(missing.remove(index), unpacked.path())?;
            }
        }
        if let Some(source) = missing.first() {
            bail!("the archive of {} {} does not have the manifest's checksum", source.name, source.version);
        }
    }
    Ok(())
}

/// The `fetch` step: fetches everything, and prints how much code each role has.
pub fn run(manifest: &Manifest) -> Result<()> {
    fetch(manifest.sources())?;
    for role in [Role::Tuning, Role::Model, Role::Audit] {
        for &language in crate::manifest::FAMILIES {
            let mut sizes = Vec::new();
            for source in manifest.code(role, language) {
                let lines: usize = source.files(language)?.iter().map(|file| file.text.lines().count()).sum();
                sizes.push((lines, &source.name));
            }
            sizes.sort_by(|a, b| b.cmp(a));
            let total: usize = sizes.iter().map(|size| size.0).sum();
            let each: Vec<String> = sizes.iter().map(|(lines, name)| format!("{name} {lines}")).collect();
            println!(
                "{} {}: {total} lines in {} packages\n  {}",
                role.id(),
                language.id(),
                sizes.len(),
                each.join(", ")
            );
        }
    }
    Ok(())
}
