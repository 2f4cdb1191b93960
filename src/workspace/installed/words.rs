//! The words in installed packages. Each package is read once, and the bounds cut at the same place whatever was
//! asked before, so no finding depends on the order of the checks.

use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::once::OncePerPath;
use super::reader::Reader;
use crate::Language;

/// How much of one package is read.
const PACKAGE_BYTES: u64 = 8 << 20;
/// One search goes on to no further package once it has covered this much.
const SEARCH_BYTES: u64 = 32 << 20;
/// What opening a file or folder counts as, so that many tiny ones are bounded too.
const OPENING_BYTES: u64 = 2 << 10;
/// How many names in one package are looked at.
const PACKAGE_ENTRIES: usize = 5_000;
/// Folders whose names no user of the package needs.
const PRIVATE_FOLDERS: &[&str] = &["node_modules", "target", "test", "tests", "examples", "benches", "_vendor"];

/// The words of each package that has been searched.
#[derive(Default)]
pub struct Words([OncePerPath<Package>; Language::COUNT]);

struct Package {
    hashes: FxHashSet<u64>,
    bytes: u64,
}

impl Words {
    pub fn contain(&self, reader: &Reader, language: Language, packages: &[PathBuf], word: &str) -> bool {
        let (hash, mut covered) = (FxBuildHasher.hash_one(word.as_bytes()), 0);
        let within_bounds = packages.iter().map_while(|path| {
            let read = || self.0[language.family() as usize].get(path, || Package::read(reader, language, path));
            (covered < SEARCH_BYTES).then(read).inspect(|package| covered += package.bytes)
        });
        within_bounds.into_iter().any(|package| package.hashes.contains(&hash))
    }
}

impl Package {
    fn read(reader: &Reader, language: Language, path: &Path) -> Package {
        let (mut files, folders) = sources(reader, language, path);
        // Declarations hold the most names for their size.
        files.sort_by_key(|file| !is_declaration(language, file));
        let mut package = Package { hashes: FxHashSet::default(), bytes: folders * OPENING_BYTES };
        for file in files {
            if package.bytes + OPENING_BYTES > PACKAGE_BYTES {
                break;
            }
            package.bytes += OPENING_BYTES;
            let fits = reader.size(&file).is_some_and(|size| package.bytes + size <= PACKAGE_BYTES);
            let Some(text) = fits.then(|| reader.text(&file)).flatten() else { continue };
            package.bytes += text.len() as u64;
            let is_gap = |&byte: &u8| byte.is_ascii() && !byte.is_ascii_alphanumeric() && byte != b'_' && byte != b'$';
            let words = text.as_bytes().split(is_gap).filter(|word| !word.is_empty());
            package.hashes.extend(words.map(|word| FxBuildHasher.hash_one(word)));
        }
        package
    }
}

/// A package's source files, the shallowest first, and the number of folders that were opened to find them.
fn sources(reader: &Reader, language: Language, package: &Path) -> (Vec<PathBuf>, u64) {
    let (mut files, mut folders, mut listed) = (Vec::new(), 0, 0);
    let mut queue = VecDeque::from([package.to_owned()]);
    while let Some(path) = queue.pop_front() {
        let is_source = Language::from_path(&path).map(Language::family) == Some(language.family())
            || is_declaration(language, &path);
        // A package may be a folder with a name such as `chart.js`.
        if is_source && !(path == package && reader.is_folder(&path)) {
            files.push(path);
        } else if listed < PACKAGE_ENTRIES && reader.is_folder(&path) {
            let is_public = |name: &String| !name.starts_with('.') && !PRIVATE_FOLDERS.contains(&name.as_str());
            let names = reader.entries(&path).into_iter().filter(is_public).take(PACKAGE_ENTRIES - listed);
            queue.extend(names.map(|name| path.join(name)).inspect(|_| listed += 1));
            folders += 1;
        }
    }
    (files, folders)
}

fn is_declaration(language: Language, path: &Path) -> bool {
    let endings = language.packages().declaration_endings();
    endings.iter().any(|ending| path.as_os_str().as_encoded_bytes().ends_with(ending.as_bytes()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_stops_at_its_bound_and_reads_nothing_twice() {
        let folder = tempfile::tempdir().unwrap();
        let packages: Vec<PathBuf> = (0..6).map(|number| folder.path().join(format!("p{number}.js"))).collect();
        for (number, path) in packages.iter().enumerate() {
            std::fs::write(path, format!("word{number}{}", " ".repeat(7 << 20))).unwrap();
        }
        let (words, reader) = (Words::default(), Reader::default());
        let has = |packages: &[PathBuf], word| words.contain(&reader, Language::JavaScript, packages, word);
        assert!(has(&packages[5..], "word5"));
        assert!(has(&packages, "word4") && !has(&packages, "word5") && !has(&packages, "word"));
        folder.close().unwrap();
        assert!(has(&packages, "word4"));
    }
}
