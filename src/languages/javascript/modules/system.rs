//! JavaScript's answers about modules.

use std::path::PathBuf;

use crate::languages::javascript::JavaScriptRules;
use crate::resolve::*;
use crate::syntax::*;

impl ModuleSystem for JavaScriptRules {
    fn manifest_name(&self) -> &'static str {
        "package.json"
    }

    fn module<'p>(&self, resolver: &Resolver<'p>, file: &'p File, _: ScopeId, name: Name) -> Option<Ty<'p>> {
        resolver.specified_module(file, &name)
    }

    fn module_is_open<'p>(&self, _: &Resolver<'p>, file: &'p File, scope: ScopeId) -> bool {
        file.bindings_in(scope).is_empty() && file.exported_values.is_empty() && file[scope].globs.is_empty()
    }

    fn package_homes<'p>(&self, resolver: &Resolver<'p>, file: &'p File, name: &str) -> Vec<PathBuf> {
        let types = super::types_package(name);
        [name, &types].into_iter().filter_map(|name| resolver.package_home(file, name)).collect()
    }

    fn package_name<'a>(&self, module: &'a str) -> &'a str {
        super::split_package(module).0
    }

    fn export_scope(&self) -> ScopeId {
        ScopeId::EXPORTS
    }

    fn module_value<'p>(&self, resolver: &Resolver<'p>, file: &'p File) -> Option<Ty<'p>> {
        Some(resolver.exported_value(file))
    }
}
