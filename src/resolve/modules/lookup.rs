//! What the three module systems have in common.

use crate::Language;
use crate::resolve::infer::Ty;
use crate::resolve::{File, Resolver};
use crate::syntax::{Name, Namespace, ScopeId};

impl<'p> Resolver<'p> {
    /// The module that an import in `scope` of `file` starts from. `None` if there is no sign of it.
    pub fn module(&self, file: &'p File, scope: ScopeId, name: Name) -> Option<Ty<'p>> {
        match self.language {
            Language::Python => self.python_module(file, &name),
            Language::JavaScript => self.javascript_module(file, &name),
            Language::Rust => self.rust_module(file, scope, name),
        }
    }

    /// A file, as its importers see it.
    pub fn top_level(file: &'p File) -> Ty<'p> {
        Ty::Module(file, if file.language == Language::JavaScript { ScopeId::EXPORTS } else { ScopeId::FILE })
    }

    /// Whether a module may have members beyond those that it declares and imports.
    pub fn module_is_open(&self, file: &'p File, scope: ScopeId) -> bool {
        match self.language {
            Language::Python => file.named(scope, Name::from("__getattr__"), Namespace::VALUE).next().is_some(),
            Language::JavaScript => {
                file.bindings_in(scope).is_empty() && file.exported_values.is_empty() && file[scope].globs.is_empty()
            }
            Language::Rust => false,
        }
    }
}
