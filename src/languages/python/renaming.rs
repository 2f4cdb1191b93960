//! Which names other Python code can see.

use crate::languages::python::PythonRules;
use crate::resolve::*;
use crate::syntax::*;

impl Renaming for PythonRules {
    fn is_unexported(&self, _: &File, binding: &Binding) -> bool {
        binding.name.starts_with('_') && !binding.name.ends_with("__")
    }
}
