//! The findings of a run, while the user settles them one by one. Each edit is saved at once.

use std::path::{Path, PathBuf};

use rayon::ThreadPool;
use rustc_hash::{FxHashMap, FxHashSet};

use super::analysis::with_line_feeds;
use super::batch::{CheckedFile, Report, Request};
use super::configuration::{Configurations, WordScope};
use super::error::{FileError, Problem};
use super::format::FileFormat;
use super::live::ScannedProject;
use super::provenance::Provenance;
use super::read::read_text;
use super::rename::{FileEdits, ProjectRename, plan_renames};
use super::root::{Root, normalise};
use super::save::save_together;
use super::targets::Input;
use super::write::FileId;
use crate::syntax::{Edit, Span};

pub struct Review<'a> {
    pub report: &'a mut Report,
    /// How many findings the edits have done away with.
    pub fixed: usize,
    /// The report's files that had findings, by their positions in it.
    homes: FxHashMap<usize, Home>,
    /// Each is read when a rename first needs it.
    projects: FxHashMap<Root, ScannedProject>,
    configurations: Configurations,
    request: &'a Request<'a>,
    pool: &'a ThreadPool,
}

struct Home {
    path: PathBuf,
    /// What all the paths that lead to it by symbolic links have in common.
    real_path: PathBuf,
    root: Root,
}

impl<'a> Review<'a> {
    /// `report` is what came of `request`, which has no standard input.
    pub fn new(report: &'a mut Report, request: &'a Request<'a>, pool: &'a ThreadPool) -> Review<'a> {
        let absolute = |path: &Path| normalise(&request.working_folder.join(path));
        let named =
            request.inputs.iter().filter_map(|it| if let Input::Path(path) = it { Some(absolute(path)) } else { None });
        let folders: Vec<PathBuf> =
            [request.working_folder.to_owned()].into_iter().chain(named.filter(|it| it.is_dir())).collect();
        let home = |file: &CheckedFile| {
            let path = absolute(&file.path);
            Home { root: Root::of(&path, folders.iter().map(PathBuf::as_path)), real_path: real_path(&path), path }
        };
        let with_findings = report.files.iter().enumerate().filter(|(_, file)| !file.findings.is_empty());
        let homes = with_findings.map(|(at, file)| (at, home(file))).collect();
        let configurations = Configurations::new(request.config.map(absolute));
        Review { report, fixed: 0, homes, projects: FxHashMap::default(), configurations, request, pool }
    }

    /// The positions of the files whose findings can be fixed, each by one of its paths. An edit to a generated file
    /// would be lost when that is next made.
    pub fn editable_files(&self) -> Vec<usize> {
        let mut seen = FxHashSet::default();
        let is_editable = |at: &usize| {
            let (file, Some(home)) = (&self.report.files[*at], self.homes.get(at)) else { return false };
            Provenance::of_file(&home.path, file.format, &file.text) != Provenance::Generated
                && FileId::of(&home.path).is_none_or(|id| seen.insert(id))
        };
        (0..self.report.files.len()).filter(is_editable).collect()
    }

    /// The folder of a file's project.
    pub fn project_of(&self, file: usize) -> &Path {
        match &self.homes[&file].root {
            Root::Folder(path) | Root::Stray(path) | Root::Unsaved(path) => path,
        }
    }

    /// What each of `replacements` would change for `findings`, which are in one name and one project.
    pub fn plan(&mut self, findings: &[(usize, Span)], replacements: &[String]) -> Result<Vec<ProjectRename>, Problem> {
        let (homes, files, first) = (&self.homes, &self.report.files, findings[0].0);
        let (root, uses_cache) = (&homes[&first].root, self.request.uses_cache);
        self.configurations.load(root.folder());
        let is_excluded = |path: &Path| self.configurations.rules(root.folder(), path).is_excluded;
        // The spans are those of the text that was checked, whatever has become of the file.
        let held = |path: &Path| {
            let &(at, _) = findings.iter().find(|(at, _)| homes[at].path == path)?;
            Some((files[at].format, files[at].text.clone()))
        };
        let places: Vec<(&Path, Span)> = findings.iter().map(|(at, span)| (&*homes[at].path, *span)).collect();
        let projects = &mut self.projects;
        let planned = self.pool.install(|| {
            let scanned = projects.entry(root.clone()).and_modify(ScannedProject::rescan);
            let project = scanned.or_insert_with(|| ScannedProject::load(root, uses_cache)).project();
            plan_renames(project, &places, replacements, (&held, &is_excluded))
        });
        planned.map_err(|error| Problem::not_fixed(&files[first].path, &error))
    }

    /// Makes the edits in all of `files`, or in none.
    pub fn save(&mut self, files: &[FileEdits]) -> Result<(), Vec<Problem>> {
        let shorten = |it: Problem| Problem { path: self.shown(&it.path).to_owned(), ..it };
        save_together(files).map_err(|problems| Vec::from_iter(problems.into_iter().map(shorten)))?;
        for FileEdits { path, text, edits, .. } in files {
            self.projects.values_mut().for_each(|project| project.suspect(path));
            let (real_path, id) = (real_path(path), FileId::of(path));
            for (&at, home) in &self.homes {
                let file = &mut self.report.files[at];
                // Hard links have paths of their own.
                if *file.text == **text && (home.real_path == real_path || FileId::of(&home.path) == id) {
                    self.fixed += file.follow_edits(edits);
                }
            }
        }
        Ok(())
    }

    /// The same in one of the report's files. `edits` are in order.
    pub fn edit(&mut self, at: usize, edits: Vec<(Span, String)>) -> Result<(), Vec<Problem>> {
        let (CheckedFile { format, text, .. }, path) = (&self.report.files[at], self.homes[&at].path.clone());
        self.save(&[FileEdits { path, format: *format, text: text.as_str().into(), edits, has_legacy_encoding: false }])
    }

    /// Adds a word to the list of a file's project, drops the findings that this silences, and names the list.
    pub fn add_word(&mut self, at: usize, word: &str) -> Result<PathBuf, String> {
        let folder = self.homes[&at].root.as_project().or(self.request.config.map(|_| self.request.working_folder));
        let list = self.configurations.add_word(folder, WordScope::Project, word)?;
        let real_list = real_path(&list);
        for (&at, Home { path, real_path, root }) in &self.homes {
            let file = &mut self.report.files[at];
            if *real_path == real_list
                && let Ok(text) = reread(path, file.format)
            {
                let Edit { old, new } = Edit::between(&file.text, &text);
                file.follow_edits(&[(old, &text[new.range()])]);
            }
            self.configurations.load(root.folder());
            self.configurations.rules(root.folder(), path).apply(&mut file.findings, &file.text);
        }
        Ok(self.shown(&list).to_owned())
    }

    /// A path as the user would write it.
    pub fn shown<'p>(&self, path: &'p Path) -> &'p Path {
        path.strip_prefix(self.request.working_folder).unwrap_or(path)
    }
}

fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn reread(path: &Path, format: FileFormat) -> Result<String, FileError> {
    read_text(path, format.language()).map(with_line_feeds)
}
