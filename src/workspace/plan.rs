//! One project in a run, and the part of it that is checked.

use std::cmp::Reverse;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::analysis::find;
use super::assemble::Assembly;
use super::cache::{Cache, Digest, Digester, PastRun, Snapshots};
use super::configuration::Configurations;
use super::entry::{Entry, Record};
use super::error::FileError;
use super::format::FileFormat;
use super::installed::Installed;
use super::load::Loaded;
use super::root::Root;
use super::walk::Listing;
use crate::check::{Finding, Options};
use crate::resolve::Project;

/// Files are checked in groups of about this much text, and only one group's bodies are unpacked at a time.
const GROUP_BYTES: usize = 1 << 20;
/// How much that was unpacked of other files' summaries may stay for the next group.
const MAX_UNPACKED_BYTES: usize = 20 << 20;

/// The findings of one file, before the settings sift them.
pub type Verdict<'a> = (&'a Path, Result<Vec<Finding>, FileError>);

pub struct Plan<'a> {
    pub root: &'a Root,
    pub targets: Vec<(&'a Path, FileFormat)>,
    pub listing: Option<&'a Listing>,
}

/// What the checks of all projects have in common.
pub struct Shared<'a> {
    /// By the text of the path.
    pub loaded: &'a FxHashMap<&'a OsStr, Loaded>,
    pub installed: Arc<Installed>,
    pub configurations: &'a Configurations,
    pub cache: Option<&'a Cache>,
    pub snapshots: &'a Snapshots,
    pub past_run: &'a PastRun,
    pub step: &'a (dyn Fn() + Sync),
    /// Whether the process ends after this project, which frees its memory much faster.
    pub is_only_project: bool,
}

/// What came of a plan.
pub struct Outcome<'a> {
    /// In the order of the targets.
    pub verdicts: Vec<Verdict<'a>>,
    /// Stands for all that the verdicts rest on but the disk, if the cache may keep them.
    pub digest: Option<Digest>,
    pub has_saved: bool,
}

/// A target that is to be checked.
struct Text<'a, 's> {
    path: &'a Path,
    format: FileFormat,
    text: &'s str,
    options: Options,
}

impl<'a> Plan<'a> {
    /// Some may come twice.
    pub fn files_to_read(&self) -> impl Iterator<Item = &'a Path> {
        let listed = self.listing.into_iter().flat_map(|listing| &listing.files).map(PathBuf::as_path);
        listed.filter(|path| Entry::is_read(path)).chain(self.targets.iter().map(|&(path, _)| path))
    }

    /// `read` are the [files to read](Self::files_to_read).
    pub fn assembly<'s>(
        &'s self,
        read: &[&'s Path],
        loaded: &'s FxHashMap<&OsStr, Loaded>,
        cache: Option<&'s Cache>,
        snapshots: &'s Snapshots,
    ) -> Assembly<'s> {
        static OPAQUE: Record = Record::OPAQUE;
        let listed = self.listing.into_iter().flat_map(|listing| listing.files.iter().chain(&listing.ignored_files));
        let read = read.iter().map(|&path| (path, &loaded[path.as_os_str()].record));
        let records = read.chain(listed.map(|path| (path.as_path(), &OPAQUE))).collect();
        Assembly::new(self.root.folder(), records, cache.filter(|_| self.listing.is_some()), snapshots)
    }

    pub fn check(&self, read: &[&'a Path], shared: &Shared) -> Outcome<'a> {
        let (folder, cache) = (self.root.folder(), shared.cache.filter(|_| self.listing.is_some()));
        let assembly = self.assembly(read, shared.loaded, cache, shared.snapshots);
        let text = |&(path, format): &(&'a Path, FileFormat)| {
            let Loaded { text, coverage, .. } = &shared.loaded[path.as_os_str()];
            let text = text.as_deref()?;
            Some(Text { path, format, text, options: coverage.options(&shared.configurations.rules(folder, path)) })
        };
        let texts: Vec<Text> = self.targets.iter().filter_map(text).collect();
        let (digest, has_saved) = (cache.map(|_| digest(folder, &assembly, &texts)), assembly.is_unsaved());
        let known = digest.and_then(|it| shared.past_run.projects.get(&it)).filter(|it| it.len() == texts.len());
        if let Some(known) = known {
            has_saved.then(|| assembly.build());
            let verdicts = texts.iter().zip(known).map(|(text, findings)| (text.path, Ok(findings.clone())));
            return Outcome { verdicts: verdicts.collect(), digest, has_saved };
        }

        let (mut project, failures) = assembly.build();
        // A text that is no file has no folder to look in.
        if matches!(self.root, Root::Folder(_)) {
            project.set_disk(shared.installed.clone());
        }
        project.set_complete(failures.is_empty() && (self.listing.is_some() || matches!(self.root, Root::Unsaved(_))));
        let mut verdicts = check_in_groups(&mut project, &texts, shared.step);
        let target = |path: &Path| self.files_to_read().find(|it| *it == path);
        verdicts.extend(failures.into_iter().filter_map(|(path, error)| Some((target(path)?, Err(error)))));
        if shared.is_only_project {
            std::mem::forget(project);
        }
        Outcome { digest: digest.filter(|_| verdicts.iter().all(|(_, it)| it.is_ok())), verdicts, has_saved }
    }
}

fn digest(root: &Path, assembly: &Assembly, texts: &[Text]) -> Digest {
    let of_text = |Text { path, format, text, options }: &Text| {
        Digester::default().path(path).value((format, options)).bytes(text).finish()
    };
    let mut digester = Digester::default();
    digester.path(root).value(texts.len());
    texts.par_iter().map(of_text).collect::<Vec<_>>().into_iter().for_each(|text| _ = digester.digest(text));
    assembly.records().iter().for_each(|(path, record)| _ = digester.path(path).digest(record.digest));
    digester.finish()
}

fn check_in_groups<'a>(project: &mut Project, texts: &[Text<'a, '_>], step: &(dyn Fn() + Sync)) -> Vec<Verdict<'a>> {
    let (mut verdicts, mut rest) = (Vec::new(), texts);
    while !rest.is_empty() {
        let starts = rest.iter().scan(0, |end, text| Some(std::mem::replace(end, *end + text.text.len())));
        let group;
        (group, rest) = rest.split_at(starts.take_while(|&start| start < GROUP_BYTES).count());
        group.iter().for_each(|text| project.set_open(text.path, true));
        verdicts.extend(check_group(project, group, step));
        if !rest.is_empty() {
            group.iter().for_each(|text| project.set_open(text.path, false));
            project.trim(MAX_UNPACKED_BYTES);
        }
    }
    verdicts
}

fn check_group<'a>(project: &Project, group: &[Text<'a, '_>], step: &(dyn Fn() + Sync)) -> Vec<Verdict<'a>> {
    // The longest come first, so that no thread waits long for another at the end.
    let mut longest_first: Vec<_> = group.iter().enumerate().collect();
    longest_first.sort_by_key(|(_, text)| Reverse(text.text.len()));
    let check = |(at, Text { path, format, text, options }): (usize, &Text<'a, '_>)| {
        step();
        (at, (*path, find(project, path, *format, text, options)))
    };
    let mut verdicts: Vec<_> = longest_first.into_iter().par_bridge().map(check).collect();
    verdicts.sort_unstable_by_key(|&(at, _)| at);
    verdicts.into_iter().map(|(_, verdict)| verdict).collect()
}
