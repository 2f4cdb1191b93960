//! Generates a language's stubs and checks that its grammar accepts them.

use std::fs;

use anyhow::{Result, bail, ensure};
use meant::Language;

use super::{javascript, parse, python, rust};
use crate::fetch::cache_dir;
use crate::manifest::Manifest;

/// One module of a standard library.
#[derive(Clone, Debug)]
pub struct Stub {
    /// Python: `os/__init__.pyi`. JavaScript: `globals`, `fs/promises` or `env:browser`. Rust: `std`.
    pub module: String,
    pub text: String,
}

/// Every module of a language's standard library. Each parses without an error.
#[allow(dead_code)]
pub fn generate(language: Language, manifest: &Manifest) -> Result<Vec<Stub>> {
    let (stubs, grammar) = unchecked(language, manifest)?;
    check(&stubs, &grammar)?;
    Ok(stubs)
}

fn unchecked(language: Language, manifest: &Manifest) -> Result<(Vec<Stub>, tree_sitter::Language)> {
    Ok(match language {
        Language::Python => (python::generate(manifest)?, tree_sitter_python::LANGUAGE.into()),
        Language::JavaScript => (javascript::generate(manifest)?, tree_sitter_javascript::LANGUAGE.into()),
        Language::Rust => (rust::generate()?, tree_sitter_rust::LANGUAGE.into()),
        _ => bail!("there are no stubs for {}", language.id()),
    })
}

fn check(stubs: &[Stub], grammar: &tree_sitter::Language) -> Result<()> {
    let fault = |stub: &Stub| Some(format!("{}: {}", stub.module, parse::without_errors(&stub.text, grammar).err()?));
    let faults: Vec<String> = stubs.iter().filter_map(fault).collect();
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}

/// The `stubs` step: writes the stubs into the cache, to be looked at, even those that do not parse.
pub fn run(manifest: &Manifest) -> Result<()> {
    let mut faults = Vec::new();
    for &language in &manifest.families {
        let (stubs, grammar) = unchecked(language, manifest)?;
        let folder = cache_dir()?.join("stubs").join(language.id());
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        let extension = match language {
            Language::JavaScript => ".js",
            Language::Rust => ".rs",
            _ => "",
        };
        for stub in &stubs {
            let path = folder.join(stub.module.replace(':', "/") + extension);
            fs::create_dir_all(path.with_file_name(""))?;
            fs::write(path, &stub.text)?;
        }
        let bytes: usize = stubs.iter().map(|stub| stub.text.len()).sum();
        println!("{}: {} modules, {bytes} bytes", folder.display(), stubs.len());
        faults.extend(check(&stubs, &grammar).err().map(|fault| fault.to_string()));
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    Ok(())
}
