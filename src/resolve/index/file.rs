//! One file's facts, with its place.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use crate::syntax::{BindingId, BindingKind, ClassId, Expr, FileFacts, ImplId, Name, Namespace, ScopeId};

/// Whose file it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Project,
    /// On disk but outside the index: installed, generated or ignored.
    Dependency,
    Library,
}

/// A file that names can resolve into. A standard library's path is relative, and any other absolute.
pub struct File {
    pub path: PathBuf,
    pub origin: Origin,
    facts: Arc<FileFacts>,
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
        File { path, origin, facts, relations: OnceLock::new() }
    }

    /// Whether it is part of a standard library.
    pub fn is_standard(&self) -> bool {
        self.origin == Origin::Library
    }

    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// The key under which `impl<T> Trait for T` is filed.
    pub fn any_type() -> Name {
        Name::default()
    }

    pub fn relations(&self) -> &FxHashMap<Name, Relations> {
        self.relations.get_or_init(|| {
            let mut relations = FxHashMap::<Name, Relations>::default();
            for (block, id) in self.impls.iter().zip(0..) {
                let Some(head) = self.head(block.self_type) else { continue };
                let generics = self[block.scope].parent.map_or(&[][..], |scope| self.bindings_in(scope));
                let is_parameter = |&id: &BindingId| {
                    self[id].name == head && matches!(self[self[id].value], Expr::TypeParameter { .. })
                };
                let key = if generics.iter().any(is_parameter) { File::any_type() } else { head };
                relations.entry(key).or_default().impls.push(ImplId(id));
            }
            for (class, id) in self.classes.iter().zip(0..) {
                for head in class.bases.iter().filter_map(|&base| self.head(base)) {
                    // `from base import Thing as Other`
                    let imports = self.named(ScopeId::FILE, head, Namespace::VALUE).map(|id| &self[id]);
                    let imported =
                        imports.filter(|it| it.kind == BindingKind::Import).find_map(|it| self.head(it.value));
                    for name in imported.filter(|&it| it != head).into_iter().chain([head]) {
                        relations.entry(name).or_default().subclasses.push(ClassId(id));
                    }
                }
            }
            relations
        })
    }
}

impl std::ops::Deref for File {
    type Target = FileFacts;

    fn deref(&self) -> &FileFacts {
        &self.facts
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
