//! Lexical look-up: which bindings a bare name can see.

use super::{BindingRef, MemberScope, Resolver, Ty};
use crate::Language;
use crate::resolve::File;
use crate::syntax::{Name, Namespace, ScopeId, ScopeKind};

/// A variable that is assigned this often has no known type. The limit keeps a look-up's time constant.
const MAX_SITES: usize = 64;

/// How a scope comes to be visible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// It encloses the name, so many functions out.
    Lexical(u8),
    Glob,
    /// The prelude, the built-ins or a host environment.
    Standard,
}

/// A scope whose names are visible.
#[derive(Clone, Copy)]
pub struct Visible<'p> {
    pub file: &'p File,
    pub scope: ScopeId,
    pub reach: Reach,
}

impl<'p> Visible<'p> {
    /// Whether a name in `namespace`, at the offset `at`, may mean this binding.
    pub fn shows(&self, site: BindingRef<'p>, namespace: Namespace, at: u32) -> bool {
        let binding = site.binding();
        match self.reach {
            Reach::Lexical(_) => binding.namespace.overlaps(namespace) && binding.visible_from <= at,
            // A glob of an enum makes its members plain names.
            Reach::Glob => binding.namespace.overlaps(namespace | Namespace::MEMBER),
            Reach::Standard => binding.namespace.overlaps(namespace) && !super::globals::is_stub_detail(site),
        }
    }

    fn find(&self, name: Name, namespace: Namespace, at: u32) -> Vec<BindingRef<'p>> {
        let named =
            self.file.named(self.scope, name, namespace | Namespace::MEMBER).map(|id| BindingRef(self.file, id));
        let shown = named.filter(|&site| self.shows(site, namespace, at));
        let mut sites: Vec<BindingRef> =
            shown.take(if self.file.language == Language::Rust { usize::MAX } else { MAX_SITES }).collect();
        // A later `let` shadows all that came before it.
        if let Some(&latest) = sites.iter().max_by_key(|site| site.binding().visible_from) {
            sites.retain(|site| site.binding().visible_from == latest.binding().visible_from);
        }
        sites
    }
}

impl<'p> Resolver<'p> {
    /// The scopes that enclose `scope` and whose names it sees, innermost first.
    fn enclosing_scopes(&self, file: &'p File, scope: ScopeId) -> impl Iterator<Item = (ScopeId, u8)> + use<'p> {
        let (mut functions, mut sees_class, mut is_inside) = (0u8, true, true);
        let within_module = file
            .ancestors(scope)
            .take_while(move |&scope| std::mem::replace(&mut is_inside, file[scope].kind != ScopeKind::Module));
        within_module.filter_map(move |scope| {
            let kind = file[scope].kind;
            let is_hidden = match kind {
                ScopeKind::Class(_) => !sees_class || file.language != Language::Python,
                ScopeKind::Impl => true,
                _ => false,
            };
            let distance = functions;
            sees_class &= kind == ScopeKind::Generics;
            functions = functions.saturating_add(u8::from(kind == ScopeKind::Function));
            (!is_hidden).then_some((scope, distance))
        })
    }

    /// Calls `visit` on each scope visible from `scope`, nearest first, until it gives something.
    pub fn visit_scopes<T>(
        &self,
        file: &'p File,
        scope: ScopeId,
        mut visit: impl FnMut(Visible<'p>) -> Option<T>,
    ) -> Option<T> {
        for (scope, distance) in self.enclosing_scopes(file, scope) {
            let mut found = visit(Visible { file, scope, reach: Reach::Lexical(distance) });
            if found.is_none() && !file[scope].globs.is_empty() {
                let tables = self.tables_of_module(file, scope);
                found = tables.list[1..]
                    .iter()
                    .find_map(|it| visit(Visible { file: it.file, scope: it.scope, reach: Reach::Glob }));
            }
            if found.is_some() {
                return found;
            }
        }
        self.standard_scopes(file)
            .into_iter()
            .find_map(|(file, scope)| visit(Visible { file, scope, reach: Reach::Standard }))
    }

    /// The bindings that `name` means at this place.
    pub fn lookup(
        &self,
        file: &'p File,
        name: Name,
        scope: ScopeId,
        namespace: Namespace,
        at: u32,
    ) -> Vec<BindingRef<'p>> {
        let is_own_import = |site: &BindingRef<'p>| {
            self.language == Language::Rust
                && site.binding().kind == crate::syntax::BindingKind::Import
                && self.values.is_pending((site.0, site.binding().value))
        };
        let found = self.visit_scopes(file, scope, |visible| {
            Some(visible.find(name, namespace, at)).filter(|sites| !sites.iter().all(is_own_import))
        });
        found.unwrap_or_default()
    }

    /// Whether names may reach `scope` from somewhere that cannot be read.
    pub fn scope_is_open(&self, file: &'p File, scope: ScopeId) -> bool {
        let is_open = |scope: ScopeId| file[scope].open && !matches!(file[scope].kind, ScopeKind::Class(_));
        let imports_open = |scope: ScopeId| !file[scope].globs.is_empty() && self.tables_of_module(file, scope).open;
        self.enclosing_scopes(file, scope).any(|(scope, _)| is_open(scope) || imports_open(scope))
            || self.is_stray(file)
    }

    /// Whether a glob brings in a whole module of which nothing is known.
    pub fn has_unread_glob(&self, file: &'p File, scope: ScopeId) -> bool {
        let importing = self.enclosing_scopes(file, scope).filter(|&(scope, _)| !file[scope].globs.is_empty());
        importing.flat_map(|(scope, _)| self.tables_of_module(file, scope).list.clone()).any(
            |MemberScope { file, scope, .. }| {
                file[scope].globs.iter().any(|&glob| self.value(file, glob).arms().iter().any(Ty::is_opaque))
            },
        )
    }

    pub(super) fn value_of_name(
        &self,
        file: &'p File,
        name: Name,
        scope: ScopeId,
        namespace: Namespace,
        at: u32,
    ) -> Ty<'p> {
        let may_be_crate = self.language == Language::Rust && namespace.overlaps(Namespace::TYPE);
        if may_be_crate && name == "std" {
            return self.module(file, scope, name).unwrap_or(Ty::Unknown);
        }
        if let Some(module) = self.root_import(file, name, at) {
            return module;
        }
        let sites = self.lookup(file, name, scope, namespace, at);
        let Some(first) = sites.first() else {
            let outside = match self.language {
                Language::JavaScript => Some(self.builtin(name)),
                _ => may_be_crate.then(|| self.module(file, scope, name)).flatten(),
            };
            return outside.unwrap_or(if self.scope_is_open(file, scope) { Ty::Foreign } else { Ty::Unknown });
        };
        if sites.len() >= MAX_SITES {
            return Ty::Unknown;
        }
        // A host's list of globals has no types.
        let is_listed = self.language == Language::JavaScript && first.0 != file;
        let value = if is_listed { self.builtin(name) } else { self.value_of_sites(&sites) };
        match self.language {
            // With `use std::str`, the type's items are still reached as `str::len`.
            Language::Rust if may_be_crate && matches!(value, Ty::Module(..)) => {
                Ty::union([value].into_iter().chain(self.standard_type("builtin", name)))
            }
            Language::Rust => value,
            _ => {
                let narrower = file.ancestors(scope).take_while(|&it| first.0 != file || it != first.binding().scope);
                let hints = narrower.flat_map(|scope| file.named(scope, name, Namespace::HINT));
                Ty::union([value].into_iter().chain(hints.map(|hint| self.value(file, file[hint].value))))
            }
        }
    }
}
