//! The state of a run of look-ups.

use std::cell::{Cell, RefCell};
use std::ffi::OsStr;
use std::hash::Hash;
use std::path::PathBuf;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tables::MemberScopes;
use super::{ClassRef, Environment, Ty};
use crate::Language;
use crate::resolve::index::NameIndex;
use crate::resolve::{File, Project};
use crate::syntax::{ExprId, Name, ScopeId};

/// Inference gives up on a value that takes more steps than this to reach.
const MAX_INFERENCE_DEPTH: u32 = 200;

/// Answers questions about one language's files in a project, and remembers the answers.
pub struct Resolver<'p> {
    pub project: &'p Project,
    pub language: Language,
    /// The names that the user says exist with no declaration.
    pub globals: &'p [Name],
    /// The file that is being checked.
    pub viewpoint: Option<&'p File>,
    depth: Cell<u32>,
    pub(super) values: Memo<(&'p File, ExprId), Ty<'p>>,
    pub(super) class_tables: Memo<ClassRef<'p>, Rc<MemberScopes<'p>>>,
    pub(super) module_tables: Memo<(&'p File, ScopeId), Rc<MemberScopes<'p>>>,
    pub(super) blanket_tables: Memo<(), Rc<MemberScopes<'p>>>,
    pub(super) builtins: Memo<Name, Ty<'p>>,
    pub(super) environments: Memo<&'p File, Rc<[Environment]>>,
    pub import_roots: Memo<&'p File, Rc<[PathBuf]>>,
    /// By the folder of the file that imports them.
    pub python_modules: Memo<(&'p OsStr, Name), Option<Ty<'p>>>,
    pub module_declarations: Memo<&'p File, Option<(&'p File, ExprId)>>,
}

impl<'p> Resolver<'p> {
    pub fn new(project: &'p Project, language: Language) -> Resolver<'p> {
        Resolver {
            project,
            language,
            globals: &[],
            viewpoint: None,
            depth: Cell::new(0),
            values: Memo::default(),
            class_tables: Memo::default(),
            module_tables: Memo::default(),
            blanket_tables: Memo::default(),
            builtins: Memo::default(),
            environments: Memo::default(),
            import_roots: Memo::default(),
            python_modules: Memo::default(),
            module_declarations: Memo::default(),
        }
    }

    /// A resolver for checking one file.
    pub fn for_file(project: &'p Project, file: &'p File, globals: &'p [Name]) -> Resolver<'p> {
        Resolver { globals, viewpoint: Some(file), ..Resolver::new(project, file.language) }
    }

    pub fn name_index(&self) -> &'p NameIndex {
        self.project.name_index(self.language)
    }

    /// Runs one step of inference, unless too many are under way.
    pub fn deeper<T>(&self, step: impl FnOnce() -> T) -> Option<T> {
        let depth = self.depth.get();
        (depth < MAX_INFERENCE_DEPTH).then(|| {
            self.depth.set(depth + 1);
            let result = step();
            self.depth.set(depth);
            result
        })
    }

    /// The project's files that extend or implement a type of this name, or declare such a module.
    pub fn relatives(&self, name: Name) -> impl Iterator<Item = &'p File> + use<'p> {
        let project = self.project;
        self.name_index().relatives(name).iter().filter_map(move |path| project.own_file(path))
    }
}

/// Remembered answers. A question that comes back while it is being answered gets none, which ends every cycle.
pub struct Memo<K, V>(RefCell<FxHashMap<K, Option<V>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(RefCell::default())
    }
}

impl<K: Copy + Eq + Hash, V: Clone> Memo<K, V> {
    pub fn get(&self, key: K, answer: impl FnOnce() -> V) -> Option<V> {
        if let Some(known) = self.0.borrow().get(&key) {
            return known.clone();
        }
        self.0.borrow_mut().insert(key, None);
        let value = answer();
        self.0.borrow_mut().insert(key, Some(value.clone()));
        Some(value)
    }

    pub fn peek(&self, key: K) -> Option<V> {
        self.0.borrow().get(&key).cloned().flatten()
    }

    pub fn is_pending(&self, key: K) -> bool {
        matches!(self.0.borrow().get(&key), Some(None))
    }
}
