//! Reads the pinned packages that describe JavaScript's environments.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::modules;
use super::program::Program;
use super::types::is_identifier;
use crate::manifest::Manifest;
use crate::stubs::Stub;

/// Each of these brings in the files that it refers to.
const LIBRARIES: [&str; 4] = ["esnext", "dom", "webworker", "webworker.importscripts"];

pub fn generate(manifest: &Manifest) -> Result<Vec<Stub>> {
    let library_folder = manifest.data("typescript")?.unpacked()?.join("lib");
    let mut reader = Reader { program: Program::new(), library_folder, seen: HashSet::new() };
    for library in LIBRARIES {
        reader.library(library)?;
    }
    reader.file(&manifest.data("@types/node")?.unpacked()?.join("index.d.ts"))?;
    let mut stubs = modules::write_all(&reader.program);
    stubs.extend(environments(&fs::read_to_string(manifest.data("globals")?.unpacked()?.join("globals.json"))?)?);
    Ok(stubs)
}

struct Reader {
    program: Program,
    library_folder: PathBuf,
    seen: HashSet<PathBuf>,
}

impl Reader {
    fn library(&mut self, name: &str) -> Result<()> {
        self.file(&self.library_folder.join(format!("lib.{name}.d.ts")))
    }

    fn file(&mut self, path: &Path) -> Result<()> {
        if !self.seen.insert(path.into()) {
            return Ok(());
        }
        let context = || format!("cannot read {}", path.display());
        let text = fs::read_to_string(path).with_context(context)?;
        for reference in text.lines().filter_map(|line| line.strip_prefix("/// <reference ")) {
            match reference.split('"').collect::<Vec<_>>()[..] {
                // Node's files ask for parts of `esnext`, some by names that have no file.
                ["lib=", name, _] if path.starts_with(&self.library_folder) => self.library(name)?,
                ["path=", name, _] => self.file(&path.with_file_name(name))?,
                _ => {}
            }
        }
        self.program.read(&text).with_context(context)
    }
}

fn environments(json: &str) -> Result<Vec<Stub>> {
    let environments: BTreeMap<String, BTreeMap<String, bool>> = serde_json::from_str(json)?;
    let stubs = environments.into_iter().filter_map(|(environment, names)| {
        let names: Vec<String> = names.into_keys().filter(|name| is_identifier(name)).collect();
        (!names.is_empty())
            .then(|| Stub { module: format!("env:{environment}"), text: format!("var {};\n", names.join(", ")) })
    });
    Ok(stubs.collect())
}
