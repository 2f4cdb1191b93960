//! The paths on a command line to the files that are checked.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::error::{FileError, Problem};
use super::format::{BufferFormat, FileFormat};
use super::read::read_stream;
use super::root::{Root, normalise};
use super::sample::sample_file;
use super::walk::{Listing, walk};

pub const STDIN_NAME: &str = "<stdin>";

/// One thing that the user asked to have checked.
#[derive(Debug)]
pub enum Input {
    /// A file or a folder.
    Path(PathBuf),
    /// Standard input, perhaps in place of a file.
    Stdin { filename: Option<PathBuf> },
}

/// How a file came to be checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Walk,
    Named,
    Stdin,
}

/// A file to check.
#[derive(Debug)]
pub struct Target {
    /// The path as the user would write it.
    pub shown: PathBuf,
    pub format: FileFormat,
    pub origin: Origin,
    pub root: Root,
    /// Standard input, if it had to be read to tell its format.
    pub text: Option<String>,
}

/// Everything that the inputs stand for.
#[derive(Default)]
pub struct Targets {
    /// By absolute path.
    pub files: BTreeMap<PathBuf, Target>,
    /// The folders among the inputs.
    pub listings: FxHashMap<PathBuf, Listing>,
    pub problems: Vec<Problem>,
}

impl Targets {
    /// `format` overrides the extensions of the files that are named, but not of those in folders.
    pub fn find(inputs: &[Input], format: Option<FileFormat>, working_folder: &Path) -> Targets {
        let mut targets = Targets::default();
        for input in inputs {
            let (shown, origin) = match input {
                Input::Path(path) => (path.as_path(), Origin::Named),
                Input::Stdin { filename } => (filename.as_deref().unwrap_or(Path::new(STDIN_NAME)), Origin::Stdin),
            };
            let path = normalise(&working_folder.join(shown));
            if origin == Origin::Named {
                match working_folder.join(shown).metadata() {
                    Ok(metadata) if metadata.is_dir() => {
                        targets.add_folder(path, shown, working_folder);
                        continue;
                    }
                    Ok(_) => {}
                    Err(error) => {
                        targets.problems.push(Problem::not_checked(shown, &error.into(), true));
                        continue;
                    }
                }
            }
            if targets.files.get(&path).is_some_and(|earlier| earlier.origin == Origin::Stdin) {
                continue;
            }
            let (format, text) = match format.map_or_else(|| identify(&path, origin), |format| Ok((format, None))) {
                Ok(identified) => identified,
                Err(error) => {
                    targets.problems.push(Problem::not_checked(shown, &error, true));
                    continue;
                }
            };
            let root = match input {
                Input::Stdin { filename: None } => Root::Unsaved(path.clone()),
                _ => Root::of(&path, [working_folder]),
            };
            targets.add(path, Target { shown: without_dot(shown), format, origin, root, text });
        }
        targets
    }

    fn add_folder(&mut self, folder: PathBuf, shown: &Path, working_folder: &Path) {
        let listing = walk(&folder, usize::MAX).unwrap_or_default();
        let mut roots: FxHashMap<Option<&Path>, Root> = FxHashMap::default();
        for path in &listing.files {
            let Some(format) = FileFormat::of_listed_file(path) else { continue };
            let root = roots.entry(path.parent()).or_insert_with(|| Root::of(path, [working_folder, &folder])).clone();
            let shown = without_dot(&shown.join(path.strip_prefix(&folder).unwrap_or(path)));
            self.add(path.clone(), Target { shown, format, origin: Origin::Walk, root, text: None });
        }
        if roots.is_empty() {
            self.problems.push(Problem::notice(shown, "it holds no source files or documents that are not ignored"));
        }
        self.problems.extend(listing.unreadable.iter().cloned());
        self.listings.insert(folder, listing);
    }

    /// A file that is asked for twice is checked once, on the more explicit terms.
    fn add(&mut self, path: PathBuf, target: Target) {
        if self.files.get(&path).is_none_or(|earlier| earlier.origin < target.origin) {
            self.files.insert(path, target);
        }
    }
}

/// The format of a file that was named or of standard input, and the latter's text if that had to be read.
fn identify(path: &Path, origin: Origin) -> Result<(FileFormat, Option<String>), FileError> {
    if let Some(format) = FileFormat::from_path(path) {
        return Ok((format, None));
    }
    let is_stdin = origin == Origin::Stdin;
    let text = if is_stdin { read_stream(io::stdin().lock(), 0, None)? } else { sample_file(path)? };
    let format = BufferFormat::new("", path).revise(|| &text).ok_or(FileError::UnknownLanguage)?;
    Ok((format, is_stdin.then_some(text)))
}

fn without_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).to_owned()
}
