//! Unbound names in Python.

use crate::languages::python::PythonRules;
use crate::resolve::*;
use crate::syntax::{Name, Reference, ScopeKind};

/// Names that only some Pythons have: version 2, a notebook, a type checker, gettext. They are never suggested.
const HOST_NAMES: &str = "_ apply basestring buffer cmp coerce execfile file intern long raw_input reduce reload unichr \
    unicode xrange StandardError WindowsError display get_ipython In Out __IPYTHON__ reveal_type reveal_locals";

impl NameEvidence for PythonRules {
    fn assignment_declares(&self) -> bool {
        true
    }

    fn literals(&self) -> &'static [&'static str] {
        &["None", "True", "False"]
    }

    fn implicit_names(&self) -> &'static str {
        "__name__ __file__ __doc__ __package__ __spec__ __loader__ __path__ __builtins__ __debug__ __cached__ \
         __annotations__ __module__ __qualname__ __class__ __dict__"
    }

    fn required_class(&self, file: &File, reference: &Reference) -> Option<Name> {
        let at = file.tokens.starts.binary_search(&reference.span.start).ok()?;
        let around = file.tokens.texts.get(at.checked_sub(2)?..at + 2)?;
        let class = file.ancestors(reference.scope).find_map(|scope| match file[scope].kind {
            ScopeKind::Class(class) => Some(&file[class]),
            _ => None,
        })?;
        // A base may stand there too, to be passed over.
        let is_base = class.bases.iter().any(|&base| file.head(base) == Some(reference.name));
        let is_in_super = around[0] == "super" && around[1] == "(" && around[3] == ",";
        (is_in_super && !is_base && class.name != reference.name).then_some(class.name)
    }

    fn exists_undeclared<'p>(&self, checker: &ReferenceChecker<'_, 'p>, name: NameUse<'p>) -> bool {
        HOST_NAMES.split(' ').any(|word| name.name == word)
            || checker.resolver.submodule(&Resolver::top_level(name.file), &name.name).is_some()
    }
}
