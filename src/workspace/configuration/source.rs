//! One file that may hold settings or word lists.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::config::{Host, OTHER_TOOLS_FILES, OtherTools, Section, Settings};
use crate::workspace::analysis::with_line_feeds;
use crate::workspace::error::{FileError, Problem};
use crate::workspace::normalise;
use crate::workspace::read::read_declared;

/// Imports that go round through a linked folder never come to the same path again.
const MAX_IMPORT_DEPTH: usize = 8;

/// Tells whether a file has changed. A missing file has none.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    path.metadata().ok().and_then(|metadata| Some((metadata.modified().ok()?, metadata.len())))
}

#[derive(Debug, Default)]
pub struct Source {
    /// Those of the last reading that succeeded.
    pub settings: Option<Settings>,
    /// What it tells other spell checkers.
    pub other_tools: Vec<Section>,
    /// Whether the last reading of its own settings failed.
    pub is_broken: bool,
    /// The file and the others that it names, as they were when they were read.
    stamps: Vec<(PathBuf, Stamp)>,
}

impl Source {
    pub fn is_outdated(&self, touched: &[PathBuf]) -> bool {
        self.stamps.iter().any(|(path, before)| touched.contains(path) || stamp(path) != *before)
    }

    pub fn read(&mut self, path: &Path, problems: &mut Vec<Problem>) {
        self.stamps.clear();
        self.other_tools.clear();
        let host = Some(Host::of(path)).filter(|_| !OTHER_TOOLS_FILES.iter().any(|name| path.ends_with(name)));
        let text = self.text(path);
        let settings = match (&text, host) {
            (Ok(Some(text)), Some(host)) => host.parse(text).map_err(|error| error.to_string()),
            // The index says why a manifest cannot be read.
            (Err(error), Some(Host::Own)) => Err(error.to_string()),
            _ => Ok(None),
        };
        self.is_broken = settings.is_err();
        match settings {
            Ok(settings) => self.settings = settings,
            Err(message) => problems.push(Problem { path: path.to_owned(), message, is_failure: true }),
        }
        let tools = match text {
            Ok(Some(text)) if host != Some(Host::Own) => OtherTools::parse(path, &text),
            Err(error) if host.is_none() => Err(error.to_string()),
            _ => return,
        };
        self.add_other_tools(path, tools, 0, problems);
    }

    /// Takes in what the file at `path` tells other tools, after the files that it imports.
    fn add_other_tools(
        &mut self,
        path: &Path,
        tools: Result<OtherTools, String>,
        depth: usize,
        problems: &mut Vec<Problem>,
    ) {
        let unread = |path: &Path, cause: &str| Problem::notice(path, format!("its words are not used: {cause}"));
        let OtherTools { sections, imports, bad_patterns } = match tools {
            Ok(tools) => tools,
            Err(cause) => return problems.push(unread(path, &cause)),
        };
        problems
            .extend(bad_patterns.iter().map(|cause| Problem::notice(path, format!("a pattern is not used: {cause}"))));
        for import in imports {
            if depth == MAX_IMPORT_DEPTH || self.stamps.iter().any(|(read, _)| *read == import) {
                continue;
            }
            let Some(text) = self.text(&import).transpose() else { continue };
            let tools = text.map_err(|error| error.to_string()).and_then(|it| OtherTools::parse_import(&import, &it));
            self.add_other_tools(&import, tools, depth + 1, problems);
        }
        for mut section in sections {
            for file in section.word_files.iter().map(|file| normalise(file)) {
                match self.text(&file) {
                    Ok(text) => section.words.add_list(&text.unwrap_or_default()),
                    Err(error) => problems.push(unread(&file, &error.to_string())),
                }
            }
            self.other_tools.push(section);
        }
    }

    fn text(&mut self, path: &Path) -> Result<Option<String>, FileError> {
        self.stamps.push((path.to_owned(), stamp(path)));
        match read_declared(path) {
            Err(FileError::Io(error)) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
                Ok(None)
            }
            read => read.map(|text| Some(with_line_feeds(text))),
        }
    }
}
