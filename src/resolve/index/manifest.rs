//! What a package's manifest says about names.

use std::path::PathBuf;

use crate::Language;

/// The parts of a `Cargo.toml`, `package.json` or `pyproject.toml` that resolution needs.
#[derive(Clone, Debug)]
pub struct Manifest {
    pub language: Language,
    /// The name under which other code imports this package.
    pub name: Option<String>,
    /// Absolute paths of the files that imports start from: Cargo's library, Node's `main`.
    pub entry: Option<PathBuf>,
    /// Node's `exports`: each subpath or pattern (`.`, `./tools/*`), with a file that some condition maps it to.
    pub exports: Vec<(String, String)>,
    /// Absolute paths of Cargo's other explicit targets.
    pub targets: Vec<PathBuf>,
    /// Every kind of dependency, spelled as code imports it (`serde_json`, `@scope/name`).
    pub dependencies: Vec<String>,
}
