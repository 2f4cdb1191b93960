//! A temporary folder, and the real binary to run in it.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

/// A Python module whose fourth line has a typo at columns 7 to 22.
pub const TYPO: &str = "def calculate_total(prices):\n    return sum(prices)\n\nprint(calculate_totak([1]))\n";
/// A module that declares the name which [`IMPORTER`] misspells.
pub const LIBRARY: &str = "def calculate_total(prices):\n    return sum(prices)\n";
/// A module that has a finding only if `library.py` is known to lack `calculate_totak`.
pub const IMPORTER: &str = "from library import *\n\nprint(calculate_totak([1]))\n";

/// Code that is not parsed, with a typo in a comment.
pub const GO: &str = "package main\n\nimport \"fmt\"\n\n// We recieve the total here.\nfunc main() {\n\ttotal := 0\n\tfmt.Println(total)\n}\n";

/// A sentence with one misspelled word.
pub const MISSPELLED: &str = "The server will recieve the message and store it.\n";
/// A module that declares a name with a misspelled part, and uses it twice. Nothing else can use it.
pub const MISNAMED: &str = "def main():\n    recieved_count = 1\n    return recieved_count + recieved_count\n";
/// Where the packages of the virtual environment `.venv` are.
pub const SITE: &str = ".venv/lib/python3.12/site-packages";

pub struct Folder {
    _guard: TempDir,
    root: PathBuf,
}

impl Folder {
    /// A folder with no project marker.
    pub fn plain() -> Folder {
        let guard = tempfile::Builder::new().prefix("meant test ").tempdir().unwrap();
        let root = if cfg!(unix) { guard.path().canonicalize().unwrap() } else { guard.path().to_owned() };
        Folder { _guard: guard, root }
    }

    pub fn project(files: &[(&str, &str)]) -> Folder {
        let folder = Folder::plain();
        folder.write("pyproject.toml", "");
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// The binary, cut off from the user's own settings.
    pub fn meant(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_meant"));
        command.current_dir(&self.root).env("HOME", self.path(".home")).env("XDG_CONFIG_HOME", self.path(".home"));
        command.env("MEANT_CACHE_DIR", self.path(".cache")).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command.env("CARGO_HOME", self.path(".cargo")).env_remove("VIRTUAL_ENV").env_remove("CONDA_PREFIX");
        command.env_remove("MEANT_NO_CACHE");
        command
    }
}
