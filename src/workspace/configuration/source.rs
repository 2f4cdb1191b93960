//! One file that may hold settings or word lists.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::config::{Host, OTHER_TOOLS_FILES, Settings, WordLists, word_list};
use crate::workspace::analysis::with_line_feeds;
use crate::workspace::error::{FileError, Problem};
use crate::workspace::read::read_text;

/// Tells whether a file has changed. A missing file has none.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    path.metadata().ok().and_then(|metadata| Some((metadata.modified().ok()?, metadata.len())))
}

#[derive(Debug, Default)]
pub struct Source {
    /// Those of the last reading that succeeded.
    pub settings: Option<Settings>,
    /// The words that it gives other tools.
    pub lists: Settings,
    /// Whether the last reading of its own settings failed.
    pub is_broken: bool,
    /// The file and the word lists that it names, as they were when they were read.
    stamps: Vec<(PathBuf, Stamp)>,
}

impl Source {
    pub fn is_outdated(&self, touched: &[PathBuf]) -> bool {
        self.stamps.iter().any(|(path, before)| touched.contains(path) || stamp(path) != *before)
    }

    pub fn read(&mut self, path: &Path, problems: &mut Vec<Problem>) {
        self.stamps.clear();
        self.lists.prose_words.clear();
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
        let lists = match text {
            Ok(Some(text)) if host != Some(Host::Own) => WordLists::parse(path, &text),
            Err(error) if host.is_none() => Err(error.to_string()),
            _ => return,
        };
        let unread = |path: &Path, cause: &str| Problem::notice(path, format!("its words are not used: {cause}"));
        let WordLists { words, files } = lists.unwrap_or_else(|cause| {
            problems.push(unread(path, &cause));
            WordLists::default()
        });
        self.lists.prose_words = words;
        for file in files.into_iter().map(|file| crate::workspace::normalise(&path.with_file_name("").join(file))) {
            match self.text(&file) {
                Ok(text) => self.lists.prose_words.extend(word_list(&text.unwrap_or_default())),
                Err(error) => problems.push(unread(&file, &error.to_string())),
            }
        }
    }

    fn text(&mut self, path: &Path) -> Result<Option<String>, FileError> {
        self.stamps.push((path.to_owned(), stamp(path)));
        match read_text(path, None) {
            Err(FileError::Io(error)) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
                Ok(None)
            }
            read => read.map(|text| Some(with_line_feeds(text))),
        }
    }
}
