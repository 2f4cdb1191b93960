//! Rust's answers about modules.

use std::path::PathBuf;

use crate::languages::rust::RustRules;
use crate::resolve::*;
use crate::syntax::*;

impl ModuleSystem for RustRules {
    fn manifest_name(&self) -> &'static str {
        "Cargo.toml"
    }

    fn module<'p>(&self, resolver: &Resolver<'p>, file: &'p File, scope: ScopeId, name: Name) -> Option<Ty<'p>> {
        resolver.path_root(file, scope, name)
    }

    fn module_is_open<'p>(&self, resolver: &Resolver<'p>, file: &'p File, scope: ScopeId) -> bool {
        // Exported and derived macros belong to the root of a crate, wherever they are written.
        file.origin == Origin::Dependency && scope == ScopeId::FILE && resolver.is_target(file)
    }

    fn package_homes<'p>(&self, resolver: &Resolver<'p>, file: &'p File, name: &str) -> Vec<PathBuf> {
        Vec::from_iter(resolver.crate_home(file, name))
    }

    fn declared_module<'p>(&self, resolver: &Resolver<'p>, file: &'p File, declaration: ExprId) -> Option<&'p File> {
        resolver.module_file(file, declaration)
    }

    fn may_be_included<'p>(&self, resolver: &Resolver<'p>, file: &'p File) -> bool {
        resolver.is_stray(file)
    }
}
