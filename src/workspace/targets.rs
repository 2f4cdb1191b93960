//! The paths on a command line to the files that are checked.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::decode::decode;
use super::error::{FileError, Problem};
use super::format::{BufferFormat, FileFormat};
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
    Stdin { filename: Option<PathBuf>, bytes: Arc<[u8]> },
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
    /// What standard input held.
    pub bytes: Option<Arc<[u8]>>,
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
            let (shown, origin, bytes) = match input {
                Input::Path(path) => (path.as_path(), Origin::Named, None),
                Input::Stdin { filename, bytes } => {
                    (filename.as_deref().unwrap_or(Path::new(STDIN_NAME)), Origin::Stdin, Some(bytes.clone()))
                }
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
            let format = match format.map_or_else(|| identify(&path, bytes.as_deref()), Ok) {
                Ok(format) => format,
                Err(error) => {
                    targets.problems.push(Problem::not_checked(shown, &error, true));
                    continue;
                }
            };
            let root = match input {
                Input::Stdin { filename: None, .. } => Root::Unsaved(path.clone()),
                _ => Root::of(&path, [working_folder]),
            };
            targets.add(path, Target { shown: without_dot(shown), format, origin, root, bytes });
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
            self.add(path.clone(), Target { shown, format, origin: Origin::Walk, root, bytes: None });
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

/// The format of a file that was named, or of the `bytes` that stand for it.
fn identify(path: &Path, bytes: Option<&[u8]>) -> Result<FileFormat, FileError> {
    if let Some(format) = FileFormat::from_path(path) {
        return Ok(format);
    }
    let text = bytes.map_or_else(|| sample_file(path), |bytes| Ok(decode(bytes.to_vec(), None)?))?;
    BufferFormat::new("", path).revise(|| &text).ok_or(FileError::UnknownLanguage)
}

fn without_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).to_owned()
}
