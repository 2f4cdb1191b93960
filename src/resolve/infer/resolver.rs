//! The state of a run of look-ups.

use std::cell::Cell;
use std::ffi::OsStr;
use std::path::PathBuf;
use std::rc::Rc;

use super::member_scopes::MemberScopes;
use super::memo::Memo;
use super::{ClassRef, Ty};
use crate::Language;
use crate::resolve::Semantics;
use crate::resolve::index::NameIndex;
use crate::resolve::{File, Project};
use crate::syntax::{ExprId, Name, ScopeId};

/// Inference gives up on a value that takes more steps than this to reach.
const MAX_INFERENCE_DEPTH: u32 = 200;

/// Answers questions about one language's files in a project, and remembers the answers.
pub struct Resolver<'p> {
    pub project: &'p Project,
    /// The family of languages whose files it reads.
    pub language: Language,
    pub semantics: &'static dyn Semantics,
    /// The names that the user says exist with no declaration.
    pub globals: &'p [Name],
    /// The file that is being checked.
    pub viewpoint: Option<&'p File>,
    depth: Cell<u32>,
    pub(super) values: Memo<(&'p File, ExprId), Ty<'p>>,
    pub(super) class_scopes: Memo<ClassRef<'p>, Rc<MemberScopes<'p>>>,
    pub(super) module_scopes: Memo<(&'p File, ScopeId), Rc<MemberScopes<'p>>>,
    pub blanket_scopes: Memo<(), Rc<MemberScopes<'p>>>,
    pub(super) builtins: Memo<Name, Ty<'p>>,
    pub(super) standard_scopes: Memo<&'p File, Rc<[(&'p File, ScopeId)]>>,
    pub import_roots: Memo<&'p File, Rc<[PathBuf]>>,
    /// Imports, by the folder of the file that has them.
    pub modules_by_folder: Memo<(&'p OsStr, Name), Option<Ty<'p>>>,
    pub module_declarations: Memo<&'p File, Option<(&'p File, ExprId)>>,
}

impl<'p> Resolver<'p> {
    pub fn new(project: &'p Project, language: Language) -> Resolver<'p> {
        Resolver {
            project,
            language: language.family(),
            semantics: language.semantics(),
            globals: &[],
            viewpoint: None,
            depth: Cell::new(0),
            values: Memo::default(),
            class_scopes: Memo::default(),
            module_scopes: Memo::default(),
            blanket_scopes: Memo::default(),
            builtins: Memo::default(),
            standard_scopes: Memo::default(),
            import_roots: Memo::default(),
            modules_by_folder: Memo::default(),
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
