//! Checks many files once.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::analysis::sift;
use super::cache::{Cache, PastRun, Snapshots};
use super::configuration::Configurations;
use super::entry::Record;
use super::error::Problem;
use super::format::FileFormat;
use super::installed::Installed;
use super::load::{Loaded, load};
use super::plan::{Outcome, Plan, Shared, Verdict};
use super::root::{Root, STRAY_NOTICE, entry_limit, normalise};
use super::since::Base;
use super::skipped::{SkipReason, Skipped};
use super::targets::{Input, Origin, Target, Targets};
use super::walk::{Listing, walk};
use crate::Language;
use crate::check::{Finding, prepare, prepare_code};
use crate::containers::Notebook;
use crate::stats::Phase;

/// With more summaries than this, a run saves them before it checks anything, and then reads them from the cache.
const MAX_HELD_SUMMARY_BYTES: usize = 16 << 20;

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
    pub uses_cache: bool,
    /// Only the lines that differ from this are reported, and only their files are checked.
    pub since: Option<&'a Base>,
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
    /// Its cells, if it is a notebook with findings.
    pub fn notebook(&self) -> Option<Notebook> {
        let has_cells = self.format == FileFormat::Notebook && !self.findings.is_empty();
        has_cells.then(|| Notebook::of_file(&self.text).ok()).flatten()
    }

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

/// Checks each file against its whole project. Call it inside [`super::thread_pool`]. `on_step` is called after each
/// step, with the number of them all.
///
/// Some memory is left for the end of the process to reclaim, which is much faster than freeing it.
pub fn check_inputs(request: &Request, on_step: &(dyn Fn(usize) + Sync)) -> Report {
    let &Request { config, working_folder, .. } = request;
    // Before any walk, so that one which comes across the folder finds it marked.
    let cache = request.uses_cache.then(Cache::open).flatten();
    let Targets { files: mut targets, mut listings, mut problems, mut skipped } = Targets::find(request);
    let mut configurations = Configurations::new(config.map(|file| normalise(&working_folder.join(file))));
    configure(&mut targets, &mut configurations, &mut problems, &mut skipped, working_folder);
    let earlier = request.since.map(|base| base.narrow(&mut targets, &mut problems)).unwrap_or_default();
    prepare_models(&targets, &configurations);
    let roots: BTreeSet<&Path> = targets.values().filter_map(|target| target.root.as_project()).collect();
    let (snapshots, ()) = rayon::join(
        || Snapshots::open(cache.as_ref(), roots.iter().copied()),
        || list_roots(&targets, &roots, &mut listings, &mut problems),
    );

    let plans = plan(&targets, &listings);
    let run = Run { targets: &targets, plans: &plans, configurations: &configurations, cache: cache.as_ref(), on_step };
    let (mut loaded, verdicts) = snapshots.attempt(|snapshots| run.check(snapshots));
    let mut files = Vec::new();
    for (path, verdict) in verdicts {
        let target = targets.get(path);
        let shown = target.map_or(path, |target| &target.shown).to_owned();
        let checked = verdict.and_then(|findings| {
            let (Some(target), Some(file)) = (target, loaded.get_mut(path.as_os_str())) else { return Ok(None) };
            let Some(text) = file.text.take() else { return Ok(None) };
            let mut findings = sift(findings, &text, &configurations.rules(target.root.folder(), path))?;
            file.coverage.restrict(path, target.format, &mut findings);
            earlier.sift(path, target.format, &text, &mut findings);
            let (format, is_stdin) = (target.format, target.origin == Origin::Stdin);
            Ok(Some(CheckedFile { path: shown.clone(), text, findings, format, is_stdin }))
        });
        files.extend(checked.map_err(|error| problems.push(Problem::not_checked(shown, &error, true))).ok().flatten());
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

/// The part of a run that the cache shortens.
struct Run<'a> {
    targets: &'a BTreeMap<PathBuf, Target>,
    plans: &'a [Plan<'a>],
    configurations: &'a Configurations,
    cache: Option<&'a Cache>,
    on_step: &'a (dyn Fn(usize) + Sync),
}

impl<'a> Run<'a> {
    fn check(&self, snapshots: &Snapshots) -> (FxHashMap<&'a OsStr, Loaded>, Vec<Verdict<'a>>) {
        let &Run { targets, plans, on_step, .. } = self;
        let read: Vec<Vec<&Path>> = plans.par_iter().map(|plan| plan.files_to_read().collect()).collect();
        // Nested projects share files, and each is read once.
        let mut wanted: FxHashMap<&OsStr, Option<&Target>> =
            read.iter().flatten().map(|it| (it.as_os_str(), None)).collect();
        wanted.extend(targets.iter().map(|(path, target)| (path.as_os_str(), Some(target))));
        let mut wanted = Vec::from_iter(wanted);
        wanted.sort_unstable_by_key(|&(path, _)| path);
        let step = || on_step(wanted.len() + targets.len());
        let loads =
            wanted.par_iter().with_max_len(1).map(|&(path, target)| (path, load(path.as_ref(), target, snapshots)));
        let mut loaded: FxHashMap<&OsStr, Loaded> = loads.inspect(|_| step()).collect();

        let saved = self.unload(&read, &mut loaded, snapshots);
        let verdicts = self.check_loaded(&read, &loaded, saved.as_ref().unwrap_or(snapshots), &step);
        if saved.is_some_and(|saved| saved.is_damaged()) {
            return Run { cache: None, ..*self }.check(&Snapshots::default());
        }
        (loaded, verdicts)
    }

    /// Moves the summaries of a large run from memory to the cache, and gives the snapshots that now hold them.
    fn unload(
        &self,
        read: &[Vec<&'a Path>],
        loaded: &mut FxHashMap<&OsStr, Loaded>,
        old: &Snapshots,
    ) -> Option<Snapshots> {
        let summaries = loaded.values().filter_map(|file| file.record.entry.summary());
        let bytes: usize = summaries.map(|summary| summary.storage.size()).sum();
        // A check of a few files unpacks too little to need the room.
        let is_large = bytes > MAX_HELD_SUMMARY_BYTES && self.targets.len() > loaded.len() / 2;
        let cache = self.cache.filter(|_| is_large)?;
        let assemblies =
            self.plans.par_iter().zip(read).map(|(plan, read)| plan.assembly(read, loaded, Some(cache), old));
        if assemblies.filter(|it| it.is_unsaved()).map(|it| drop(it.build())).count() == 0 || old.is_damaged() {
            return None;
        }
        let saved = Snapshots::open(Some(cache), self.plans.iter().filter_map(|plan| plan.root.as_project()));
        cache.trim();
        let twin =
            |path: &OsStr, record: &Record| saved.records(path.as_ref()).find(|it| it.digest == record.digest).cloned();
        // Only one set of snapshots is watched for damage, so no summary may stay behind in the old ones.
        let is_moved = |(path, file): (&&OsStr, &Loaded)| {
            file.record.entry.summary().is_none() || twin(path, &file.record).is_some()
        };
        loaded.iter().all(is_moved).then_some(())?;
        for (path, Loaded { record, .. }) in loaded.iter_mut().filter(|(_, file)| file.record.entry.summary().is_some())
        {
            record.entry = twin(path, record)?.entry;
        }
        Some(saved)
    }

    fn check_loaded(
        &self,
        read: &[Vec<&'a Path>],
        loaded: &FxHashMap<&OsStr, Loaded>,
        snapshots: &Snapshots,
        step: &(dyn Fn() + Sync),
    ) -> Vec<Verdict<'a>> {
        let &Run { targets, plans, configurations, cache, .. } = self;
        let kept = cache.map(|cache| (cache, PastRun::path(cache, targets.keys().map(PathBuf::as_path))));
        let past_run = Phase::Cache.time(|| kept.as_ref().and_then(|(cache, path)| PastRun::open(cache, path)));
        let mut past_run = past_run.unwrap_or_default();
        let installed = Arc::new(Installed::after(std::mem::take(&mut past_run.observations)));
        let shared = Shared {
            loaded,
            installed,
            configurations,
            cache,
            snapshots,
            past_run: &past_run,
            step,
            is_only_project: plans.len() == 1,
        };
        let outcomes: Vec<Outcome> = plans.par_iter().zip(read).map(|(plan, read)| plan.check(read, &shared)).collect();
        if let Some((cache, path)) = kept.filter(|_| !snapshots.is_damaged()) {
            Phase::Cache.time(|| remember(cache, &path, &outcomes, &shared));
        }
        outcomes.into_iter().flat_map(|outcome| outcome.verdicts).collect()
    }
}

/// Saves the findings if any are new, and keeps the cache within its bounds.
fn remember(cache: &Cache, path: &Path, outcomes: &[Outcome], shared: &Shared) {
    let has_news = outcomes.iter().filter_map(|it| it.digest).any(|it| !shared.past_run.projects.contains_key(&it));
    if has_news && let Some(observations) = shared.installed.observations() {
        let findings = |outcome: &Outcome| outcome.verdicts.iter().flat_map(|(_, it)| it).cloned().collect();
        let projects = outcomes.iter().filter_map(|outcome| Some((outcome.digest?, findings(outcome)))).collect();
        PastRun { projects, observations }.save(cache, path);
    }
    if has_news || outcomes.iter().any(|outcome| outcome.has_saved) {
        cache.trim();
    }
}

fn prepare_models(targets: &BTreeMap<PathBuf, Target>, configurations: &Configurations) {
    let options = |(path, target): (&PathBuf, &Target)| configurations.rules(target.root.folder(), path).options();
    let is_checked = |&language: &Language| {
        targets.iter().any(|it| it.1.format == FileFormat::Code(language) && options(it).wants_code())
    };
    let languages = Language::ALL.iter().copied().filter(is_checked);
    if targets.iter().any(|it| options(it).wants_prose()) { prepare(languages) } else { prepare_code(languages) }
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
    roots: &BTreeSet<&Path>,
    listings: &mut FxHashMap<PathBuf, Listing>,
    problems: &mut Vec<Problem>,
) {
    let strays = targets.values().filter(|target| matches!(target.root, Root::Stray(_)));
    problems.extend(strays.map(|target| Problem::notice(&target.shown, STRAY_NOTICE)));

    let walks: Vec<_> = (roots.par_iter().copied().filter(|root| !listings.contains_key(*root)))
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

fn plan<'a>(targets: &'a BTreeMap<PathBuf, Target>, listings: &'a FxHashMap<PathBuf, Listing>) -> Vec<Plan<'a>> {
    let mut plans: BTreeMap<&Root, Plan> = BTreeMap::new();
    for (path, Target { root, format, .. }) in targets {
        let new = || Plan { root, targets: Vec::new(), listing: root.as_project().and_then(|it| listings.get(it)) };
        plans.entry(root).or_insert_with(new).targets.push((path, *format));
    }
    plans.into_values().collect()
}
