//! The configuration files in force, from the user's own to the innermost project's.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::source::Source;
use crate::config::{Host, OTHER_TOOLS_FILES, Rules, Settings, with_word};
use crate::workspace::error::{FileError, Problem};
use crate::workspace::rewrite::rewrite_text;

/// Whose list a word is added to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum WordScope {
    Project,
    User,
}

#[derive(Debug)]
pub struct Configurations {
    user_file: Option<PathBuf>,
    pub editor: Settings,
    /// A file that stands in for those of every project.
    named_file: Option<PathBuf>,
    sources: FxHashMap<PathBuf, Source>,
    /// For each project's folder, the files that may configure it, each with the folder that its patterns start
    /// from. A later one outranks an earlier.
    chains: FxHashMap<PathBuf, Vec<(PathBuf, PathBuf)>>,
    pub problems: Vec<Problem>,
}

impl Configurations {
    pub fn new(named_file: Option<PathBuf>) -> Configurations {
        let (editor, sources, chains, problems) = Default::default();
        Configurations { user_file: user_file(), editor, named_file, sources, chains, problems }
    }

    /// Reads what configures the project in `folder`, if that is not done, and says whether all of it is sound.
    pub fn load(&mut self, folder: &Path) -> bool {
        let chain = self.chains.entry(folder.to_owned()).or_insert_with(|| match &self.named_file {
            Some(file) => vec![(file.clone(), file.with_file_name(""))],
            None => chain(folder),
        });
        let mut is_sound = true;
        for path in self.user_file.iter().chain(chain.iter().map(|(path, _)| path)) {
            if !self.sources.contains_key(path) {
                self.sources.entry(path.clone()).or_default().read(path, &mut self.problems);
            }
            is_sound &= !self.sources[path].is_broken;
        }
        is_sound
    }

    /// Reads again the files that have changed, and says whether there were any.
    pub fn refresh(&mut self, touched: &[PathBuf]) -> bool {
        let outdated = self.sources.iter_mut().filter(|(_, source)| source.is_outdated(touched));
        outdated.map(|(path, source)| source.read(path, &mut self.problems)).count() > 0
    }

    /// The rules for `file`, of the [loaded](Self::load) project in `folder`.
    pub fn rules(&self, folder: &Path, file: &Path) -> Rules<'_> {
        let mut rules = Rules::default();
        let user = self.user_file.as_ref().and_then(|path| self.sources.get(path)?.settings.as_ref());
        user.into_iter().chain([&self.editor]).for_each(|settings| rules.add(settings, folder, file));
        for (path, base) in self.chains.get(folder).into_iter().flatten() {
            let source = &self.sources[path];
            rules.add_other_tools(&source.other_tools, base, file);
            source.settings.iter().for_each(|settings| rules.add(settings, base, file));
        }
        rules
    }

    /// Adds a word to the user's file, or to the innermost of the project in `folder`, which is made if need be.
    /// Gives that file's path.
    pub fn add_word(&mut self, folder: Option<&Path>, scope: WordScope, word: &str) -> Result<PathBuf, String> {
        let path = match (scope, folder) {
            (WordScope::User, _) => self.user_file.clone().ok_or("there is no home folder to keep your words in")?,
            (WordScope::Project, None) => return Err("this text belongs to no project".to_owned()),
            (WordScope::Project, Some(folder)) => {
                self.load(folder);
                let has_settings =
                    |path: &&PathBuf| self.sources[*path].settings.is_some() || self.sources[*path].is_broken;
                let innermost = self.chains[folder].iter().map(|(path, _)| path).rfind(has_settings);
                innermost.cloned().unwrap_or_else(|| folder.join(Host::Own.file_name()))
            }
        };
        let add = |text: &str| Ok::<_, FileError>(with_word(Host::of(&path), text, word)?);
        let added = std::fs::create_dir_all(path.with_file_name(""))
            .map_err(FileError::from)
            .and_then(|()| rewrite_text(&path, None, add));
        added.map_err(|error| format!("{}: `{word}` was not added: {error}", path.display()))?;
        self.sources.entry(path.clone()).or_default().read(&path, &mut self.problems);
        Ok(path)
    }
}

/// The files in `folder` and in those above it, as far as the top of its repository.
fn chain(folder: &Path) -> Vec<(PathBuf, PathBuf)> {
    let mut folders: Vec<&Path> = folder.ancestors().collect();
    folders.truncate(folders.iter().position(|it| it.join(".git").exists()).map_or(usize::MAX, |top| top + 1));
    let names = || OTHER_TOOLS_FILES.iter().map(String::as_str).chain(Host::ALL.map(Host::file_name));
    folders.into_iter().rev().flat_map(|folder| names().map(|name| (folder.join(name), folder.to_owned()))).collect()
}

fn user_file() -> Option<PathBuf> {
    let variable = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let windows = || variable("APPDATA").filter(|_| cfg!(windows));
    let folder = variable("XDG_CONFIG_HOME").or_else(windows).or_else(|| Some(std::env::home_dir()?.join(".config")));
    Some(folder?.join("meant").join(Host::Own.file_name()))
}
