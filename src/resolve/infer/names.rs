//! Lexical look-up: which bindings a bare name can see.

use super::rules::NameUse;
use super::{BindingRef, MemberScope, Resolver, Ty};
use crate::resolve::File;
use crate::syntax::{Name, Namespace, ScopeId, ScopeKind};

/// A variable that is assigned this often has no known type. The limit keeps a look-up's time constant.
const MAX_BINDINGS: usize = 64;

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
    pub fn shows(&self, declaration: BindingRef<'p>, namespace: Namespace, at: u32) -> bool {
        let binding = declaration.binding();
        match self.reach {
            Reach::Lexical(_) => binding.namespace.overlaps(namespace) && binding.visible_from <= at,
            // A glob of an enum makes its members plain names.
            Reach::Glob => binding.namespace.overlaps(namespace | Namespace::MEMBER),
            Reach::Standard => {
                binding.namespace.overlaps(namespace) && self.file.language.semantics().is_global(binding)
            }
        }
    }

    fn find(&self, name: Name, namespace: Namespace, at: u32) -> Vec<BindingRef<'p>> {
        let named =
            self.file.named(self.scope, name, namespace | Namespace::MEMBER).map(|id| BindingRef(self.file, id));
        let shown = named.filter(|&declaration| self.shows(declaration, namespace, at));
        let mut bindings: Vec<BindingRef> = shown
            .take(if self.file.language.semantics().rebinding_shadows() { usize::MAX } else { MAX_BINDINGS })
            .collect();
        // A later `let` shadows all that came before it.
        if let Some(&latest) = bindings.iter().max_by_key(|declaration| declaration.binding().visible_from) {
            bindings.retain(|declaration| declaration.binding().visible_from == latest.binding().visible_from);
        }
        bindings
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
                ScopeKind::Class(_) => !sees_class || !file.language.semantics().class_body_is_a_scope(),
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
                let scopes = self.module_scopes(file, scope);
                found = scopes.list[1..]
                    .iter()
                    .find_map(|it| visit(Visible { file: it.file, scope: it.scope, reach: Reach::Glob }));
            }
            if found.is_some() {
                return found;
            }
        }
        self.standard_scopes(file)
            .iter()
            .find_map(|&(file, scope)| visit(Visible { file, scope, reach: Reach::Standard }))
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
        let is_own_import = |declaration: &BindingRef<'p>| {
            self.semantics.imports_are_lexical()
                && declaration.binding().kind == crate::syntax::BindingKind::Import
                && self.values.is_pending((declaration.0, declaration.binding().value))
        };
        let found = self.visit_scopes(file, scope, |visible| {
            Some(visible.find(name, namespace, at)).filter(|bindings| !bindings.iter().all(is_own_import))
        });
        found.unwrap_or_default()
    }

    /// Whether names may reach `scope` from somewhere that cannot be read.
    pub fn scope_is_open(&self, file: &'p File, scope: ScopeId) -> bool {
        let is_open = |scope: ScopeId| file[scope].open && !matches!(file[scope].kind, ScopeKind::Class(_));
        let imports_open = |scope: ScopeId| !file[scope].globs.is_empty() && self.module_scopes(file, scope).open;
        self.enclosing_scopes(file, scope).any(|(scope, _)| is_open(scope) || imports_open(scope))
            || self.semantics.may_be_included(self, file)
    }

    /// Whether a glob brings in a whole module of which nothing is known.
    pub fn has_unread_glob(&self, file: &'p File, scope: ScopeId) -> bool {
        let importing = self.enclosing_scopes(file, scope).filter(|&(scope, _)| !file[scope].globs.is_empty());
        importing.flat_map(|(scope, _)| self.module_scopes(file, scope).list.clone()).any(
            |MemberScope { file, scope, .. }| {
                file[scope].globs.iter().any(|&glob| self.value(file, glob).arms().iter().any(Ty::is_opaque))
            },
        )
    }

    pub fn value_of_name(&self, name: NameUse<'p>) -> Ty<'p> {
        if let Some(value) = self.semantics.fixed_value(self, name) {
            return value;
        }
        let bindings = self.lookup(name.file, name.name, name.scope, name.namespace, name.at);
        match bindings.len() {
            0 => {
                let unknown = || if self.scope_is_open(name.file, name.scope) { Ty::Foreign } else { Ty::Unknown };
                self.semantics.unbound_value(self, name).unwrap_or_else(unknown)
            }
            MAX_BINDINGS.. => Ty::Unknown,
            _ => self.semantics.bound_value(self, name, &bindings),
        }
    }

    /// `value`, or what the scopes between a name and its binding say it may be.
    pub fn narrowed(
        &self,
        value: Ty<'p>,
        NameUse { file, name, scope, .. }: NameUse<'p>,
        declaration: BindingRef<'p>,
    ) -> Ty<'p> {
        let between =
            file.ancestors(scope).take_while(|&it| declaration.0 != file || it != declaration.binding().scope);
        let hints = between.flat_map(|scope| file.named(scope, name, Namespace::HINT));
        Ty::union([value].into_iter().chain(hints.map(|hint| self.value(file, file[hint].value))))
    }
}
