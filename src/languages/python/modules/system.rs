//! Python's answers about modules.

use std::path::PathBuf;

use crate::Language;
use crate::languages::python::PythonRules;
use crate::resolve::*;
use crate::syntax::*;

impl ModuleSystem for PythonRules {
    fn manifest_name(&self) -> &'static str {
        "pyproject.toml"
    }

    fn module<'p>(&self, resolver: &Resolver<'p>, file: &'p File, _: ScopeId, name: Name) -> Option<Ty<'p>> {
        resolver.top_level_module(file, name)
    }

    fn module_is_open<'p>(&self, _: &Resolver<'p>, file: &'p File, scope: ScopeId) -> bool {
        file.named(scope, Name::from("__getattr__"), Namespace::VALUE).next().is_some()
            || scope == ScopeId::FILE && file.loading.extends_package
    }

    fn package_homes<'p>(&self, resolver: &Resolver<'p>, file: &'p File, name: &str) -> Vec<PathBuf> {
        // An installed copy of the project would vouch for each of its typos.
        if resolver.is_own_package(file, name) {
            return Vec::new();
        }
        let entries = ["", "-stubs", ".py", ".pyi"].map(|ending| format!("{name}{ending}"));
        let places = resolver.site_packages().iter().flat_map(|site| entries.iter().map(|entry| site.join(entry)));
        places.filter(|place| resolver.project.exists(Language::Python, place)).collect()
    }

    fn undeclared_packages<'p>(&self, resolver: &Resolver<'p>) -> Vec<&'p str> {
        // Requirements are often declared elsewhere, and under other names than their modules'.
        resolver.site_packages().iter().flat_map(|site| resolver.modules_in(site)).collect()
    }

    fn submodule<'p>(&self, resolver: &Resolver<'p>, package: &Ty<'p>, name: &str) -> Option<Ty<'p>> {
        resolver.submodule(package, name)
    }

    fn submodule_names<'p>(&self, resolver: &Resolver<'p>, package: &Ty<'p>) -> Vec<&'p str> {
        resolver.package_folder(package).into_iter().flat_map(|folder| resolver.modules_in(folder)).collect()
    }
}
