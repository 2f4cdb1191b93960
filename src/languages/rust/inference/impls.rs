//! The `impl` blocks that give a type its methods.

use std::ffi::OsStr;
use std::rc::Rc;

use crate::Language;
use crate::resolve::*;
use crate::syntax::*;

/// If more files than this have an `impl` for a type of one name, such as `Error`, most are about other crates' types.
const MAX_IMPLEMENTERS: usize = 8;

impl<'p> Resolver<'p> {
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

    pub(super) fn add_impls(&self, scopes: &mut MemberScopes<'p>, class: ClassRef<'p>) {
        // Of a dependency, only the file that declares the type is read.
        scopes.open |= class.0.origin == Origin::Dependency || class.class().kind == ClassKind::Trait;
        let (home, name) = (class.0, class.class().name);
        let mut impls = self.impls_named(Some(home), name);
        if home.origin != Origin::Library {
            home.aliases_of(name).for_each(|alias| impls.extend(self.impls_named(Some(home), alias)));
        }
        impls.retain(|&(file, id)| {
            self.value(file, file[id].self_type).arms().iter().any(|it| it.class() == Some(class))
        });
        impls.sort_by_key(|&(file, id)| file[id].implements.is_some());
        self.add_impl_scopes(scopes, &impls);
    }

    fn add_impl_scopes(&self, scopes: &mut MemberScopes<'p>, impls: &[(&'p File, ImplId)]) {
        let pattern = |file: &'p File, id: ImplId| self.value(file, file[id].self_type).instance();
        for &(file, id) in impls.iter().filter(|&&(file, id)| file[id].items().is_some()) {
            scopes.add(MemberScope { file, scope: file[id].scope, pattern: pattern(file, id), inherited: Vec::new() });
        }
        for &(file, id) in impls {
            if let Some(implemented) = file[id].implements {
                let was_open = scopes.open;
                self.inherit(scopes, &self.value(file, implemented), &pattern(file, id));
                // The library leaves out std's marker traits, which have no methods.
                scopes.open = if file.origin == Origin::Library { was_open } else { scopes.open };
            }
        }
    }

    /// The traits that every type may have, such as `Into`.
    pub(super) fn blanket_scopes(&self) -> Rc<MemberScopes<'p>> {
        let build = || {
            let mut scopes = MemberScopes::default();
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
            self.add_impl_scopes(&mut scopes, &impls);
            scopes.open = false;
            Rc::new(scopes)
        };
        self.blanket_scopes.get((), build).unwrap_or_default()
    }
}
