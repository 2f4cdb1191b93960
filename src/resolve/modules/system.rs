//! What resolution asks of a language's modules.

use std::path::PathBuf;

use crate::resolve::{File, Resolver, Ty};
use crate::syntax::{ExprId, Name, ScopeId};

/// How imports lead to files. What exists but cannot be read must be [`Ty::Foreign`], or it is reported as missing.
pub trait ModuleSystem {
    /// The name of the file that describes a package.
    fn manifest_name(&self) -> &'static str;

    /// The module that an import in `scope` of `file` starts from. `None` if there is no sign of it.
    fn module<'p>(&self, resolver: &Resolver<'p>, file: &'p File, scope: ScopeId, name: Name) -> Option<Ty<'p>>;

    /// Whether a module may have members beyond those that it declares and imports.
    fn module_is_open<'p>(&self, resolver: &Resolver<'p>, file: &'p File, scope: ScopeId) -> bool;

    /// The folders and files of the installed package that `file` knows as `name`.
    fn package_homes<'p>(&self, resolver: &Resolver<'p>, file: &'p File, name: &str) -> Vec<PathBuf>;

    /// The package that an import of `module` reaches into.
    fn package_name<'a>(&self, module: &'a str) -> &'a str {
        module
    }

    /// The packages that a file can import though no manifest lists them.
    fn undeclared_packages<'p>(&self, _resolver: &Resolver<'p>) -> Vec<&'p str> {
        Vec::new()
    }

    /// The scope of a file that its importers see.
    fn export_scope(&self) -> ScopeId {
        ScopeId::FILE
    }

    /// What a file is as a whole, where a module can also be called or extended.
    fn module_value<'p>(&self, _resolver: &Resolver<'p>, _file: &'p File) -> Option<Ty<'p>> {
        None
    }

    /// The module that lies inside `package` under `name`, without the package declaring it.
    fn submodule<'p>(&self, _resolver: &Resolver<'p>, _package: &Ty<'p>, _name: &str) -> Option<Ty<'p>> {
        None
    }

    /// The names of all such modules.
    fn submodule_names<'p>(&self, _resolver: &Resolver<'p>, _package: &Ty<'p>) -> Vec<&'p str> {
        Vec::new()
    }

    /// The file that the declaration of a module stands for.
    fn declared_module<'p>(&self, _resolver: &Resolver<'p>, _file: &'p File, _declaration: ExprId) -> Option<&'p File> {
        None
    }

    /// Whether the file may be pasted into another, and so see names that it does not declare.
    fn may_be_included<'p>(&self, _resolver: &Resolver<'p>, _file: &'p File) -> bool {
        false
    }
}
