//! The scopes in which the members of a class or module live, in the order they are searched.

use std::rc::Rc;

use super::member_scopes::{MemberScope, MemberScopes};
use super::ty::Substitution;
use super::{ClassRef, Resolver, Ty};
use crate::resolve::File;
use crate::syntax::ScopeId;

/// Subclasses are followed no further than this many classes.
const MAX_SUBCLASSES: usize = 400;

impl<'p> Resolver<'p> {
    pub(super) fn bases(&self, class: ClassRef<'p>) -> Vec<Ty<'p>> {
        let ClassRef(file, _) = class;
        let real = class
            .class()
            .bases
            .iter()
            .filter(|&&base| !file.head(base).is_some_and(|name| self.semantics.is_marker_base(name)));
        real.map(|&base| self.value(file, base)).collect()
    }

    pub fn class_scopes(&self, class: ClassRef<'p>) -> Rc<MemberScopes<'p>> {
        let build = || {
            let mut scopes = MemberScopes::default();
            let own = Ty::Instance(class, self.type_parameters(class));
            self.inherit(&mut scopes, &own, &own);
            self.semantics.add_extensions(self, &mut scopes, class);
            Rc::new(scopes)
        };
        self.class_scopes.get(class, build).unwrap_or_else(MemberScopes::unknown)
    }

    /// Adds the class of `ty` and its bases, for a receiver that matches `pattern`.
    pub fn inherit(&self, scopes: &mut MemberScopes<'p>, ty: &Ty<'p>, pattern: &Ty<'p>) {
        for arm in ty.arms() {
            let Some(class) = arm.class() else {
                if let Ty::Module(file, _) = arm {
                    self.deeper(|| {
                        self.semantics.module_value(self, file).map(|value| self.inherit(scopes, &value, pattern))
                    });
                }
                scopes.open |= !matches!(arm, Ty::Module(..) | Ty::Callable(_));
                continue;
            };
            let parameters = self.type_parameters(class);
            let named = parameters.iter().enumerate().filter_map(|(at, parameter)| match parameter {
                Ty::Parameter(name, ..) => Some((*name, arm.argument(at))),
                _ => None,
            });
            let inherited: Substitution = named.collect();
            let members =
                MemberScope { file: class.0, scope: class.class().scope, pattern: pattern.clone(), inherited };
            if scopes.add(members.clone()) {
                for base in self.bases(class) {
                    let followed =
                        self.deeper(|| self.inherit(scopes, &self.substitute(&base, &members.inherited), pattern));
                    scopes.open |= followed.is_none();
                }
            }
        }
    }

    /// A scope, and then all that it imports by glob.
    pub(super) fn module_scopes(&self, file: &'p File, scope: ScopeId) -> Rc<MemberScopes<'p>> {
        // While a glob's own path is being resolved, the list lacks that glob and must not be kept.
        let mut is_whole = true;
        if let Some(known) = self.module_scopes.peek((file, scope)) {
            return known;
        }
        let mut scopes = MemberScopes::default();
        let members = |file, scope| MemberScope { file, scope, pattern: Ty::Unknown, inherited: Vec::new() };
        scopes.add(members(file, scope));
        let mut next = 0;
        while let Some(&MemberScope { file, scope, .. }) = scopes.list.get(next) {
            next += 1;
            for &glob in &file[scope].globs {
                if self.values.is_pending((file, glob)) {
                    is_whole = false;
                    continue;
                }
                for source in self.value(file, glob).arms() {
                    match *source {
                        Ty::Module(file, scope) => _ = scopes.add(members(file, scope)),
                        Ty::Class(class, _) => _ = scopes.add(members(class.0, class.class().scope)),
                        Ty::Function(_) => {}
                        _ => scopes.open = true,
                    }
                }
            }
        }
        let scopes = Rc::new(scopes);
        if is_whole {
            self.module_scopes.get((file, scope), || scopes.clone());
        }
        scopes
    }

    /// The scopes of every class that may derive from `class`, whose members a value of it may have too.
    pub fn subclass_scopes(&self, class: ClassRef<'p>) -> Vec<MemberScope<'p>> {
        self.subclasses(class).into_iter().flat_map(|child| self.class_scopes(child).list.clone()).collect()
    }

    /// Every class that may derive from `class`.
    pub fn subclasses(&self, class: ClassRef<'p>) -> Vec<ClassRef<'p>> {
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
        family.split_off(1)
    }
}
