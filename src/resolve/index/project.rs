//! The index of one project.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use elsa::sync::FrozenMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Disk, File, Library, Manifest, NameIndex, Origin};
use crate::Language;
use crate::syntax::{FileFacts, Name};

/// Every file of one project, by absolute path.
pub struct Project {
    root: PathBuf,
    files: FxHashMap<PathBuf, File>,
    /// The names in each folder, with those of files that have no facts.
    folders: FxHashMap<PathBuf, BTreeSet<String>>,
    /// For each name up to its first dot, how many files and folders of that name each folder holds.
    stems: FxHashMap<String, BTreeMap<PathBuf, u32>>,
    /// How many files change the search path of modules.
    search_path_editors: usize,
    manifests: BTreeMap<PathBuf, Manifest>,
    name_indexes: [NameIndex; Language::COUNT],
    /// The words of each file that holds only prose.
    documents: FxHashMap<PathBuf, Arc<FxHashSet<Name>>>,
    /// How many files use each word in prose.
    prose_words: FxHashMap<Name, u32>,
    /// How many names of files and folders hold each word.
    path_parts: FxHashMap<String, u32>,
    is_complete: bool,
    disk: Option<Arc<dyn Disk>>,
    read: ReadFromDisk,
}

#[derive(Default)]
#[expect(clippy::box_collection, reason = "a frozen map lends out only what is boxed")]
struct ReadFromDisk {
    files: FrozenMap<PathBuf, Box<Option<File>>>,
    folders: FrozenMap<PathBuf, Box<BTreeSet<String>>>,
    manifests: FrozenMap<PathBuf, Box<Option<Manifest>>>,
}

impl Project {
    /// An empty, incomplete project.
    pub fn new(root: PathBuf) -> Project {
        Project {
            root,
            files: FxHashMap::default(),
            folders: FxHashMap::default(),
            stems: FxHashMap::default(),
            search_path_editors: 0,
            manifests: BTreeMap::new(),
            name_indexes: Default::default(),
            documents: FxHashMap::default(),
            prose_words: FxHashMap::default(),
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

    /// Adds or replaces a file.
    pub fn insert(&mut self, path: PathBuf, facts: Arc<FileFacts>) {
        let file = File::new(path.clone(), Origin::Project, facts);
        let old = if self.own_file(&path).is_some_and(|old| old.language == file.language) {
            self.files.remove(&path)
        } else {
            self.insert_opaque(path.clone());
            None
        };
        self.name_indexes[file.language.family() as usize].replace(old.as_ref(), Some(&file));
        self.search_path_editors += usize::from(file.loading.edits_search_path);
        self.search_path_editors -= usize::from(old.as_ref().is_some_and(|old| old.loading.edits_search_path));
        if old.as_ref().is_none_or(|old| old.words.in_prose != file.words.in_prose) {
            old.inspect(|old| self.count_words(&old.words.in_prose, -1));
            self.count_words(&file.words.in_prose, 1);
        }
        self.files.insert(path, file);
    }

    /// Runs `work` while an own file has other facts. The counts of names and words stay as they are.
    pub fn with_facts(&mut self, path: &Path, facts: Arc<FileFacts>, work: impl FnOnce(&Project, &File)) {
        let Some(own) = self.files.get_mut(path) else { return };
        let original = std::mem::replace(own, File::new(path.to_owned(), Origin::Project, facts));
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(self, &self.files[path])));
        self.files.insert(path.to_owned(), original);
        outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    }

    /// Adds or replaces a file that holds only prose, by the words that `distinct_words` finds in it.
    pub fn insert_document(&mut self, path: PathBuf, words: Arc<FxHashSet<Name>>) {
        self.insert_opaque(path.clone());
        self.count_words(&words, 1);
        self.documents.insert(path, words);
    }

    /// Records a file that exists but has no facts: another language, data, or past a limit.
    pub fn insert_opaque(&mut self, path: PathBuf) {
        self.forget_facts(&path);
        self.list(&path);
    }

    /// Adds or replaces the manifest file at `path`.
    pub fn insert_manifest(&mut self, path: PathBuf, manifest: Manifest) {
        self.list(&path);
        self.manifests.insert(path, manifest);
    }

    /// Takes out a file of any sort.
    pub fn remove(&mut self, path: &Path) {
        self.forget_facts(path);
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

    fn forget_facts(&mut self, path: &Path) {
        if let Some(old) = self.files.remove(path) {
            self.name_indexes[old.language.family() as usize].replace(Some(&old), None);
            self.search_path_editors -= usize::from(old.loading.edits_search_path);
            self.count_words(&old.words.in_prose, -1);
        }
        if let Some(old) = self.documents.remove(path) {
            self.count_words(&old, -1);
        }
    }

    fn count_words(&mut self, words: &FxHashSet<Name>, step: i32) {
        for &word in words {
            let count = self.prose_words.entry(word).or_default();
            *count = count.saturating_add_signed(step);
            if *count == 0 {
                self.prose_words.remove(&word);
            }
        }
    }

    fn list(&mut self, path: &Path) {
        for (folder, name) in steps(path) {
            if !self.folders.entry(folder.to_owned()).or_default().insert(name.to_owned()) {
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

    pub fn name_index(&self, language: Language) -> &NameIndex {
        &self.name_indexes[language.family() as usize]
    }

    /// How many files use a word, given in lower case, in their prose.
    pub fn files_with_word(&self, word: &str) -> u32 {
        Name::from_existing(word).and_then(|word| self.prose_words.get(&word).copied()).unwrap_or(0)
    }

    /// How often the project's code, in any language, has this identifier.
    pub fn occurrences(&self, name: &str) -> u32 {
        let count =
            |name: Name| self.name_indexes.iter().map(|name_index| name_index.counts(name).occurrences as u32).sum();
        Name::from_existing(name).map_or(0, count)
    }

    /// How many of the project's identifiers hold a word, given in lower case.
    pub fn names_with_part(&self, word: &str) -> u32 {
        self.name_indexes.iter().map(|name_index| name_index.names_with_part(word) as u32).sum()
    }

    /// How many names of files and folders hold a word, given in lower case.
    pub fn paths_with_part(&self, word: &str) -> u32 {
        self.path_parts.get(word).copied().unwrap_or(0)
    }

    /// The project's folders that hold a file or folder called `stem`, with any ending.
    pub fn folders_with<'p>(&'p self, stem: &str) -> impl Iterator<Item = &'p Path> + use<'p> {
        let folders = self.stems.get(stem).into_iter().flat_map(BTreeMap::keys);
        folders.map(PathBuf::as_path).filter(|folder| folder.starts_with(&self.root))
    }

    /// Whether any file changes the search path of modules.
    pub fn edits_search_path(&self) -> bool {
        self.is_complete && self.search_path_editors > 0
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

    pub fn exists(&self, language: Language, path: &Path) -> bool {
        let Some((folder, name)) = steps(path).next() else { return false };
        let is_indexed = self.folders.get(folder).is_some_and(|names| names.contains(name));
        is_indexed || self.listings(language, folder).into_iter().flatten().any(|names| names.contains(name))
    }

    pub fn is_folder(&self, language: Language, path: &Path) -> bool {
        self.folders.contains_key(path) || self.exists(language, path) && self.entries(language, path).next().is_some()
    }

    fn listings(&self, language: Language, folder: &Path) -> [Option<&BTreeSet<String>>; 2] {
        if folder.is_relative() {
            return [Library::of(language).entries(folder), None];
        }
        let list = |disk: &dyn Disk| kept(&self.read.folders, folder, || disk.entries(folder).into_iter().collect());
        [self.folders.get(folder), self.disk().map(list)]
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

fn count_parts(counts: &mut FxHashMap<String, u32>, name: &str, step: i32) {
    for part in crate::correct::parts(name).map(str::to_lowercase) {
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
fn kept<'m, T>(map: &'m FrozenMap<PathBuf, Box<T>>, path: &Path, read: impl FnOnce() -> T) -> &'m T {
    map.get(path).unwrap_or_else(|| map.insert(path.to_owned(), Box::new(read())))
}
