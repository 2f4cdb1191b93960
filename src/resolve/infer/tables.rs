//! The scopes in which the members of a class or module live, in the order they are searched.

use std::ffi::OsStr;
use std::rc::Rc;

use super::generics::is_generic_marker;
use super::ty::Substitution;
use super::{ClassRef, Resolver, Ty};
use crate::Language;
use crate::resolve::index::Origin;
use crate::resolve::{File, Library};
use crate::syntax::{ClassKind, ImplId, Name, ScopeId};

/// Subclasses are followed no further than this many classes.
const MAX_SUBCLASSES: usize = 400;
/// If more files than this have an `impl` for a type of one name, such as `Error`, most are about other crates' types.
const MAX_IMPLEMENTERS: usize = 8;

/// A scope that supplies members.
#[derive(Clone)]
pub struct MemberScope<'p> {
    pub file: &'p File,
    pub scope: ScopeId,
    /// The type, with its parameters, that the receiver is matched against.
    pub(super) pattern: Ty<'p>,
    /// The scope's own type parameters, in terms of those of `pattern`.
    pub(super) inherited: Substitution<'p>,
}

#[derive(Default)]
pub struct MemberScopes<'p> {
    pub list: Vec<MemberScope<'p>>,
    /// Whether there may be more.
    pub open: bool,
}

impl<'p> MemberScopes<'p> {
    fn unknown() -> Rc<MemberScopes<'p>> {
        Rc::new(MemberScopes { list: Vec::new(), open: true })
    }

    /// Whether the table is new.
    fn add(&mut self, table: MemberScope<'p>) -> bool {
        let is_new = !self.list.iter().any(|other| other.file == table.file && other.scope == table.scope);
        if is_new {
            self.open |= table.file[table.scope].open || table.file.has_syntax_errors;
            self.list.push(table);
        }
        is_new
    }
}

impl<'p> Resolver<'p> {
    pub(super) fn bases(&self, class: ClassRef<'p>) -> Vec<Ty<'p>> {
        let ClassRef(file, _) = class;
        let real = class.class().bases.iter().filter(|&&base| !is_generic_marker(file.head(base)));
        real.map(|&base| self.value(file, base)).collect()
    }

    pub(super) fn tables_of_class(&self, class: ClassRef<'p>) -> Rc<MemberScopes<'p>> {
        let build = || {
            let mut tables = MemberScopes::default();
            let own = Ty::Instance(class, self.type_parameters(class));
            self.inherit(&mut tables, &own, &own);
            if self.language == Language::Rust {
                self.add_impls(&mut tables, class);
            }
            Rc::new(tables)
        };
        self.class_tables.get(class, build).unwrap_or_else(MemberScopes::unknown)
    }

    /// Adds the class of `ty` and its bases, for a receiver that matches `pattern`.
    fn inherit(&self, tables: &mut MemberScopes<'p>, ty: &Ty<'p>, pattern: &Ty<'p>) {
        for arm in ty.arms() {
            let Some(class) = arm.class() else {
                if let (Ty::Module(file, _), Language::JavaScript) = (arm, self.language) {
                    self.deeper(|| self.inherit(tables, &self.exported_value(file), pattern));
                }
                tables.open |= !matches!(arm, Ty::Module(..) | Ty::Callable(_));
                continue;
            };
            let parameters = self.type_parameters(class);
            let named = parameters.iter().enumerate().filter_map(|(at, parameter)| match parameter {
                Ty::Parameter(name, ..) => Some((*name, arm.argument(at))),
                _ => None,
            });
            let inherited: Substitution = named.collect();
            let table = MemberScope { file: class.0, scope: class.class().scope, pattern: pattern.clone(), inherited };
            if tables.add(table.clone()) {
                for base in self.bases(class) {
                    let followed =
                        self.deeper(|| self.inherit(tables, &self.substitute(&base, &table.inherited), pattern));
                    tables.open |= followed.is_none();
                }
            }
        }
    }

    /// The files that may have an `impl` for a type. Outside its own crate they can only add the items of a trait, which
    /// are never reported. So where there are many, only that crate and the checked one are read.
    fn implementers(&self, home: Option<&'p File>, name: Name) -> Vec<&'p File> {
        let paths = self.name_index().relatives(name);
        if paths.len() <= MAX_IMPLEMENTERS || self.viewpoint.is_none() {
            return self.relatives(name).collect();
        }
        let own = home.into_iter().chain(self.viewpoint).filter(|file| file.origin == Origin::Project);
        let mut folders: Vec<&OsStr> = own.map(|file| self.crate_folder(file).as_os_str()).collect();
        folders.dedup();
        let below = |folder: &'p OsStr| {
            let later = paths[paths.partition_point(|path| path.as_os_str() < folder)..].iter();
            later.take_while(|path| path.as_os_str().as_encoded_bytes().starts_with(folder.as_encoded_bytes()))
        };
        folders.into_iter().flat_map(below).filter_map(|path| self.project.own_file(path)).collect()
    }

    fn impls_named(&self, home: Option<&'p File>, name: Name) -> Vec<(&'p File, ImplId)> {
        let elsewhere = self.implementers(home, name).into_iter().filter(|&file| Some(file) != home);
        let in_file = |file: &'p File| {
            file.relations().get(&name).into_iter().flat_map(|it| &it.impls).map(move |&id| (file, id))
        };
        home.into_iter().chain(elsewhere).flat_map(in_file).collect()
    }

    fn add_impls(&self, tables: &mut MemberScopes<'p>, class: ClassRef<'p>) {
        // Of a dependency, only the file that declares the type is read.
        tables.open |= class.0.origin == Origin::Dependency || class.class().kind == ClassKind::Trait;
        let (home, name) = (class.0, class.class().name);
        let mut impls = self.impls_named(Some(home), name);
        if home.origin != Origin::Library {
            home.aliases_of(name).for_each(|alias| impls.extend(self.impls_named(Some(home), alias)));
        }
        impls.retain(|&(file, id)| {
            self.value(file, file[id].self_type).arms().iter().any(|it| it.class() == Some(class))
        });
        impls.sort_by_key(|&(file, id)| file[id].implements.is_some());
        self.add_impl_tables(tables, &impls);
    }

    fn add_impl_tables(&self, tables: &mut MemberScopes<'p>, impls: &[(&'p File, ImplId)]) {
        let pattern = |file: &'p File, id: ImplId| self.value(file, file[id].self_type).instance();
        for &(file, id) in impls.iter().filter(|&&(file, id)| file[id].scope != ScopeId::EXPORTS) {
            tables.add(MemberScope { file, scope: file[id].scope, pattern: pattern(file, id), inherited: Vec::new() });
        }
        for &(file, id) in impls {
            if let Some(implemented) = file[id].implements {
                let was_open = tables.open;
                self.inherit(tables, &self.value(file, implemented), &pattern(file, id));
                // The tables leave out std's marker traits, which have no methods.
                tables.open = if file.origin == Origin::Library { was_open } else { tables.open };
            }
        }
    }

    /// The traits that every Rust type may have, such as `Into`.
    pub(super) fn tables_of_any_type(&self) -> Rc<MemberScopes<'p>> {
        let build = || {
            let mut tables = MemberScopes::default();
            let mut impls = self.impls_named(Library::of(Language::Rust).file("std"), File::any_type());
            // `impl<I: Iterator> Iterator for &mut I` passes a trait on; it gives it to nothing new.
            impls.retain(|&(file, id)| {
                let (Ty::Parameter(name, _, scope), Some(implemented)) =
                    (self.value(file, file[id].self_type), file[id].implements)
                else {
                    return false;
                };
                let implemented = self.value(file, implemented).class();
                implemented.is_some() && self.bounds(name, file, scope).iter().all(|bound| bound.class() != implemented)
            });
            self.add_impl_tables(&mut tables, &impls);
            tables.open = false;
            Rc::new(tables)
        };
        self.blanket_tables.get((), build).unwrap_or_default()
    }

    /// A scope, and then all that it imports by glob.
    pub(super) fn tables_of_module(&self, file: &'p File, scope: ScopeId) -> Rc<MemberScopes<'p>> {
        // While a glob's own path is being resolved, the list lacks that glob and must not be kept.
        let mut is_whole = true;
        if let Some(known) = self.module_tables.peek((file, scope)) {
            return known;
        }
        let mut tables = MemberScopes::default();
        let table = |file, scope| MemberScope { file, scope, pattern: Ty::Unknown, inherited: Vec::new() };
        tables.add(table(file, scope));
        let mut next = 0;
        while let Some(&MemberScope { file, scope, .. }) = tables.list.get(next) {
            next += 1;
            for &glob in &file[scope].globs {
                if self.values.is_pending((file, glob)) {
                    is_whole = false;
                    continue;
                }
                for source in self.value(file, glob).arms() {
                    match *source {
                        Ty::Module(file, scope) => _ = tables.add(table(file, scope)),
                        Ty::Class(class, _) => _ = tables.add(table(class.0, class.class().scope)),
                        Ty::Function(_) => {}
                        _ => tables.open = true,
                    }
                }
            }
        }
        let tables = Rc::new(tables);
        if is_whole {
            self.module_tables.get((file, scope), || tables.clone());
        }
        tables
    }

    /// The tables of every class that may derive from `class`, whose members a value of it may have too.
    pub fn tables_of_subclasses(&self, class: ClassRef<'p>) -> Vec<MemberScope<'p>> {
        let mut family = vec![class];
        let mut next = 0;
        while let Some(&parent) = family.get(next).filter(|_| next < MAX_SUBCLASSES) {
            next += 1;
            let name = parent.class().name;
            for file in self.relatives(name).filter(|&file| file != parent.0).chain([parent.0]) {
                for &id in file.relations().get(&name).into_iter().flat_map(|it| &it.subclasses) {
                    let child = ClassRef(file, id);
                    let may_be_parent =
                        |base: &Ty<'p>| base.arms().iter().any(|it| it.class().is_none_or(|it| it == parent));
                    if !family.contains(&child) && self.bases(child).iter().any(may_be_parent) {
                        family.push(child);
                    }
                }
            }
        }
        family[1..].iter().flat_map(|&child| self.tables_of_class(child).list.clone()).collect()
    }
}
