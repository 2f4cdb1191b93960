//! The paths on a command line to the files that are checked.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::batch::Request;
use super::decode::decode;
use super::error::{FileError, Problem};
use super::format::{BufferFormat, FileFormat};
use super::provenance::Provenance;
use super::root::{Root, normalise};
use super::sample::sample_file;
use super::skipped::{SkipReason, Skipped};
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
    /// It lies in a folder of copies or of built files that was named.
    NamedCopy,
    Named,
    Stdin,
}

impl Origin {
    /// Whether the user asked for this very file.
    pub fn is_named(self) -> bool {
        self >= Origin::Named
    }
}

/// A file to check.
#[derive(Debug)]
pub struct Target {
    /// The path as the user would write it.
    pub shown: PathBuf,
    pub format: FileFormat,
    pub origin: Origin,
    pub root: Root,
    /// What the folders around it say of it.
    pub surroundings: Provenance,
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
    pub skipped: Vec<Skipped>,
}

impl Targets {
    pub fn find(request: &Request) -> Targets {
        let mut targets = Targets::default();
        for input in request.inputs {
            match input {
                Input::Path(shown) => match request.working_folder.join(shown).metadata() {
                    Ok(metadata) if metadata.is_dir() => targets.add_folder(shown, request.working_folder),
                    Ok(_) => targets.add_file(Some(shown), None, request),
                    Err(error) => targets.problems.push(Problem::not_checked(shown, &error.into(), true)),
                },
                Input::Stdin { filename, bytes } => targets.add_file(filename.as_deref(), Some(bytes.clone()), request),
            }
        }
        targets
    }

    /// Adds a file that was named, or the `bytes` of standard input, which may have no name.
    fn add_file(&mut self, name: Option<&Path>, bytes: Option<Arc<[u8]>>, request: &Request) {
        let &Request { format, working_folder, force_exclude, .. } = request;
        let shown = without_dot(name.unwrap_or(Path::new(STDIN_NAME)));
        let path = normalise(&working_folder.join(&shown));
        let origin = match bytes {
            Some(_) => Origin::Stdin,
            None if force_exclude => Origin::Walk,
            None => Origin::Named,
        };
        let found = match format {
            Some(format) => Ok(Some(format.at(&path))),
            None if origin == Origin::Walk => Ok(FileFormat::of_listed_file(&path)),
            None => identify(&path, bytes.as_deref()),
        };
        let format = match found {
            Ok(Some(format)) => format,
            Ok(None) if name.is_some() => {
                let was_named = origin.is_named();
                return self.skipped.push(Skipped { path: shown, reason: SkipReason::OtherSort, was_named });
            }
            Ok(None) => return self.problems.push(Problem::not_checked(shown, &FileError::UnknownLanguage, true)),
            Err(error) => return self.problems.push(Problem::not_checked(shown, &error, true)),
        };
        let root = if name.is_some() { Root::of(&path, [working_folder]) } else { Root::Unsaved(path.clone()) };
        let surroundings = match path.parent() {
            Some(folder) if origin == Origin::Walk => Provenance::of_folder(folder, working_folder),
            _ => Provenance::Own,
        };
        self.add(path, Target { shown, format, origin, root, surroundings, bytes });
    }

    fn add_folder(&mut self, shown: &Path, working_folder: &Path) {
        let folder = normalise(&working_folder.join(shown));
        let listing = walk(&folder, usize::MAX).unwrap_or_default();
        let is_copy =
            Provenance::of_folder(&folder, working_folder) != Provenance::Own && !folder.join(".git").exists();
        let origin = if is_copy { Origin::NamedCopy } else { Origin::Walk };
        let mut roots: FxHashMap<&Path, (Root, Provenance)> = FxHashMap::default();
        for path in &listing.files {
            let (Some(format), Some(parent)) = (FileFormat::of_listed_file(path), path.parent()) else { continue };
            let locate = || (Root::of(path, [working_folder, &folder]), Provenance::of_folder(parent, &folder));
            let (root, surroundings) = roots.entry(parent).or_insert_with(locate).clone();
            let shown = without_dot(&shown.join(path.strip_prefix(&folder).unwrap_or(path)));
            self.add(path.clone(), Target { shown, format, origin, root, surroundings, bytes: None });
        }
        if roots.is_empty() {
            self.problems.push(Problem::notice(shown, "it holds no source files or documents that are not ignored"));
        }
        self.problems.extend(listing.unreadable.iter().cloned());
        self.listings.insert(folder, listing);
    }

    /// A file that is asked for twice is checked once, on the more explicit terms.
    fn add(&mut self, path: PathBuf, target: Target) {
        let terms = |target: &Target| (target.origin, target.surroundings == Provenance::Own);
        if self.files.get(&path).is_none_or(|earlier| terms(earlier) < terms(&target)) {
            self.files.insert(path, target);
        }
    }
}

/// The format of a file that was named, or of the `bytes` that stand for it.
fn identify(path: &Path, bytes: Option<&[u8]>) -> Result<Option<FileFormat>, FileError> {
    if let Some(format) = FileFormat::from_path(path) {
        return Ok(Some(format));
    }
    let text = match bytes {
        Some(bytes) => decode(bytes.to_vec(), None).ok(),
        None => Some(sample_file(path)?).filter(|sample| !sample.contains('\0')),
    };
    let as_file = || path.is_file().then(|| FileFormat::unknown(path))?;
    Ok(text.and_then(|text| BufferFormat::new("", path).revise(|| &text).or_else(as_file)))
}

fn without_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).to_owned()
}
