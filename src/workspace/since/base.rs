//! The commit that a run is compared with, and the files that differ from it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::git::{Blob, Git, GitError};
use super::lines::{has_same_lines, keep_on_changed_lines};
use super::moves::Sources;
use crate::check::Finding;
use crate::workspace::analysis::with_line_feeds;
use crate::workspace::decode::{Form, decode};
use crate::workspace::error::Problem;
use crate::workspace::format::FileFormat;
use crate::workspace::read::read_bytes;
use crate::workspace::root::normalise;
use crate::workspace::targets::{Input, Target};

/// The merge base of the work tree and a commit that the user named.
pub struct Base {
    reference: String,
    git: Git,
    top: PathBuf,
    commit: String,
    /// Ids, by the path from `top`.
    files: FxHashMap<PathBuf, String>,
}

/// What the files that have changed once held. A new file has no entry.
#[derive(Default)]
pub struct Earlier(FxHashMap<PathBuf, String>);

impl Earlier {
    /// Drops the findings in the file at `path` that are on lines which it already had.
    pub fn sift(&self, path: &Path, format: FileFormat, text: &str, findings: &mut Vec<Finding>) {
        if let Some(earlier) = self.0.get(path).filter(|_| !findings.is_empty()) {
            keep_on_changed_lines(findings, earlier, text, format);
        }
    }
}

/// A target, by its absolute path.
type Present<'a> = (&'a Path, &'a Target);

impl Base {
    /// Looks in the repository of the working folder, which has to hold the `inputs`.
    pub fn find(reference: &str, inputs: &[Input], working_folder: &Path) -> Result<Base, String> {
        let open = || {
            let git = Git::around(working_folder);
            let (top, commit) = (git.top()?, git.merge_base(reference)?);
            Ok(Base { reference: reference.to_owned(), files: git.files(&commit)?, git, top, commit })
        };
        let base = open().map_err(|error: GitError| format!("--since {reference}: {error}"))?;
        for input in inputs {
            let (Input::Path(path) | Input::Stdin { filename: Some(path), .. }) = input else {
                return Err("--since needs --stdin-filename to tell what standard input held before".to_owned());
            };
            // A link that the repository holds is no mistake, wherever it leads.
            let absolute = normalise(&working_folder.join(path));
            let place = absolute.parent().filter(|_| absolute.is_symlink()).and_then(|it| base.name_of(it));
            if place.or_else(|| base.name_of(&absolute)).is_none() {
                let path = path.display();
                return Err(format!("--since: {path} is not part of this repository. Run meant in its own"));
            }
        }
        Ok(base)
    }

    /// Drops the targets that have not changed. If that cannot be told, it drops them all.
    pub(in crate::workspace) fn narrow(
        &self,
        targets: &mut BTreeMap<PathBuf, Target>,
        problems: &mut Vec<Problem>,
    ) -> Earlier {
        let (changed, earlier) = self.compare(targets).unwrap_or_else(|error| {
            let path = format!("--since {}", self.reference).into();
            problems.push(Problem { path, message: error.to_string(), is_failure: true });
            Default::default()
        });
        targets.retain(|path, _| changed.contains(path));
        earlier
    }

    fn compare(&self, targets: &BTreeMap<PathBuf, Target>) -> Result<(FxHashSet<PathBuf>, Earlier), GitError> {
        let (mut known, mut new) = (Vec::new(), Vec::new());
        for (path, target) in targets {
            match self.name_of(path).map(|name| self.blob(&name)) {
                Some(Some(blob)) => known.push(((&**path, target), blob)),
                Some(None) => new.push((&**path, target)),
                None => {}
            }
        }
        let paths = known.iter().map(|(present, _)| present).chain(&new).map(|(path, _)| path.to_path_buf());
        let mut changed = FxHashSet::from_iter(paths);
        let (files, blobs): (Vec<Present>, Vec<Blob>) = known.into_iter().chain(self.moved(&new)?).unzip();
        let mut earlier = Earlier::default();
        self.git.read(&self.commit, &blobs, |number, before| {
            let (path, target) = files[number];
            // What cannot be read stays, so that the check tells why.
            let Some(now) = bytes_of(files[number]) else { return };
            if before == now {
                changed.remove(path);
            } else if let Some((before, now)) = decode_both(before, now, target.format) {
                if has_same_lines(&before, &now) {
                    changed.remove(path);
                } else {
                    earlier.0.insert(path.to_owned(), before);
                }
            }
        })?;
        Ok((changed, earlier))
    }

    /// Those of the `new` files that are mostly a file which is gone, each with that file.
    fn moved<'a>(&self, new: &[Present<'a>]) -> Result<Vec<(Present<'a>, Blob<'_>)>, GitError> {
        if new.is_empty() {
            return Ok(Vec::new());
        }
        // A name also counts as gone if it has become a link, or is now written in another case.
        let is_gone = |path: PathBuf| !path.is_file() || path.canonicalize().is_ok_and(|real| real != path);
        let left_out = self.git.left_out()?;
        let names = self.files.keys().filter(|name| !left_out.contains(*name) && is_gone(self.top.join(name)));
        let mut gone: Vec<Blob> = names.filter_map(|name| self.blob(name)).collect();
        gone.sort_unstable_by_key(|blob| blob.path);
        let mut sources = Sources::default();
        self.git.read(&self.commit, &gone, |number, bytes| {
            decode(bytes, None).into_iter().for_each(|text| sources.add(number, &with_line_feeds(text)));
        })?;
        let source = |&present: &Present<'a>| {
            let text = with_line_feeds(decode(bytes_of(present)?, None).ok()?);
            Some((present, self.blob(gone[sources.likest(&text)?].path)?))
        };
        Ok(new.iter().filter(|_| !gone.is_empty()).filter_map(source).collect())
    }

    fn blob(&self, name: &Path) -> Option<Blob<'_>> {
        self.files.get_key_value(name).map(|(path, id)| Blob { path, id })
    }

    /// The path from the top of what `path` leads to, unless that is outside, or in a repository of its own.
    fn name_of(&self, path: &Path) -> Option<PathBuf> {
        // Standard input may stand for a file that is not there.
        let real = path.ancestors().find_map(|part| {
            Some(PathBuf::from_iter(part.canonicalize().ok()?.iter().chain(path.strip_prefix(part).ok()?)))
        })?;
        let name = real.strip_prefix(&self.top).ok()?;
        let is_nested = real.ancestors().take_while(|&part| part != self.top).any(|part| part.join(".git").exists());
        (!is_nested).then(|| name.to_owned())
    }
}

fn bytes_of((path, target): Present) -> Option<Vec<u8>> {
    target.bytes.as_ref().map(|bytes| bytes.to_vec()).or_else(|| read_bytes(path).ok())
}

fn decode_both(before: Vec<u8>, now: Vec<u8>, format: FileFormat) -> Option<(String, String)> {
    let [old, new] = [&before, &now].map(|bytes| Form::of(bytes, format.language()).ok());
    let (old, new) = (old?, new?);
    // An edit can change the guess at a legacy encoding, and with it every line that is not ASCII.
    let alike = (!old.is_unicode() && !new.is_unicode()).then(|| new.decode(before.clone()).ok()).flatten();
    let before = alike.or_else(|| old.decode(before).ok())?;
    Some((with_line_feeds(before), with_line_feeds(new.decode(now).ok()?)))
}
