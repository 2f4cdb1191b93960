//! A project that is brought up to date when its owner asks, on the owner's thread.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::contents::Contents;
use super::scan::Scanner;
use crate::resolve::Project;
use crate::workspace::cache::Cache;
use crate::workspace::installed::Installed;
use crate::workspace::root::Root;

pub struct ScannedProject {
    contents: Contents,
    /// `None` if there is no folder to scan, or it is past its bounds. The project is then incomplete.
    scanner: Option<Scanner>,
    suspects: FxHashSet<PathBuf>,
}

impl ScannedProject {
    pub fn load(root: &Root, uses_cache: bool) -> ScannedProject {
        let load = |folder: &Path| {
            let mut scanner = Scanner::new(folder.to_owned());
            let (mut contents, _) = scanner.load(uses_cache.then(Cache::open).flatten()).ok()?;
            contents.project.set_disk(Arc::new(Installed::default()));
            contents.project.set_complete(true);
            Some((contents, Some(scanner)))
        };
        let (contents, scanner) = root.as_project().and_then(load).unwrap_or((Contents::new(root.folder()), None));
        ScannedProject { contents, scanner, suspects: FxHashSet::default() }
    }

    pub fn project(&mut self) -> &mut Project {
        &mut self.contents.project
    }

    /// Says that a file has changed, whatever its stamp will show.
    pub fn suspect(&mut self, path: &Path) {
        self.suspects.extend(path.starts_with(self.contents.project.root()).then(|| path.to_owned()));
    }

    pub fn rescan(&mut self) {
        let Some(scanner) = &mut self.scanner else { return };
        match scanner.scan(std::mem::take(&mut self.suspects)) {
            Ok(changes) => changes.files.into_iter().for_each(|(path, entry)| _ = self.contents.set(&path, entry)),
            Err(_) => self.contents.project.set_complete(false),
        }
    }
}
