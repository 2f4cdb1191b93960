//! What a file does to the way that modules are found.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Name, ScopeId};

/// How a file departs from its language's usual rules for finding modules.
#[derive(Clone, Debug, Default)]
pub struct Loading {
    /// Python's `sys.path` is changed.
    pub edits_search_path: bool,
    /// A Python package has modules outside its folder, through `__path__` or an import hook.
    pub extends_package: bool,
    /// Python's `sys.modules` is written to.
    pub registers_modules: bool,
    /// The `#[path]` of each inline Rust module that has one.
    pub module_folders: FxHashMap<ScopeId, Name>,
    /// The offset of the first name of each path in a Rust `use`.
    pub import_starts: FxHashSet<u32>,
}
