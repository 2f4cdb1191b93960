//! Open buffers, laid over the projects that they belong to.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::ThreadPool;
use rustc_hash::FxHashMap;

use super::contents::Contents;
use super::index::{Index, IndexEvent, IndexUpdate, Listener, Request};
use super::standing::Standing;
use crate::check::{Finding, Keystroke, Settled, prepare};
use crate::config::Settings;
use crate::resolve::Summary;
use crate::syntax::{Edit, ParseCache, Span, move_spans};
use crate::workspace::analysis::{analyse, check, contained, find, sift, with_line_feeds};
use crate::workspace::configuration::{Configurations, WordScope};
use crate::workspace::entry::Entry;
use crate::workspace::error::Problem;
use crate::workspace::format::FileFormat;
use crate::workspace::provenance::{Coverage, Provenance};
use crate::workspace::read::MAX_FILE_BYTES;
use crate::workspace::rename::{ProjectRename, Texts, plan_renames};
use crate::workspace::root::{Root, STRAY_NOTICE, has_marker, is_marker};

/// How many projects stay indexed with none of their files open.
const MAX_IDLE_PROJECTS: usize = 4;

/// Where a buffer's text lives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// An absolute, normalised path. The file need not exist yet.
    File(PathBuf),
    /// A made-up absolute path, for a buffer that has no file.
    Unsaved(PathBuf),
}

impl Place {
    pub fn path(&self) -> &Path {
        let (Place::File(path) | Place::Unsaved(path)) = self;
        path
    }
}

struct Buffer {
    root: Root,
    format: FileFormat,
    text: String,
    cache: ParseCache,
    /// `Opaque` if the text could not be analysed.
    entry: Entry,
    problem: Option<Problem>,
    /// What the last full check found in `text`.
    checked: Option<Checked>,
}

struct Checked {
    findings: Vec<Finding>,
    /// Whether any finding at all may be reported, as none is in a copy or an excluded file.
    is_own: bool,
}

struct OpenProject {
    contents: Contents,
    index: Option<Index>,
    is_loading: bool,
    pending_rescans: usize,
    last_used: u64,
}

/// What an editor has open. It belongs to one thread, which needs the stack for analysis.
pub struct Workspace {
    folders: Vec<PathBuf>,
    /// It stands in while no folder is open, as it does for `meant check`.
    working_folder: Option<PathBuf>,
    buffers: FxHashMap<Place, Buffer>,
    projects: FxHashMap<Root, OpenProject>,
    /// Buffers whose findings may have changed, the most urgent first.
    stale: VecDeque<Place>,
    problems: Vec<Problem>,
    configurations: Configurations,
    clock: u64,
    pool: Arc<ThreadPool>,
    listener: Listener,
}

impl Workspace {
    /// `listener` must hand each event back to [`Workspace::apply`].
    pub fn new(pool: ThreadPool, listener: impl Fn(IndexEvent) + Send + Sync + 'static) -> Workspace {
        Workspace {
            folders: Vec::new(),
            working_folder: std::env::current_dir().ok().filter(|folder| folder.parent().is_some()),
            buffers: FxHashMap::default(),
            projects: FxHashMap::default(),
            stale: VecDeque::new(),
            problems: Vec::new(),
            configurations: Configurations::new(None),
            clock: 0,
            pool: Arc::new(pool),
            listener: Arc::new(listener),
        }
    }

    /// Sets the folders that serve as the projects of files with no marker above them.
    pub fn set_folders(&mut self, mut folders: Vec<PathBuf>) {
        folders.sort_unstable_by_key(|folder| std::cmp::Reverse(folder.components().count()));
        self.folders = folders;
        self.move_buffers_home();
    }

    pub fn set_editor_settings(&mut self, settings: Settings) {
        self.configurations.editor = settings;
        self.mark_all_stale();
    }

    /// Adds a word to the user's list, or to that of the buffer's project.
    pub fn add_word(&mut self, place: &Place, scope: WordScope, word: &str) -> Result<(), String> {
        self.mark_all_stale();
        let folder = self.chosen_folder(&self.root_of(place));
        self.configurations.add_word(folder.as_deref(), scope, word).map(drop)
    }

    /// What each of `fixes` would change in the project, for the misspelled part of a declared name at `span` of a
    /// buffer. `held` gives the text of any file that is open.
    pub fn plan_renames(
        &mut self,
        place: &Place,
        span: Span,
        fixes: &[String],
        held: Texts,
    ) -> Option<Vec<ProjectRename>> {
        let root = &self.buffers.get(place)?.root;
        let (folder, configurations) = (self.configured_folder(root), &self.configurations);
        let is_excluded = |path: &Path| configurations.rules(&folder, path).is_excluded;
        let project = &mut self.projects.get_mut(root)?.contents.project;
        self.pool.install(|| plan_renames(project, &[(place.path(), span)], fixes, (held, &is_excluded))).ok()
    }

    /// Opens a buffer, or replaces its text.
    pub fn update(&mut self, place: &Place, format: FileFormat, text: String) {
        // No editor watches the user's own file, or those above its folders.
        self.reconfigure(&[]);
        let mut earlier = self.buffers.remove(place);
        let (root, mut cache) = match &mut earlier {
            Some(buffer) => (buffer.root.clone(), std::mem::take(&mut buffer.cache)),
            None => {
                prepare(format.language());
                (self.root_of(place), ParseCache::default())
            }
        };
        let text = with_line_feeds(text);
        let buffer = match analyse(format, &text, Some(&mut cache)) {
            Ok(entry) => Buffer { root, format, text, cache, entry, problem: None, checked: None },
            Err(error) => {
                let problem = Some(Problem::not_checked(place.path(), &error, true));
                let (text, cache) = Default::default();
                Buffer { root, format, text, cache, entry: Entry::Opaque, problem, checked: None }
            }
        };
        let has_new_summary = self.buffers.is_empty() || earlier.is_none_or(|earlier| !buffer.only_moves(earlier));
        self.attach(place, buffer, has_new_summary);
    }

    /// The interim findings for `text`, which is the buffer's with what was typed since. Nothing is kept, and no file is
    /// looked at anew. `None` if it takes an [update](Self::update) and a full check.
    pub fn check_keystroke(
        &mut self,
        place: &Place,
        format: FileFormat,
        text: String,
        cursor: usize,
    ) -> Option<Vec<Finding>> {
        let (path, buffer) = (place.path(), self.buffers.get(place).filter(|buffer| buffer.format == format)?);
        let Checked { findings, is_own } = buffer.checked.as_ref()?;
        if !is_own {
            return findings.is_empty().then(Vec::new);
        }
        let text = with_line_feeds(text);
        let rules = self.configurations.rules(&self.configured_folder(&buffer.root), path);
        let project = &mut self.projects.get_mut(&buffer.root)?.contents.project;
        let Entry::Source(facts) = &buffer.entry else {
            let mut findings =
                (text.len() <= MAX_FILE_BYTES).then(|| check(project, path, format, &text, &rules))?.ok()?;
            findings.iter_mut().for_each(|finding| finding.is_safe = false);
            return Some(findings);
        };
        let settled = Settled { path, text: &buffer.text, facts, outline: &buffer.cache.outline, findings };
        let check = || match format.container() {
            Some(container) => container.check_keystroke(project, settled, (&text, cursor), &rules.options()),
            None => Some(Keystroke::new(settled, &text, cursor)?.check(project, &rules.options())),
        };
        let mut findings = contained(check).ok()??;
        rules.apply(&mut findings, &text);
        Some(findings)
    }

    /// Lets the file on disk count again.
    pub fn close(&mut self, place: &Place) {
        self.detach(place);
        self.drop_idle_projects();
    }

    /// Takes note of paths that were created, changed or deleted.
    pub fn touch(&mut self, paths: &[PathBuf]) {
        for (root, project) in &self.projects {
            let Some(index) = &project.index else { continue };
            let inside = paths.iter().filter(|path| path.starts_with(root.folder()));
            inside.for_each(|path| index.request(Request::Touched(path.clone())));
        }
        self.reconfigure(paths);
        if paths.iter().any(|path| is_marker(path)) {
            self.move_buffers_home();
        }
    }

    /// Looks for changes on disk that nobody announced.
    pub fn rescan(&mut self) {
        for project in self.projects.values_mut() {
            let Some(index) = &project.index else { continue };
            index.request(Request::Rescan);
            project.pending_rescans += 1;
        }
        self.reconfigure(&[]);
        self.move_buffers_home();
    }

    pub fn apply(&mut self, IndexEvent { index, update }: IndexEvent) {
        let is_sender = |project: &OpenProject| project.index.as_ref().is_some_and(|own| own.id == index);
        let Some((root, project)) = self.projects.iter_mut().find(|(_, project)| is_sender(project)) else { return };
        project.is_loading = false;
        let contents = &mut project.contents;
        match update {
            IndexUpdate::Loaded(loaded, problems) => {
                *contents = *loaded;
                self.problems.extend(problems);
                for (place, buffer) in &self.buffers {
                    if buffer.belongs_in(root, contents, place) {
                        self.problems.extend(contents.set(place.path(), Some(buffer.entry.clone())));
                    }
                }
            }
            IndexUpdate::Changed(changes) if changes.files.is_empty() && changes.problems.is_empty() => return,
            IndexUpdate::Changed(changes) => {
                self.problems.extend(changes.problems);
                for (path, entry) in changes.files {
                    contents.note_on_disk(path.clone(), entry.is_some());
                    let place = Place::File(path);
                    let buffer = self.buffers.get(&place).filter(|buffer| buffer.belongs_in(root, contents, &place));
                    self.problems
                        .extend(contents.set(place.path(), buffer.map(|buffer| buffer.entry.clone()).or(entry)));
                }
            }
            IndexUpdate::Reinstalled(installed) => contents.project.set_disk(installed),
            IndexUpdate::Rescanned(count) => {
                project.pending_rescans -= count;
                return;
            }
            IndexUpdate::Abandoned(problem) => {
                project.pending_rescans = 0;
                contents.project.set_complete(false);
                project.index = None;
                self.problems.push(problem);
            }
        }
        mark_stale(&mut self.stale, &self.buffers, root);
    }

    /// Checks the buffer that needs it most: the last one edited, and then those that may depend on it. While
    /// the user `is_typing`, those that have findings to show wait.
    pub fn check_next(&mut self, is_typing: bool) -> Option<(Place, Result<Vec<Finding>, Problem>)> {
        let next = self.stale.iter().position(|place| !is_typing || self.buffers[place].checked.is_none())?;
        let place = self.stale.remove(next)?;
        let (path, buffer) = (place.path(), &self.buffers[&place]);
        let folder = self.configured_folder(&buffer.root);
        let is_sound = self.configurations.load(&folder);
        let rules = self.configurations.rules(&folder, path);
        let Standing { provenance, is_copy_in_repository } =
            Standing::of(path, &buffer.root, &self.folders, buffer.format, &buffer.text);
        let coverage = Coverage { provenance, was_named: false };
        let skipped = coverage.skip_reason(buffer.format).filter(|_| !coverage.is_checked(buffer.format));
        let mut verdict = match (skipped, &buffer.problem) {
            _ if rules.is_excluded => Ok(Vec::new()),
            (Some(reason), _) => Err(Problem::notice(path, reason.message())),
            (None, Some(problem)) => Err(problem.clone()),
            (None, None) => {
                let project = &self.projects[&buffer.root].contents.project;
                find(project, path, buffer.format, &buffer.text, &coverage.options(&rules))
                    .and_then(|findings| sift(findings, &buffer.text, &rules))
                    .map_err(|error| Problem::not_checked(path, &error, true))
            }
        };
        if let Ok(findings) = &mut verdict {
            coverage.restrict(path, buffer.format, findings);
            // `--fix` edits nothing before it has read the project, or under a configuration that is broken.
            let may_edit = is_sound && !is_copy_in_repository && !self.awaits_index(&place);
            findings.iter_mut().for_each(|finding| finding.is_safe &= may_edit);
        }
        let is_own = provenance == Provenance::Own && !rules.is_excluded;
        let checked = verdict.as_ref().ok().map(|findings| Checked { findings: findings.clone(), is_own });
        self.buffers.get_mut(&place)?.checked = checked;
        Some((place, verdict))
    }

    /// Whether the buffer's project has yet to be read from disk.
    pub fn awaits_index(&self, place: &Place) -> bool {
        self.buffers.get(place).is_some_and(|buffer| self.projects[&buffer.root].is_loading)
    }

    /// Whether that is so, or a [rescan](Self::rescan) of it is under way.
    pub fn awaits_scan(&self, place: &Place) -> bool {
        let is_rescanned = |buffer: &Buffer| self.projects[&buffer.root].pending_rescans > 0;
        self.awaits_index(place) || self.buffers.get(place).is_some_and(is_rescanned)
    }

    /// Whether there is a project that could keep a word list for the buffer.
    pub fn has_project(&self, place: &Place) -> bool {
        self.buffers.get(place).is_some_and(|buffer| self.chosen_folder(&buffer.root).is_some())
    }

    pub fn is_indexing(&self) -> bool {
        self.projects.values().any(|project| project.is_loading)
    }

    pub fn take_problems(&mut self) -> Vec<Problem> {
        self.problems.drain(..).chain(self.configurations.problems.drain(..)).collect()
    }

    fn reconfigure(&mut self, touched: &[PathBuf]) {
        if self.configurations.refresh(touched) {
            self.mark_all_stale();
        }
    }

    fn mark_all_stale(&mut self) {
        self.projects.keys().for_each(|root| mark_stale(&mut self.stale, &self.buffers, root));
    }

    /// The folders that are projects even without a marker, the innermost first.
    fn fallback_folders(&self) -> &[PathBuf] {
        if self.folders.is_empty() { self.working_folder.as_slice() } else { &self.folders }
    }

    /// A text that is no file goes by the outermost folder that is open.
    fn configured_folder(&self, root: &Root) -> PathBuf {
        let outermost = self.fallback_folders().last().filter(|_| matches!(root, Root::Unsaved(_)));
        outermost.map_or(root.folder(), PathBuf::as_path).to_owned()
    }

    /// The same, if the user opened that folder or marked it as a project. The working directory may be any folder,
    /// even an extension's own, and is not written to.
    fn chosen_folder(&self, root: &Root) -> Option<PathBuf> {
        match root {
            Root::Folder(folder) => (self.folders.contains(folder) || has_marker(folder)).then(|| folder.clone()),
            Root::Unsaved(_) => self.folders.last().cloned(),
            Root::Stray(_) => None,
        }
    }

    fn root_of(&self, place: &Place) -> Root {
        match place {
            Place::File(path) => Root::of(path, self.fallback_folders().iter().map(PathBuf::as_path)),
            Place::Unsaved(path) => Root::Unsaved(path.clone()),
        }
    }

    fn attach(&mut self, place: &Place, buffer: Buffer, has_new_summary: bool) {
        self.clock += 1;
        if !self.projects.contains_key(&buffer.root) {
            let project = self.open_project(&buffer.root);
            self.projects.insert(buffer.root.clone(), project);
        }
        for (root, project) in &mut self.projects {
            if buffer.belongs_in(root, &project.contents, place) {
                project.last_used = self.clock;
                self.problems.extend(project.contents.set(place.path(), Some(buffer.entry.clone())));
                let is_affected = |other: &Buffer| has_new_summary || other.points_into(place.path());
                let affected = self.buffers.iter().filter(|(_, other)| other.root == *root && is_affected(other));
                let newly: Vec<Place> =
                    affected.map(|it| it.0).filter(|it| !self.stale.contains(it)).cloned().collect();
                self.stale.extend(newly);
            }
        }
        self.buffers.insert(place.clone(), buffer);
        self.stale.retain(|other| other != place);
        self.stale.push_front(place.clone());
    }

    fn detach(&mut self, place: &Place) -> Option<Buffer> {
        let buffer = self.buffers.remove(place)?;
        self.stale.retain(|other| other != place);
        for (root, project) in &mut self.projects {
            if !buffer.belongs_in(root, &project.contents, place) {
                continue;
            }
            match &project.index {
                // The buffer's facts stay until the file's arrive, so other files never see a gap.
                Some(index) => index.request(Request::Closed(place.path().to_owned())),
                None => {
                    self.problems.extend(project.contents.set(place.path(), None));
                    mark_stale(&mut self.stale, &self.buffers, root);
                }
            }
        }
        Some(buffer)
    }

    fn open_project(&mut self, root: &Root) -> OpenProject {
        let mut contents = Contents::new(root.folder());
        contents.project.set_complete(matches!(root, Root::Unsaved(_)));
        let index = match root {
            Root::Folder(folder) => {
                let started = Index::start(self.clock, folder.clone(), self.pool.clone(), self.listener.clone());
                started.map_err(|error| self.problems.push(Problem::not_indexed(folder, &error.into()))).ok()
            }
            Root::Stray(file) => {
                self.problems.push(Problem::notice(file, STRAY_NOTICE));
                None
            }
            Root::Unsaved(_) => None,
        };
        OpenProject { contents, is_loading: index.is_some(), pending_rescans: 0, index, last_used: self.clock }
    }

    /// Moves each buffer whose project is no longer the one it was opened in.
    fn move_buffers_home(&mut self) {
        let roots = self.buffers.iter().map(|(place, buffer)| (place, buffer, self.root_of(place)));
        let moved = roots.filter(|(_, buffer, root)| buffer.root != *root);
        for (place, root) in moved.map(|(place, _, root)| (place.clone(), root)).collect::<Vec<_>>() {
            if let Some(buffer) = self.detach(&place) {
                self.attach(&place, Buffer { root, ..buffer }, true);
            }
        }
        self.drop_idle_projects();
    }

    fn drop_idle_projects(&mut self) {
        let is_idle = |root: &Root| !self.buffers.values().any(|buffer| buffer.root == *root);
        self.projects.retain(|root, _| matches!(root, Root::Folder(_)) || !is_idle(root));
        let idle = self.projects.iter().filter(|(root, _)| is_idle(root));
        let mut idle: Vec<(u64, Root)> = idle.map(|(root, project)| (project.last_used, root.clone())).collect();
        idle.sort_unstable();
        for (_, root) in idle.iter().rev().skip(MAX_IDLE_PROJECTS) {
            self.projects.remove(root);
        }
    }
}

impl Buffer {
    /// Whether other files see what they saw of `earlier`, if at other offsets.
    fn only_moves(&self, earlier: Buffer) -> bool {
        let (Entry::Source(old), Entry::Source(new)) = (earlier.entry, &self.entry) else { return false };
        if old.tokens.texts != new.tokens.texts {
            return false;
        }
        let mut moved = Arc::unwrap_or_clone(old);
        move_spans(&mut moved, Edit::between(&earlier.text, &self.text));
        Summary::of_source(&moved).looks_like(&Summary::of_source(new))
    }

    /// Whether one of its findings shows a place in the file at `path`.
    fn points_into(&self, path: &Path) -> bool {
        let mut fixes = self.checked.iter().flat_map(|it| &it.findings).flat_map(|finding| &finding.fixes);
        fixes.any(|fix| fix.declaration.as_ref().is_some_and(|it| it.path == path))
    }

    /// A buffer overrides its file in its own project, and in any project around that one.
    fn belongs_in(&self, root: &Root, contents: &Contents, place: &Place) -> bool {
        (self.root == *root || contents.on_disk.contains(place.path())) && !Entry::is_manifest(place.path())
    }
}

fn mark_stale(stale: &mut VecDeque<Place>, buffers: &FxHashMap<Place, Buffer>, root: &Root) {
    for (place, _) in buffers.iter().filter(|(_, buffer)| buffer.root == *root) {
        if !stale.contains(place) {
            stale.push_back(place.clone());
        }
    }
}
