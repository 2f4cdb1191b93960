//! Checks many files once.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::analysis::{analyse, check, with_line_feeds};
use super::entry::Entry;
use super::error::{FileError, Problem};
use super::format::FileFormat;
use super::generated::{is_generated, is_list, is_minified};
use super::installed::Installed;
use super::read::{read_stream, read_text};
use super::root::{Root, STRAY_NOTICE, entry_limit};
use super::targets::{Input, Origin, Target, Targets};
use super::walk::{Listing, walk};
use crate::check::Finding;
use crate::resolve::Project;

/// A file that was checked.
#[derive(Debug)]
pub struct CheckedFile {
    /// The path as the user would write it.
    pub path: PathBuf,
    /// The text that the findings' spans refer to. Its lines end in LF or CRLF.
    pub text: String,
    pub findings: Vec<Finding>,
}

/// The result of a run, in order of path.
#[derive(Debug)]
pub struct Report {
    pub files: Vec<CheckedFile>,
    pub problems: Vec<Problem>,
}

/// One project and the part of it that is checked.
#[derive(Default)]
struct Plan<'a> {
    targets: Vec<(&'a Path, FileFormat)>,
    listing: Option<&'a Listing>,
}

/// A file after its one reading.
struct Loaded {
    entry: Entry,
    /// Kept if the file is to be checked.
    text: Option<String>,
    /// Broken code is broken whoever wrote it, but a generator's prose is not the user's to fix.
    code_only: bool,
    problem: Option<Problem>,
}

impl Loaded {
    fn unchecked(entry: Entry, problem: Option<Problem>) -> Loaded {
        Loaded { entry, text: None, code_only: false, problem }
    }
}

/// Checks `inputs`, each file against its whole project. Call it inside [`super::thread_pool`].
///
/// The projects' memory is left for the end of the process to reclaim, which is much faster than freeing it.
pub fn check_inputs(inputs: &[Input], format: Option<FileFormat>, working_folder: &Path) -> Report {
    let Targets { files: targets, mut listings, mut problems } = Targets::find(inputs, format, working_folder);
    list_roots(&targets, &mut listings, &mut problems);
    let plans = plan(&targets, &listings);

    // Nested projects share files, and each is read once.
    let wanted: BTreeSet<&Path> = plans.values().flat_map(Plan::files_to_read).collect();
    let wanted: Vec<&Path> = wanted.into_iter().collect();
    let mut loaded: FxHashMap<&Path, Loaded> =
        wanted.par_iter().with_max_len(1).map(|&path| (path, load(path, targets.get(path)))).collect();

    let installed = Arc::new(Installed::default());
    let verdicts: Vec<_> = plans.par_iter().flat_map(|(root, plan)| plan.check(root, &loaded, &installed)).collect();
    let mut files = Vec::new();
    for (path, verdict) in verdicts {
        let shown = targets.get(path).map_or(path, |target| &target.shown).to_owned();
        match (verdict, loaded.get_mut(path).and_then(|file| file.text.take())) {
            (Ok(findings), Some(text)) => files.push(CheckedFile { path: shown, text, findings }),
            (Ok(_), None) => {}
            (Err(error), _) => problems.push(Problem::not_checked(shown, &error, true)),
        }
    }
    problems.extend(loaded.values_mut().filter_map(|file| file.problem.take()));
    std::mem::forget(loaded);

    files.sort_unstable_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
    problems.sort_unstable();
    problems.dedup();
    Report { files, problems }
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

    fn check(
        &self,
        root: &Root,
        loaded: &FxHashMap<&Path, Loaded>,
        installed: &Arc<Installed>,
    ) -> Vec<(&'a Path, Result<Vec<Finding>, FileError>)> {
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
            let Loaded { text, code_only, .. } = &loaded[path];
            let is_wanted = |finding: &Finding| !code_only || !finding.kind.is_prose();
            let findings = check(&project, path, format, text.as_ref()?);
            Some((path, findings.map(|findings| findings.into_iter().filter(is_wanted).collect())))
        }));
        std::mem::forget(project);
        verdicts
    }
}

fn load(path: &Path, target: Option<&Target>) -> Loaded {
    let outcome = match target {
        Some(target) => load_target(path, target).map_err(|error| {
            // A document has no way to declare an old encoding, so one that is merely come across fails no run.
            let is_old_document = target.format.language().is_none() && matches!(error, FileError::Decode(_));
            let is_passed_over = target.origin == Origin::Walk && (error.is_out_of_scope() || is_old_document);
            Problem::not_checked(&target.shown, &error, !is_passed_over)
        }),
        None => Entry::read(path)
            .map(|entry| Loaded::unchecked(entry, None))
            .map_err(|error| Problem::not_indexed(path, &error)),
    };
    outcome.unwrap_or_else(|problem| Loaded::unchecked(Entry::Opaque, Some(problem)))
}

fn load_target(path: &Path, target: &Target) -> Result<Loaded, FileError> {
    let text = with_line_feeds(match (&target.text, target.origin) {
        (Some(text), _) => text.clone(),
        (None, Origin::Stdin) => read_stream(io::stdin().lock(), 0, target.format.language())?,
        (None, Origin::Walk | Origin::Named) => read_text(path, target.format.language())?,
    });
    let was_walked = target.origin == Origin::Walk;
    let notice = |message| Some(Problem::notice(&target.shown, message));
    if was_walked && is_list(target.format, &text) {
        return Ok(Loaded::unchecked(Entry::Opaque, notice("not checked: it is a list, not prose")));
    }
    let entry = analyse(target.format, &text, None)?;
    Ok(match target.format {
        FileFormat::Code(_) if was_walked && is_minified(path, &text) => {
            Loaded::unchecked(entry, notice("not checked: it is minified"))
        }
        FileFormat::Code(_) if was_walked && is_generated(&text) => {
            let problem = notice("its prose is not checked: it is generated");
            Loaded { entry, text: Some(text), code_only: true, problem }
        }
        FileFormat::Text(_) if was_walked && is_generated(&text) => {
            Loaded::unchecked(entry, notice("not checked: it is generated"))
        }
        _ => Loaded { entry, text: Some(text), code_only: false, problem: None },
    })
}
