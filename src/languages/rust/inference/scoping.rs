//! What a bare name sees in Rust.

use crate::Language;
use crate::languages::rust::RustRules;
use crate::resolve::*;
use crate::syntax::*;

/// The scope that a stored file of Rust leaves empty, from which only the prelude is seen.
const EMPTY_SCOPE: ScopeId = ScopeId::EXPORTS;

impl Scoping for RustRules {
    fn standard_scopes<'p>(&self, resolver: &Resolver<'p>, _: &'p File) -> Vec<(&'p File, ScopeId)> {
        let modules: [&[&str]; 4] = [&["prelude", "v1"], &["prelude", "rust_2024"], &["builtin"], &[]];
        modules.into_iter().filter_map(|path| resolver.standard_module(path)).collect()
    }

    fn is_global(&self, binding: &Binding) -> bool {
        // Of `std`'s root only macros are global.
        binding.scope != ScopeId::FILE || binding.kind == BindingKind::Macro
    }

    fn builtin<'p>(&self, resolver: &Resolver<'p>, name: Name) -> Ty<'p> {
        let value = match name.as_str() {
            // The prelude has the derive macros of these names, but not the traits.
            "Debug" => resolver.standard_type("fmt", name),
            "Hash" => resolver.standard_type("hash", name),
            "slice" | "array" | "pointer" => resolver.standard_type("unnamed", name),
            _ => standard_file().map(|file| {
                resolver.value_of_name(NameUse { file, name, scope: EMPTY_SCOPE, namespace: Namespace::TYPE, at: 0 })
            }),
        };
        value.unwrap_or(Ty::Unknown)
    }

    fn rebinding_shadows(&self) -> bool {
        true
    }

    fn imports_are_lexical(&self) -> bool {
        true
    }

    fn fixed_value<'p>(&self, resolver: &Resolver<'p>, name: NameUse<'p>) -> Option<Ty<'p>> {
        if name.name == "std" && may_be_a_crate(name) {
            return Some(resolver.module(name.file, name.scope, name.name).unwrap_or(Ty::Unknown));
        }
        resolver.root_import(name.file, name.name, name.at)
    }

    fn unbound_value<'p>(&self, resolver: &Resolver<'p>, name: NameUse<'p>) -> Option<Ty<'p>> {
        may_be_a_crate(name).then(|| resolver.module(name.file, name.scope, name.name)).flatten()
    }

    fn bound_value<'p>(&self, resolver: &Resolver<'p>, name: NameUse<'p>, bindings: &[BindingRef<'p>]) -> Ty<'p> {
        match resolver.value_of_bindings(bindings) {
            // With `use std::str`, the type's items are still reached as `str::len`.
            module @ Ty::Module(..) if may_be_a_crate(name) => {
                Ty::union([module].into_iter().chain(resolver.standard_type("builtin", name.name)))
            }
            value => value,
        }
    }
}

impl<'p> Resolver<'p> {
    /// The scope of a module at a path from the root of `std`.
    fn standard_module(&self, path: &[&str]) -> Option<(&'p File, ScopeId)> {
        let file = standard_file()?;
        let scope = path.iter().try_fold(ScopeId::FILE, |scope, &name| {
            file.named(scope, Name::from(name), Namespace::TYPE).find_map(|id| match file[file[id].value] {
                Expr::InlineModule(scope) => Some(scope),
                _ => None,
            })
        });
        Some((file, scope?))
    }

    /// A type in a top-level module of `std`. The tables keep the primitive types in `builtin` and `unnamed`.
    fn standard_type(&self, module: &str, name: Name) -> Option<Ty<'p>> {
        let (file, scope) = self.standard_module(&[module])?;
        file.named(scope, name, Namespace::TYPE).next().map(|id| self.value(file, file[id].value))
    }
}

fn may_be_a_crate(name: NameUse) -> bool {
    name.namespace.overlaps(Namespace::TYPE)
}

fn standard_file() -> Option<&'static File> {
    Library::of(Language::Rust).file("std")
}
