//! One file's facts, with its place.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::{Contribution, FileCounts, Summary};
use crate::Language;
use crate::correct::parts;
use crate::syntax::{
    BindingId, BindingKind, ClassId, Expr, FileFacts, ImplId, Name, Namespace, Scope, ScopeId, ScopeKind,
};

/// Words in the path of a file that a test runner loads.
const TEST_WORDS: &[&str] = &["test", "tests", "testing", "unittest", "unittests", "spec", "specs", "mocks", "cypress"];

/// Whose file it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Project,
    /// On disk but outside the index: installed, generated or ignored.
    Dependency,
    Library,
}

/// A file that names can resolve into. A standard library's path is relative, and any other absolute.
///
/// One that is made from a summary unpacks its facts when they are first looked at. Unless it is open, they have no
/// tokens, references, passages, repairs or prose words.
pub struct File {
    pub path: PathBuf,
    pub origin: Origin,
    pub language: Language,
    pub(super) summary: Option<Summary>,
    is_open: bool,
    facts: OnceLock<Arc<FileFacts>>,
    token_texts: OnceLock<Vec<Name>>,
    relations: OnceLock<FxHashMap<Name, Relations>>,
}

/// What a file adds to types that it mentions by one name.
#[derive(Default)]
pub struct Relations {
    pub impls: Vec<ImplId>,
    pub subclasses: Vec<ClassId>,
}

impl File {
    pub fn new(path: PathBuf, origin: Origin, facts: Arc<FileFacts>) -> File {
        let (language, (token_texts, relations)) = (facts.language, Default::default());
        File { path, origin, language, summary: None, is_open: true, facts: facts.into(), token_texts, relations }
    }

    pub(super) fn closed(path: PathBuf, language: Language, summary: Summary) -> File {
        let (origin, (facts, token_texts, relations)) = (Origin::Project, Default::default());
        File { path, origin, language, summary: Some(summary), is_open: false, facts, token_texts, relations }
    }

    /// Whether it is part of a standard library.
    pub fn is_standard(&self) -> bool {
        self.origin == Origin::Library
    }

    /// Whether its path below `root` is that of a test.
    pub fn is_test(&self, root: &Path) -> bool {
        let path = self.path.strip_prefix(root).unwrap_or(&self.path).to_string_lossy();
        parts(&path).any(|word| TEST_WORDS.iter().any(|it| word.eq_ignore_ascii_case(it)))
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// The key under which `impl<T> Trait for T` is filed.
    pub fn any_type() -> Name {
        Name::default()
    }

    pub fn relations(&self) -> &FxHashMap<Name, Relations> {
        self.relations.get_or_init(|| Relations::of(self))
    }

    /// The texts of its tokens, which other files see only here.
    pub fn token_texts(&self) -> &[Name] {
        match &self.summary {
            Some(summary) if !self.is_open => {
                self.token_texts.get_or_init(|| summary.token_texts().unwrap_or_default())
            }
            _ => &self.tokens.texts,
        }
    }

    pub(super) fn contribution(&self) -> Contribution {
        match &self.summary {
            Some(summary) => summary.contribution().unwrap_or_default(),
            None => Contribution { code: Some(FileCounts::of(self)), prose_words: self.words.in_prose.clone() },
        }
    }

    /// About how much memory [`File::repack`] would free.
    pub(super) fn unpacked_bytes(&self) -> usize {
        /// How many times larger declarations are than the whole of their summary, by measurement.
        const EXPANSION: usize = 4;
        let facts = self.summary.as_ref().zip(self.facts.get()).map_or(0, |(it, _)| it.storage.size() * EXPANSION);
        facts + self.token_texts.get().map_or(0, |texts| size_of_val(&**texts))
    }

    /// Forgets what was unpacked, and says whether the body is to come with the facts from now on.
    pub(super) fn repack(&mut self, is_open: bool) {
        if self.summary.is_some() {
            (self.facts, self.token_texts, self.relations) = Default::default();
            self.is_open = is_open;
        }
    }

    #[cold]
    fn unpack(&self) -> Arc<FileFacts> {
        let unpack = if self.is_open { Summary::facts } else { Summary::declarations };
        Arc::new(self.summary.as_ref().and_then(unpack).unwrap_or_else(|| {
            let mut nothing = FileFacts::new(self.language);
            nothing.scopes = vec![Scope::new(ScopeKind::Module, None); 2];
            nothing.index();
            nothing
        }))
    }
}

impl Relations {
    pub(super) fn of(file: &FileFacts) -> FxHashMap<Name, Relations> {
        let mut relations = FxHashMap::<Name, Relations>::default();
        for (block, id) in file.impls.iter().zip(0..) {
            let Some(head) = file.head(block.self_type) else { continue };
            let generics = file[block.scope].parent.map_or(&[][..], |scope| file.bindings_in(scope));
            let is_parameter =
                |&id: &BindingId| file[id].name == head && matches!(file[file[id].value], Expr::TypeParameter { .. });
            let key = if generics.iter().any(is_parameter) { File::any_type() } else { head };
            relations.entry(key).or_default().impls.push(ImplId(id));
        }
        for (class, id) in file.classes.iter().zip(0..) {
            for head in class.bases.iter().filter_map(|&base| file.head(base)) {
                // `from base import Thing as Other`
                let imports = file.named(ScopeId::FILE, head, Namespace::VALUE).map(|id| &file[id]);
                let imported = imports.filter(|it| it.kind == BindingKind::Import).find_map(|it| file.head(it.value));
                for name in imported.filter(|&it| it != head).into_iter().chain([head]) {
                    relations.entry(name).or_default().subclasses.push(ClassId(id));
                }
            }
        }
        relations
    }
}

impl std::ops::Deref for File {
    type Target = FileFacts;

    #[inline]
    fn deref(&self) -> &FileFacts {
        self.facts.get_or_init(|| self.unpack())
    }
}

impl PartialEq for File {
    fn eq(&self, other: &File) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for File {}

impl std::hash::Hash for File {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        std::ptr::hash(self, state);
    }
}

impl std::fmt::Debug for File {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.path.fmt(f)
    }
}
