//! Checks many files once.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::analysis::check;
use super::configuration::Configurations;
use super::entry::Entry;
use super::error::{FileError, Problem};
use super::format::FileFormat;
use super::installed::Installed;
use super::load::{Loaded, load};
use super::root::{Root, STRAY_NOTICE, entry_limit, normalise};
use super::skipped::{SkipReason, Skipped};
use super::targets::{Input, Origin, Target, Targets};
use super::walk::{Listing, walk};
use crate::Language;
use crate::check::{Finding, prepare};
use crate::resolve::Project;

/// What is to be checked, and how.
pub struct Request<'a> {
    pub inputs: &'a [Input],
    /// The format of the files that are named, whatever their extensions say.
    pub format: Option<FileFormat>,
    /// A configuration file in place of each project's.
    pub config: Option<&'a Path>,
    pub working_folder: &'a Path,
    /// Whether the files that are named count as if a walk had come across them.
    pub force_exclude: bool,
}

/// A file that was checked.
#[derive(Debug)]
pub struct CheckedFile {
    /// The path as the user would write it.
    pub path: PathBuf,
    /// The text that the findings' spans refer to. Its lines end in LF or CRLF.
    pub text: String,
    pub findings: Vec<Finding>,
    pub format: FileFormat,
    pub is_stdin: bool,
}

impl CheckedFile {
    /// The path as patches and URIs have it.
    pub fn slashed_path(&self) -> String {
        self.path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }
}

/// The result of a run, in order of path.
#[derive(Debug)]
pub struct Report {
    pub files: Vec<CheckedFile>,
    pub problems: Vec<Problem>,
    pub skipped: Vec<Skipped>,
}

impl Report {
    /// Whether something that the user asked for was not done.
    pub fn has_failed(&self) -> bool {
        self.problems.iter().any(|problem| problem.is_failure)
    }
}

/// One project and the part of it that is checked.
#[derive(Default)]
struct Plan<'a> {
    targets: Vec<(&'a Path, FileFormat)>,
    listing: Option<&'a Listing>,
}

/// What the checks of all projects have in common.
struct Shared<'a> {
    loaded: &'a FxHashMap<&'a Path, Loaded>,
    installed: Arc<Installed>,
    configurations: &'a Configurations,
    step: &'a (dyn Fn() + Sync),
}

/// Checks each file against its whole project. Call it inside [`super::thread_pool`]. `on_step` is called after each
/// step, with the number of them all.
///
/// The projects' memory is left for the end of the process to reclaim, which is much faster than freeing it.
pub fn check_inputs(request: &Request, on_step: &(dyn Fn(usize) + Sync)) -> Report {
    let &Request { config, working_folder, .. } = request;
    let Targets { files: mut targets, mut listings, mut problems, mut skipped } = Targets::find(request);
    let mut configurations = Configurations::new(config.map(|file| normalise(&working_folder.join(file))));
    configure(&mut targets, &mut configurations, &mut problems, &mut skipped, working_folder);
    let is_checked = |language| targets.values().any(|target| target.format == FileFormat::Code(language));
    prepare(Language::ALL.iter().copied().filter(|&language| is_checked(language)));
    list_roots(&targets, &mut listings, &mut problems);
    let plans = plan(&targets, &listings);

    // Nested projects share files, and each is read once.
    let wanted: BTreeSet<&Path> = plans.values().flat_map(Plan::files_to_read).collect();
    let wanted: Vec<&Path> = wanted.into_iter().collect();
    let step = || on_step(wanted.len() + targets.len());
    let loads = wanted.par_iter().with_max_len(1).map(|&path| (path, load(path, targets.get(path))));
    let mut loaded: FxHashMap<&Path, Loaded> = loads.inspect(|_| step()).collect();

    let shared = Shared { loaded: &loaded, installed: Arc::default(), configurations: &configurations, step: &step };
    let verdicts: Vec<_> = plans.par_iter().flat_map(|(root, plan)| plan.check(root, &shared)).collect();
    let mut files = Vec::new();
    for (path, verdict) in verdicts {
        let target = targets.get(path);
        let shown = target.map_or(path, |target| &target.shown).to_owned();
        match (verdict, target.zip(loaded.get_mut(path).and_then(|file| file.text.take()))) {
            (Ok(findings), Some((&Target { format, origin, .. }, text))) => {
                files.push(CheckedFile { path: shown, text, findings, format, is_stdin: origin == Origin::Stdin });
            }
            (Ok(_), None) => {}
            (Err(error), _) => problems.push(Problem::not_checked(shown, &error, true)),
        }
    }
    problems.extend(loaded.values_mut().filter_map(|file| file.problem.take()));
    skipped.extend(loaded.values_mut().filter_map(|file| file.skipped.take()));
    std::mem::forget(loaded);

    files.sort_unstable_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
    problems.sort_unstable();
    problems.dedup();
    skipped.sort_unstable();
    skipped.dedup();
    Report { files, problems, skipped }
}

/// Drops the targets that are excluded, or whose configuration is broken and so may have excluded them.
fn configure(
    targets: &mut BTreeMap<PathBuf, Target>,
    configurations: &mut Configurations,
    problems: &mut Vec<Problem>,
    skipped: &mut Vec<Skipped>,
    working_folder: &Path,
) {
    let roots: BTreeSet<PathBuf> = targets.values().map(|target| target.root.folder().to_owned()).collect();
    let sound: BTreeSet<PathBuf> = roots.into_iter().filter(|folder| configurations.load(folder)).collect();
    targets.retain(|path, target| {
        let is_excluded = configurations.rules(target.root.folder(), path).is_excluded;
        if is_excluded && target.origin.is_named() {
            skipped.push(Skipped { path: target.shown.clone(), reason: SkipReason::Excluded, was_named: true });
        }
        sound.contains(target.root.folder()) && !is_excluded
    });
    let shorten =
        |it: Problem| Problem { path: it.path.strip_prefix(working_folder).unwrap_or(&it.path).to_owned(), ..it };
    problems.extend(configurations.problems.drain(..).map(shorten));
}

/// Adds a listing for each project that is within its bounds.
fn list_roots(
    targets: &BTreeMap<PathBuf, Target>,
    listings: &mut FxHashMap<PathBuf, Listing>,
    problems: &mut Vec<Problem>,
) {
    let strays = targets.values().filter(|target| matches!(target.root, Root::Stray(_)));
    problems.extend(strays.map(|target| Problem::notice(&target.shown, STRAY_NOTICE)));

    let roots = targets.values().filter(|target| matches!(target.root, Root::Folder(_)));
    let roots: BTreeSet<&Path> = roots.map(|target| target.root.folder()).collect();
    let walks: Vec<_> = (roots.into_par_iter().filter(|root| !listings.contains_key(*root)))
        .map(|root| {
            let was_asked_for = root.ancestors().any(|folder| listings.contains_key(folder));
            (root, was_asked_for, walk(root, if was_asked_for { usize::MAX } else { entry_limit(root) }))
        })
        .collect();
    for (root, was_asked_for, outcome) in walks {
        match outcome {
            Ok(listing) => {
                let untold = listing.unreadable.iter().filter(|_| !was_asked_for);
                problems.extend(untold.map(|problem| Problem::notice(&problem.path, &problem.message)));
                listings.insert(root.to_owned(), listing);
            }
            Err(error) => problems.push(Problem::notice(root, error.to_string())),
        }
    }
}

fn plan<'a>(
    targets: &'a BTreeMap<PathBuf, Target>,
    listings: &'a FxHashMap<PathBuf, Listing>,
) -> BTreeMap<&'a Root, Plan<'a>> {
    let mut plans: BTreeMap<&Root, Plan> = BTreeMap::new();
    for (path, target) in targets {
        let plan = plans.entry(&target.root).or_default();
        plan.targets.push((path, target.format));
        if let Root::Folder(folder) = &target.root {
            plan.listing = listings.get(folder);
        }
    }
    plans
}

impl<'a> Plan<'a> {
    fn files_to_read(&self) -> impl Iterator<Item = &'a Path> {
        let listed = self.listing.into_iter().flat_map(|listing| &listing.files).map(PathBuf::as_path);
        listed.filter(|path| Entry::is_read(path)).chain(self.targets.iter().map(|&(path, _)| path))
    }

    fn check(&self, root: &Root, shared: &Shared) -> Vec<(&'a Path, Result<Vec<Finding>, FileError>)> {
        let Shared { loaded, installed, configurations, step } = shared;
        let listed = self.listing.into_iter().flat_map(|listing| listing.files.iter().chain(&listing.ignored_files));
        let mut entries: BTreeMap<&Path, Entry> = listed.map(|path| (path.as_path(), Entry::Opaque)).collect();
        entries.extend(self.files_to_read().map(|path| (path, loaded[path].entry.clone())));

        let mut project = Project::new(root.folder().to_owned());
        // A text that is no file has no folder to look in.
        if matches!(root, Root::Folder(_)) {
            project.set_disk(installed.clone());
        }
        let mut verdicts = Vec::new();
        for (path, entry) in entries {
            verdicts.extend(entry.insert_into(&mut project, path).err().map(|error| (path, Err(error))));
        }
        project.set_complete(verdicts.is_empty() && (self.listing.is_some() || matches!(root, Root::Unsaved(_))));

        verdicts.par_extend(self.targets.par_iter().with_max_len(1).filter_map(|&(path, format)| {
            let file = &loaded[path];
            step();
            let findings =
                check(&project, path, format, file.text.as_ref()?, &configurations.rules(root.folder(), path));
            Some((path, findings.map(|findings| file.wanted(findings))))
        }));
        std::mem::forget(project);
        verdicts
    }
}
