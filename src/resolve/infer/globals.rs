//! The names that need no import: built-ins, the prelude, and what a JavaScript host provides.

use std::rc::Rc;

use super::{BindingRef, Resolver, Ty};
use crate::Language;
use crate::correct::parts;
use crate::resolve::{File, Library};
use crate::syntax::{BindingKind, Expr, Name, Namespace, ScopeId};

/// The declarations of one JavaScript host's globals.
pub type Environment = &'static File;

const ALWAYS: &[&str] = &["builtin", "node", "commonjs"];
const BROWSER: &[&str] = &["browser", "worker", "serviceworker"];
const TEST_RUNNERS: &[&str] = &["mocha", "jest", "jasmine", "vitest", "qunit"];
/// Words in the path of a file that a test runner loads.
const TEST_WORDS: &[&str] = &["test", "tests", "testing", "unittest", "unittests", "spec", "specs", "mocks", "cypress"];

/// Python's stub for the built-ins also holds its own imports and helpers, and of `std`'s root only macros are global.
pub fn is_stub_detail(site: BindingRef) -> bool {
    let (name, kind) = (site.binding().name, site.binding().kind);
    match site.0.language {
        Language::Python => kind == BindingKind::Import || name.starts_with('_') && !name.ends_with("__"),
        Language::Rust => site.binding().scope == ScopeId::FILE && kind != BindingKind::Macro,
        Language::JavaScript => false,
    }
}

impl<'p> Resolver<'p> {
    fn standard_file(&self) -> Option<&'static File> {
        Library::of(self.language).file(match self.language {
            Language::Python => "builtins.pyi",
            Language::JavaScript => "globals",
            Language::Rust => "std",
        })
    }

    /// The scope of a Rust module at a path from the root of `std`.
    fn standard_module(&self, path: &[&str]) -> Option<(&'p File, ScopeId)> {
        let file = self.standard_file()?;
        let scope = path.iter().try_fold(ScopeId::FILE, |scope, &name| {
            file.named(scope, Name::from(name), Namespace::TYPE).find_map(|id| match file[file[id].value] {
                Expr::InlineModule(scope) => Some(scope),
                _ => None,
            })
        });
        Some((file, scope?))
    }

    /// The scopes that `file` sees after its own.
    pub(super) fn standard_scopes(&self, file: &'p File) -> Vec<(&'p File, ScopeId)> {
        match self.language {
            Language::Rust => {
                let modules: [&[&str]; 4] = [&["prelude", "v1"], &["prelude", "rust_2024"], &["builtin"], &[]];
                modules.into_iter().filter_map(|path| self.standard_module(path)).collect()
            }
            Language::JavaScript if file.path.is_absolute() => {
                self.environments(file).iter().map(|&environment| (environment, ScopeId::FILE)).collect()
            }
            _ => Vec::from_iter(self.standard_file().map(|file| (file, ScopeId::FILE))),
        }
    }

    /// The hosts that a JavaScript file probably runs in.
    fn environments(&self, file: &'p File) -> Rc<[Environment]> {
        let choose = || {
            let uses_dom = ["window", "document"].into_iter().any(|it| file.words.counts.contains_key(&Name::from(it)));
            let path = file.path.strip_prefix(self.project.root()).unwrap_or(&file.path).to_string_lossy();
            let is_test = parts(&path).any(|word| TEST_WORDS.iter().any(|it| word.eq_ignore_ascii_case(it)));
            let groups = [(ALWAYS, true), (BROWSER, uses_dom || !file.is_module), (TEST_RUNNERS, is_test)];
            let names = groups.into_iter().filter(|&(_, applies)| applies).flat_map(|(names, _)| names);
            names.filter_map(|name| Library::of(Language::JavaScript).file(&format!("env:{name}"))).collect()
        };
        self.environments.get(file, choose).unwrap_or_default()
    }

    /// The hosts that any JavaScript file might run in.
    pub fn all_environments(&self) -> impl Iterator<Item = Environment> + use<> {
        let library = Library::of(self.language);
        library.paths().filter(|path| path.starts_with("env:")).filter_map(|path| library.file(path))
    }

    /// A standard class or value, whatever a file binds to its name.
    pub fn builtin(&self, name: Name) -> Ty<'p> {
        let find = || match (self.standard_file(), self.language) {
            (None, _) => Ty::Unknown,
            (Some(file), Language::Rust) => match name.as_str() {
                // The prelude has the derive macros of these names, but not the traits.
                "Debug" => self.standard_type("fmt", name).unwrap_or(Ty::Unknown),
                "Hash" => self.standard_type("hash", name).unwrap_or(Ty::Unknown),
                "slice" | "array" | "pointer" => self.standard_type("unnamed", name).unwrap_or(Ty::Unknown),
                _ => self.value_of_name(file, name, ScopeId::EXPORTS, Namespace::TYPE, 0),
            },
            (Some(file), _) => {
                let named = file.named(ScopeId::FILE, name, Namespace::ITEM).map(|id| BindingRef(file, id));
                Some(self.value_of_sites(&named.collect::<Vec<_>>()))
                    .filter(|it| *it != Ty::Nothing)
                    .unwrap_or(Ty::Unknown)
            }
        };
        self.builtins.get(name, find).unwrap_or(Ty::Unknown)
    }

    /// A type in a top-level module of `std`. The tables keep the primitive types in `builtin` and `unnamed`.
    pub(super) fn standard_type(&self, module: &str, name: Name) -> Option<Ty<'p>> {
        let (file, scope) = self.standard_module(&[module])?;
        file.named(scope, name, Namespace::TYPE).next().map(|id| self.value(file, file[id].value))
    }
}
