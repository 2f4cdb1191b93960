//! A training package, as the product would index it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use meant::Language;
use meant::internals::{FileFacts, Project, analyse, read_manifest};
use rayon::prelude::*;

use crate::manifest::{Source, corpora_dir};

/// One file of a package, with its facts.
#[derive(Clone)]
pub struct Analysed {
    pub path: PathBuf,
    pub text: String,
    pub facts: Arc<FileFacts>,
}

pub struct Package {
    pub name: String,
    pub language: Language,
    pub root: PathBuf,
    pub files: Vec<Analysed>,
}

impl Analysed {
    pub fn new(language: Language, path: PathBuf, text: String) -> Option<Analysed> {
        let facts = Arc::new(analyse(Language::from_path(&path).unwrap_or(language), &text, None).ok()?);
        Some(Analysed { path, text, facts })
    }
}

impl Package {
    pub fn load(source: &Source, language: Language) -> Result<Package> {
        let root = source.unpacked()?;
        let files = source.files(language)?.into_par_iter();
        let files = files.filter_map(|file| Analysed::new(language, root.join(file.path), file.text)).collect();
        Ok(Package { name: source.name.clone(), language, root, files })
    }

    /// The package with `files` in place of its own, and no dependencies installed.
    pub fn project(&self, files: &[Analysed]) -> Project {
        let mut project = Project::new(self.root.clone());
        for entry in walkdir::WalkDir::new(&self.root).into_iter().flatten().filter(|it| it.file_type().is_file()) {
            let is_manifest = ["Cargo.toml", "package.json"].iter().any(|name| entry.path().ends_with(name));
            match is_manifest.then(|| read_manifest(entry.path(), self.language).ok()).flatten() {
                Some(manifest) => project.insert_manifest(entry.into_path(), manifest),
                None => project.insert_opaque(entry.into_path()),
            }
        }
        files.iter().for_each(|file| project.insert(file.path.clone(), file.facts.clone()));
        project.set_complete(true);
        project
    }

    pub fn lines(&self) -> usize {
        self.files.iter().map(|file| file.text.lines().count()).sum()
    }
}

/// Writes a built model into `corpora/models/`, unless it is already there.
pub fn write_model(name: &str, bytes: &[u8]) -> Result<()> {
    let path = corpora_dir().join("models").join(name);
    eprintln!("{name}: {} bytes", bytes.len());
    write_if_changed(&path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

fn write_if_changed(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    if std::fs::read(path).is_ok_and(|old| old == bytes) { Ok(()) } else { std::fs::write(path, bytes) }
}
