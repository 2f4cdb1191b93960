//! The standard libraries' declarations, embedded in the binary and unpacked one module at a time.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::{File, Origin};
use crate::Language;
use crate::stored::Format;
use crate::syntax::FileFacts;

/// A list of (module path, deflated declarations), both in postcard's encoding.
const FORMAT: Format = Format::new(*b"APIS", 1);
const STALE: &str = "an embedded library is stale: run the builder's `libraries` step";

/// One language's standard library.
pub struct Library {
    modules: FxHashMap<&'static str, (&'static [u8], OnceLock<File>)>,
    folders: FxHashMap<PathBuf, BTreeSet<String>>,
}

impl Library {
    pub fn of(language: Language) -> &'static Library {
        static LIBRARIES: [OnceLock<Library>; Language::COUNT] = [const { OnceLock::new() }; Language::COUNT];
        LIBRARIES[language.family() as usize].get_or_init(|| {
            let payload = FORMAT.open_embedded(language.semantics().library()).expect(STALE);
            let list: Vec<(&str, &[u8])> = postcard::from_bytes(payload).expect(STALE);
            let mut folders = FxHashMap::<PathBuf, BTreeSet<String>>::default();
            for step in list.iter().flat_map(|&(path, _)| Path::new(path).ancestors()) {
                if let (Some(folder), Some(name)) = (step.parent(), step.file_name()) {
                    folders.entry(folder.to_owned()).or_default().insert(name.to_string_lossy().into_owned());
                }
            }
            Library {
                modules: list.into_iter().map(|(path, bytes)| (path, (bytes, OnceLock::new()))).collect(),
                folders,
            }
        })
    }

    /// The file that the builder stores a library in.
    #[cfg(feature = "internals")]
    pub fn to_bytes(modules: &[(String, FileFacts)]) -> postcard::Result<Vec<u8>> {
        let mut list = Vec::new();
        for (path, facts) in modules {
            list.push((path, miniz_oxide::deflate::compress_to_vec(&postcard::to_allocvec(facts)?, 10)));
        }
        Ok(FORMAT.seal(&postcard::to_allocvec(&list)?))
    }

    /// The folder that holds a library's top-level modules.
    pub fn root() -> &'static Path {
        Path::new("")
    }

    pub fn file(&self, path: &str) -> Option<&File> {
        let (bytes, unpacked) = self.modules.get(path.replace('\\', "/").as_str())?;
        let unpack = || {
            let stored = miniz_oxide::inflate::decompress_to_vec(bytes).expect(STALE);
            let (mut facts, rest): (FileFacts, _) = postcard::take_from_bytes(&stored).expect(STALE);
            assert!(rest.is_empty(), "{STALE}");
            facts.index();
            File::new(path.into(), Origin::Library, Arc::new(facts))
        };
        Some(unpacked.get_or_init(unpack))
    }

    pub fn entries(&self, folder: &Path) -> Option<&BTreeSet<String>> {
        self.folders.get(folder)
    }

    /// Whether a top-level module has this name.
    pub fn has_module(&self, name: &str) -> bool {
        self.entries(Library::root())
            .is_some_and(|names| names.contains(name) || names.contains(&format!("{name}.pyi")))
    }

    pub fn paths(&self) -> impl Iterator<Item = &'static str> {
        self.modules.keys().copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_embedded_module_is_intact() {
        for &language in Language::ALL {
            FORMAT.open(language.semantics().library()).unwrap();
            let library = Library::of(language);
            assert!(library.paths().next().is_some());
            assert!(
                library.paths().all(|path| library.file(path).is_some_and(|file| file.language == language.family()))
            );
        }
    }
}
