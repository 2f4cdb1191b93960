//! Modules that exist when the program runs, though no source file shows them.

use std::path::Path;
use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::Language::Python;
use crate::resolve::Ty;
use crate::resolve::{File, Origin, Resolver};
use crate::syntax::Name;

/// What a build tool or each developer writes, by convention.
const UNCOMMITTED: &[&str] = &["_version", "local_settings", "settings_local"];
/// What `protoc` and Qt's tools add to the name of their input.
const GENERATED_ENDINGS: &[&str] = &["_pb2", "_pb2_grpc", "_grpc", "_rc", "_ui"];
/// The files that are compiled or copied to a module of their name.
const INPUTS: &[&str] = &["c", "cc", "cpp", "cu", "f", "f90", "i", "pxd", "rs", "proto", "qrc", "ui"];

/// The modules and public names that CPython 2.7.18 has and 3.13.0 lacks, from importing every module of both.
/// Each line has a module, or `.` for the top level, and then its names.
static RETIRED: LazyLock<FxHashSet<(&str, &str)>> = LazyLock::new(|| {
    let rows = include_str!("retired.txt").lines().filter_map(|line| line.split_once(' '));
    rows.flat_map(|(module, names)| names.split(' ').map(move |name| (module, name))).collect()
});

impl<'p> Resolver<'p> {
    /// For a top-level module that is not on the usual path.
    pub(super) fn exists_unseen(&self, file: &'p File, name: &str) -> bool {
        RETIRED.contains(&(".", name))
            || is_registered(file, name)
            || self.import_roots(file).iter().any(|root| self.is_generated(root, name))
    }

    /// For a name that a module neither binds nor holds a file for.
    pub(super) fn has_unseen(&self, module: &Ty<'p>, name: &str) -> bool {
        match *module {
            Ty::Module(file, _) if file.origin == Origin::Library => is_retired(&file.path, name),
            Ty::Module(file, _) if is_registered(file, name) => true,
            _ => self
                .package_folder(module)
                .is_some_and(|folder| self.is_generated(folder, name) || self.is_built_into(folder, name)),
        }
    }

    fn is_generated(&self, folder: &Path, name: &str) -> bool {
        if !self.project.is_indexed(folder) {
            return false;
        }
        let entries = || self.project.entries(Python, folder);
        let ending = GENERATED_ENDINGS.iter().find(|ending| name.ends_with(*ending));
        let stem = ending.and_then(|ending| name.strip_suffix(ending)).or(name.strip_prefix("ui_")).unwrap_or(name);
        let is_input = |entry: &str| {
            entry.split_once('.').is_some_and(|(other, suffix)| {
                (other == name || other == stem) && INPUTS.contains(&suffix)
                    || other == name && (suffix.starts_with("py.") || suffix.ends_with(".py"))
            })
        };
        // Where some output of a generator is committed, all of it is.
        let is_committed =
            |ending: &&str| entries().filter_map(|it| it.strip_suffix(".py")).any(|it| it.ends_with(ending));
        UNCOMMITTED.contains(&name)
            || ending.is_some_and(|ending| !is_committed(ending))
            || entries().any(is_input)
            || self.is_ignored(folder, name, ".py")
    }

    /// Whether a build file names the module, as it does an extension or a version file.
    fn is_built_into(&self, folder: &Path, name: &str) -> bool {
        let package = folder.file_name().and_then(|it| it.to_str()).filter(|_| self.project.is_indexed(folder));
        package.is_some_and(|package| {
            [format!("{package}.{name}"), format!("{package}/{name}")]
                .iter()
                .any(|it| self.is_in_a_build_file(folder, it))
        })
    }
}

/// Whether the file may put the module in `sys.modules` itself.
fn is_registered(file: &File, name: &str) -> bool {
    file.loading.registers_modules && file.words.quoted.contains(&Name::from(name))
}

fn is_retired(stub: &Path, name: &str) -> bool {
    let path = stub.with_extension("");
    let steps: Vec<&str> = path.iter().filter_map(|it| it.to_str()).filter(|&it| it != "__init__").collect();
    let module = steps.join(".");
    RETIRED.contains(&(module.as_str(), name))
}
