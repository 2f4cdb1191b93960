//! Downloads archives with each registry's own client, running none of a package's code.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::manifest::Registry;

/// Wheels are chosen for one platform, so that their checksums are the same on every machine.
const PIP_DOWNLOAD: &str = "-m pip download --quiet --disable-pip-version-check --no-deps --only-binary=:all: \
    --python-version=3.12 --platform=manylinux_2_28_x86_64 --platform=manylinux2014_x86_64";

/// A package to download: the latest, if there is no version.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub name: &'a str,
    pub version: Option<&'a str>,
}

impl Request<'_> {
    fn spec(&self, separator: &str) -> String {
        self.version.map_or(self.name.into(), |version| format!("{}{separator}{version}", self.name))
    }
}

/// Downloads the packages into an empty folder and lists their archives, in no particular order.
pub fn download(registry: Registry, requests: &[Request], folder: &Path) -> Result<Vec<PathBuf>> {
    let specs = |separator| requests.iter().map(move |request| request.spec(separator));
    match registry {
        Registry::Pypi => {
            output(Command::new("python3").args(PIP_DOWNLOAD.split(' ')).args(specs("==")), folder)?;
        }
        Registry::Npm => {
            output(
                Command::new("npm").args(["pack", "--ignore-scripts", "--loglevel=error"]).args(specs("@")),
                folder,
            )?;
        }
        Registry::Deb => {
            output(Command::new("apt-get").arg("download").args(specs("=")), folder)?;
        }
        Registry::Crate => return requests.iter().map(|request| download_crate(request, folder)).collect(),
    }
    fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect()
}

/// `cargo info` leaves the archive in cargo's own cache.
fn download_crate(request: &Request, folder: &Path) -> Result<PathBuf> {
    let info = output(Command::new("cargo").args(["info", "--color=never", &request.spec("@")]), folder)?;
    let version = info.lines().find_map(|line| line.strip_prefix("version: ")?.split(' ').next());
    let file = format!("{}-{}.crate", request.name, version.context("`cargo info` names no version")?);
    let home = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
    let caches = fs::read_dir(home.context("set CARGO_HOME")?.join("registry/cache"))?;
    let mut archives = caches.flatten().map(|cache| cache.path().join(&file));
    archives.find(|archive| archive.is_file()).with_context(|| format!("{file} is not in cargo's cache"))
}

/// Runs a command in a folder and returns what it printed.
pub fn output(command: &mut Command, folder: &Path) -> Result<String> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.current_dir(folder).output().with_context(|| format!("cannot run `{program}`"))?;
    ensure!(output.status.success(), "`{program}` failed: {}", String::from_utf8_lossy(&output.stderr).trim());
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
