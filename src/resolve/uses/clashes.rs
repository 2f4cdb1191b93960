//! Whether a new name would merge with another, hide one, or be hidden by one.

use super::meanings::is_member;
use super::sources::Sources;
use crate::resolve::{BindingRef, File};
use crate::syntax::{Expr, Name, Namespace, ScopeId, ScopeKind};

impl<'p> Sources<'p> {
    pub fn clashes(&self, declaration: BindingRef<'p>, new: Name) -> bool {
        self.has_neighbour(declaration, new) || self.changes_a_lookup(declaration, new)
    }

    /// Whether its scope, its type or a relative of that has the name.
    fn has_neighbour(&self, declaration: BindingRef<'p>, new: Name) -> bool {
        let (file, binding) = (declaration.0, declaration.binding());
        if !is_member(declaration) {
            let is_global = file.is_script() && binding.scope == ScopeId::FILE;
            return file.named(binding.scope, new, binding.namespace).next().is_some()
                || is_global && self.resolver.name_index().counts(new).as_global > 0;
        }
        let mut scopes = vec![(file, binding.scope)];
        if let Some(class) = self.owner(declaration) {
            let relatives = [self.resolver.class_scopes(class).list.clone(), self.resolver.subclass_scopes(class)];
            scopes.extend(relatives.iter().flatten().map(|it| (it.file, it.scope)));
        }
        scopes.into_iter().any(|(file, scope)| {
            let mut named = file.named(scope, new, Namespace::REACHABLE);
            named.any(|id| self.are_reached_alike(BindingRef(file, id), declaration))
        })
    }

    /// Whether one of its uses would find something else, or a use of something else would find it.
    fn changes_a_lookup(&self, declaration: BindingRef<'p>, new: Name) -> bool {
        let (home, binding) = (declaration.0, declaration.binding());
        let is_inside = |file: &File, scope| file == home && home.ancestors(scope).any(|outer| outer == binding.scope);
        let files = self.files.iter().map(|source| source.file);
        let is_inner = !matches!(home[binding.scope].kind, ScopeKind::Module);
        files.filter(|&file| file == home || !is_inner).any(|file| {
            file.exprs.iter().any(|expr| {
                let Expr::Name { name, scope, namespace, at } = *expr else { return false };
                let lookup = |name| self.resolver.lookup(file, name, scope, namespace, at);
                if name != self.name && name != new || !lookup(self.name).contains(&declaration) {
                    return false;
                }
                let is_nearer = |it: &BindingRef| it.0 == file && (file != home || is_inside(file, it.binding().scope));
                lookup(new).iter().any(is_nearer) == (name == self.name)
            })
        })
    }
}
