//! The index of one project.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use elsa::sync::FrozenMap;
use rustc_hash::FxHashMap;

use super::path_map::{PathMap, key};
use super::{Contribution, Disk, File, Library, Manifest, NameIndex, Origin, ProjectCounts, Summary};
use crate::Language;
use crate::syntax::{FileFacts, Name, WordHash};

/// Every file of one project, by absolute path.
pub struct Project {
    root: PathBuf,
    files: PathMap<File>,
    /// The names in each folder, with those of files that have no facts.
    folders: PathMap<BTreeSet<String>>,
    /// For each name up to its first dot, how many files and folders of that name each folder holds.
    stems: FxHashMap<String, BTreeMap<PathBuf, u32>>,
    manifests: BTreeMap<PathBuf, Manifest>,
    counts: ProjectCounts,
    /// The files that hold only prose.
    documents: PathMap<Summary>,
    /// How many names of files and folders hold each word.
    path_parts: FxHashMap<WordHash, u32>,
    is_complete: bool,
    disk: Option<Arc<dyn Disk>>,
    read: ReadFromDisk,
}

#[derive(Default)]
#[expect(clippy::box_collection, reason = "a frozen map lends out only what is boxed")]
struct ReadFromDisk {
    files: FrozenMap<OsString, Box<Option<File>>>,
    folders: FrozenMap<OsString, Box<BTreeSet<String>>>,
    above_root: FrozenMap<OsString, Box<bool>>,
    manifests: FrozenMap<OsString, Box<Option<Manifest>>>,
}

impl Project {
    /// An empty, incomplete project.
    pub fn new(root: PathBuf) -> Project {
        Project::resume(root, ProjectCounts::default())
    }

    /// A project whose files are counted already, and are to be [restored](Project::restore).
    pub fn resume(root: PathBuf, counts: ProjectCounts) -> Project {
        Project {
            root,
            files: PathMap::default(),
            folders: PathMap::default(),
            stems: FxHashMap::default(),
            manifests: BTreeMap::new(),
            counts,
            documents: PathMap::default(),
            path_parts: FxHashMap::default(),
            is_complete: false,
            disk: None,
            read: ReadFromDisk::default(),
        }
    }

    /// Lets resolution read dependencies, and forgets what it read before.
    pub fn set_disk(&mut self, disk: Arc<dyn Disk>) {
        self.disk = Some(disk);
        self.read = ReadFromDisk::default();
    }

    /// Adds or replaces a file that is open.
    pub fn insert(&mut self, path: PathBuf, facts: Arc<FileFacts>) {
        let file = File::new(path.clone(), Origin::Project, facts);
        self.recount(&path, &file.contribution());
        self.list(&path);
        self.files.insert(&path, file);
    }

    /// Adds or replaces a file that is closed, or that holds only prose.
    pub fn insert_summary(&mut self, path: PathBuf, summary: Summary) {
        self.recount(&path, &summary.contribution().unwrap_or_default());
        self.restore(path, summary);
    }

    /// Adds a file that the counts already hold.
    pub fn restore(&mut self, path: PathBuf, summary: Summary) {
        self.list(&path);
        match summary.language {
            Some(language) => drop(self.files.insert(&path, File::closed(path.clone(), language, summary))),
            None => drop(self.documents.insert(&path, summary)),
        }
    }

    /// Says whether a file with a summary shows its body, as it must while it is checked.
    pub fn set_open(&mut self, path: &Path, is_open: bool) {
        self.files.get_mut(path).into_iter().for_each(|file| file.repack(is_open));
    }

    /// Frees what was unpacked from summaries if it exceeds `max_bytes`, and then closes all their files.
    pub fn trim(&mut self, max_bytes: usize) {
        if self.files.values().map(File::unpacked_bytes).sum::<usize>() > max_bytes {
            self.files.values_mut().for_each(|file| file.repack(false));
        }
    }

    /// Brings every summary into memory, and drops its body.
    pub fn drop_bodies(&mut self) {
        for summary in self.files.values_mut().flat_map(|file| &mut file.summary).chain(self.documents.values_mut()) {
            summary.without_body().into_iter().for_each(|kept| *summary = kept);
        }
    }

    /// Runs `work` while an own file has other facts. The counts of names and words stay as they are.
    pub fn with_facts(&mut self, path: &Path, facts: Arc<FileFacts>, work: impl FnOnce(&Project, &File)) {
        let Some(own) = self.files.get_mut(path) else { return };
        let original = std::mem::replace(own, File::new(path.to_owned(), Origin::Project, facts));
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            self.files.get(path).map_or((), |file| work(self, file))
        }));
        self.files.insert(path, original);
        outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    }

    /// The same for several files, which need not be the project's own yet.
    pub fn with_files<T>(&mut self, files: &[(&Path, Arc<FileFacts>)], work: impl FnOnce(&Project) -> T) -> T {
        let swap = |(path, facts): &(&Path, Arc<FileFacts>)| {
            self.files.insert(path, File::new(path.to_path_buf(), Origin::Project, facts.clone()))
        };
        let originals: Vec<Option<File>> = files.iter().map(swap).collect();
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(self)));
        for ((path, _), original) in files.iter().zip(originals).rev() {
            match original {
                Some(original) => self.files.insert(path, original),
                None => self.files.remove(path),
            };
        }
        outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }

    /// Records a file that exists but has no facts: another language, data, or past a limit.
    pub fn insert_opaque(&mut self, path: PathBuf) {
        self.recount(&path, &Contribution::default());
        self.list(&path);
    }

    /// Adds or replaces the manifest file at `path`.
    pub fn insert_manifest(&mut self, path: PathBuf, manifest: Manifest) {
        self.list(&path);
        self.manifests.insert(path, manifest);
    }

    /// Takes out a file of any sort.
    pub fn remove(&mut self, path: &Path) {
        self.recount(path, &Contribution::default());
        self.manifests.remove(path);
        self.read.folders = FrozenMap::new();
        // The name may be a folder's by now, and then goes with the last file in it.
        if self.folders.contains_key(path) {
            return;
        }
        for (folder, name) in steps(path) {
            let Some(names) = self.folders.get_mut(folder) else { return };
            if names.remove(name) {
                count_parts(&mut self.path_parts, name, -1);
                forget_stem(&mut self.stems, folder, name);
            }
            if !names.is_empty() {
                return;
            }
            self.folders.remove(folder);
        }
    }

    /// Says whether every file has been inserted. Until then, no finding rests on other files.
    pub fn set_complete(&mut self, complete: bool) {
        self.is_complete = complete;
    }

    /// Takes out the facts or the summary at `path`, and counts `new` in their place.
    fn recount(&mut self, path: &Path, new: &Contribution) {
        let old = match self.files.remove(path) {
            Some(file) => file.contribution(),
            None => self.documents.remove(path).and_then(|it| it.contribution()).unwrap_or_default(),
        };
        self.counts.replace(path, &old, new);
    }

    fn list(&mut self, path: &Path) {
        for (folder, name) in steps(path) {
            if !self.folders.or_default(folder).insert(name.to_owned()) {
                return;
            }
            count_parts(&mut self.path_parts, name, 1);
            *self.stems.entry(stem(name).to_owned()).or_default().entry(folder.to_owned()).or_default() += 1;
        }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    pub fn counts(&self) -> &ProjectCounts {
        &self.counts
    }

    pub fn name_index(&self, language: Language) -> &NameIndex {
        &self.counts.name_indexes[language.family() as usize]
    }

    /// How many files use a word, given in lower case, in their prose.
    pub fn files_with_word(&self, word: &str) -> u32 {
        self.counts.prose_words.get(&WordHash::of(word)).map_or(0, |&files| files as u32)
    }

    /// How often the project's code, in any language, has this identifier.
    pub fn occurrences(&self, name: &str) -> u32 {
        let count = |name: Name| {
            self.counts.name_indexes.iter().map(|name_index| name_index.counts(name).occurrences as u32).sum()
        };
        Name::from_existing(name).map_or(0, count)
    }

    /// How many of the project's identifiers hold a word, given in lower case.
    pub fn names_with_part(&self, word: &str) -> u32 {
        self.counts.name_indexes.iter().map(|name_index| name_index.names_with_part(word) as u32).sum()
    }

    /// How many names of files and folders hold a word, given in lower case.
    pub fn paths_with_part(&self, word: &str) -> u32 {
        self.path_parts.get(&WordHash::of(word)).copied().unwrap_or(0)
    }

    /// The project's folders that hold a file or folder called `stem`, with any ending.
    pub fn folders_with<'p>(&'p self, stem: &str) -> impl Iterator<Item = &'p Path> + use<'p> {
        let folders = self.stems.get(stem).into_iter().flat_map(BTreeMap::keys);
        folders.map(PathBuf::as_path).filter(|folder| folder.starts_with(&self.root))
    }

    /// Whether any file changes the search path of modules.
    pub fn edits_search_path(&self) -> bool {
        self.is_complete && self.counts.search_path_editors > 0
    }

    pub fn disk(&self) -> Option<&dyn Disk> {
        self.disk.as_deref().filter(|_| self.is_complete)
    }

    /// Whether a file or folder is part of the index.
    pub fn is_indexed(&self, path: &Path) -> bool {
        self.files.contains_key(path) || self.folders.contains_key(path)
    }

    /// One of the project's own files.
    pub fn own_file(&self, path: &Path) -> Option<&File> {
        self.files.get(path)
    }

    /// All of them, in no order.
    pub fn own_files(&self) -> impl Iterator<Item = &File> {
        self.files.values()
    }

    /// The file at `path`, wherever it is from.
    pub fn file(&self, language: Language, path: &Path) -> Option<&File> {
        if path.is_relative() {
            return Library::of(language).file(path.to_str()?);
        }
        if let Some(file) = self.files.get(path) {
            return self.is_complete.then_some(file);
        }
        let disk = self.disk().filter(|_| self.exists(language, path))?;
        let read = || disk.facts(path).map(|facts| File::new(path.to_owned(), Origin::Dependency, Arc::new(facts)));
        kept(&self.read.files, path, read).as_ref()
    }

    /// The names in a folder; some may come twice.
    pub fn entries<'p>(&'p self, language: Language, folder: &Path) -> impl Iterator<Item = &'p str> + use<'p> {
        self.listings(language, folder).into_iter().flatten().flatten().map(String::as_str)
    }

    /// Those of them that start with `prefix`.
    pub fn entries_from(&self, language: Language, folder: &Path, prefix: &str) -> impl Iterator<Item = &str> {
        self.listings(language, folder).into_iter().flatten().flat_map(move |names| {
            let later = names.range::<str, _>((Bound::Included(prefix), Bound::Unbounded));
            later.map(String::as_str).take_while(move |name| name.starts_with(prefix))
        })
    }

    pub fn exists(&self, language: Language, path: &Path) -> bool {
        let Some((folder, name)) = steps(path).next() else { return false };
        let is_indexed = self.folders.get(folder).is_some_and(|names| names.contains(name));
        // Files come and go in the folders above a project. To list those would make every answer depend on them.
        let may_be_above = folder.as_os_str().len() < self.root.as_os_str().len() && folder.is_absolute();
        if !is_indexed && may_be_above && self.root.starts_with(folder) {
            return self.disk().is_some_and(|disk| *kept(&self.read.above_root, path, || disk.exists(path)));
        }
        is_indexed || self.unindexed_listing(language, folder).is_some_and(|names| names.contains(name))
    }

    pub fn is_folder(&self, language: Language, path: &Path) -> bool {
        self.folders.contains_key(path) || self.exists(language, path) && self.entries(language, path).next().is_some()
    }

    fn listings(&self, language: Language, folder: &Path) -> [Option<&BTreeSet<String>>; 2] {
        [self.folders.get(folder), self.unindexed_listing(language, folder)]
    }

    fn unindexed_listing(&self, language: Language, folder: &Path) -> Option<&BTreeSet<String>> {
        if folder.is_relative() {
            return Library::of(language).entries(folder);
        }
        let list = |disk: &dyn Disk| kept(&self.read.folders, folder, || disk.entries(folder).into_iter().collect());
        self.disk().map(list)
    }

    /// The project's own manifests for a language, with their folders.
    pub fn manifests(&self, language: Language) -> impl Iterator<Item = (&Path, &Manifest)> {
        let matching = self.manifests.iter().filter(move |(_, manifest)| manifest.language == language.family());
        matching.filter_map(|(path, manifest)| Some((path.parent()?, manifest)))
    }

    /// The manifest of the package whose folder is `folder`.
    pub fn manifest_in(&self, language: Language, folder: &Path) -> Option<&Manifest> {
        let path = folder.join(language.semantics().manifest_name());
        self.manifests.get(&path).or_else(|| {
            let disk = self.disk().filter(|_| path.is_absolute() && self.exists(language, &path))?;
            kept(&self.read.manifests, &path, || disk.manifest(&path)).as_ref()
        })
    }
}

fn count_parts(counts: &mut FxHashMap<WordHash, u32>, name: &str, step: i32) {
    for part in crate::correct::parts(name).map(WordHash::of_lowercase) {
        match counts.get(&part).unwrap_or(&0).saturating_add_signed(step) {
            0 => counts.remove(&part),
            count => counts.insert(part, count),
        };
    }
}

fn stem(name: &str) -> &str {
    name.split_once('.').map_or(name, |(stem, _)| stem)
}

fn forget_stem(stems: &mut FxHashMap<String, BTreeMap<PathBuf, u32>>, folder: &Path, name: &str) {
    let Some(folders) = stems.get_mut(stem(name)) else { return };
    match folders.get_mut(folder) {
        Some(count) if *count > 1 => *count -= 1,
        _ => _ = folders.remove(folder),
    }
    if folders.is_empty() {
        stems.remove(stem(name));
    }
}

/// Each folder above `path`, innermost first, with the name of the step down from it.
fn steps(path: &Path) -> impl Iterator<Item = (&Path, &str)> {
    path.ancestors().map_while(|step| Some((step.parent()?, step.file_name()?.to_str()?)))
}

/// Reads outside the map's lock, so that other threads go on meanwhile.
fn kept<'m, T>(map: &'m FrozenMap<OsString, Box<T>>, path: &Path, read: impl FnOnce() -> T) -> &'m T {
    let key = key(path);
    map.get(&*key).unwrap_or_else(|| map.insert(key.into_owned(), Box::new(read())))
}
