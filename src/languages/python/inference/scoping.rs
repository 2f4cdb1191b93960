//! What a bare name sees in Python.

use crate::Language;
use crate::languages::python::PythonRules;
use crate::resolve::*;
use crate::syntax::*;

impl Scoping for PythonRules {
    fn standard_scopes<'p>(&self, _: &Resolver<'p>, _: &'p File) -> Vec<(&'p File, ScopeId)> {
        Vec::from_iter(standard_file().map(|builtins| (builtins, ScopeId::FILE)))
    }

    fn is_global(&self, binding: &Binding) -> bool {
        // The stub also holds its own imports and helpers.
        binding.kind != BindingKind::Import && (!binding.name.starts_with('_') || binding.name.ends_with("__"))
    }

    fn builtin<'p>(&self, resolver: &Resolver<'p>, name: Name) -> Ty<'p> {
        standard_file().map_or(Ty::Unknown, |file| resolver.top_level_value(file, name))
    }

    fn class_body_is_a_scope(&self) -> bool {
        true
    }
}

fn standard_file() -> Option<&'static File> {
    Library::of(Language::Python).file("builtins.pyi")
}
