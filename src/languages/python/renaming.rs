//! Which names other Python code can see.

use std::path::{Path, PathBuf};

use crate::languages::python::PythonRules;
use crate::resolve::*;
use crate::syntax::*;

impl Renaming for PythonRules {
    fn is_unexported(&self, _: &File, binding: &Binding) -> bool {
        binding.name.starts_with('_') && !binding.name.ends_with("__")
    }

    fn is_public(&self, file: &File, binding: &Binding) -> bool {
        let is_reachable = |scope: ScopeId| match file[scope].kind {
            ScopeKind::Class(class) => !file[class].name.starts_with('_'),
            kind => matches!(kind, ScopeKind::Module | ScopeKind::Generics),
        };
        !self.is_unexported(file, binding) && file.ancestors(binding.scope).all(is_reachable)
    }

    fn described_by(&self, path: &Path) -> Option<PathBuf> {
        (path.extension()? == "pyi").then(|| path.with_extension(""))
    }
}
