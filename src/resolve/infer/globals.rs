//! The names that need no import.

use std::rc::Rc;

use super::{BindingRef, Resolver, Ty};
use crate::resolve::File;
use crate::syntax::{Name, Namespace, ScopeId};

impl<'p> Resolver<'p> {
    /// The scopes that `file` sees after its own.
    pub(super) fn standard_scopes(&self, file: &'p File) -> Rc<[(&'p File, ScopeId)]> {
        self.standard_scopes.get(file, || self.semantics.standard_scopes(self, file).into()).unwrap_or_default()
    }

    /// A standard class or value, whatever a file binds to its name.
    pub fn builtin(&self, name: Name) -> Ty<'p> {
        self.builtins.get(name, || self.semantics.builtin(self, name)).unwrap_or(Ty::Unknown)
    }

    /// What the top level of `file` binds to `name`.
    pub fn top_level_value(&self, file: &'p File, name: Name) -> Ty<'p> {
        let bindings: Vec<_> =
            file.named(ScopeId::FILE, name, Namespace::ITEM).map(|id| BindingRef(file, id)).collect();
        match self.value_of_bindings(&bindings) {
            Ty::Nothing => Ty::Unknown,
            value => value,
        }
    }
}
