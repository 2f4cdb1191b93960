//! A map from paths. Hashing a `Path` and comparing two take it apart, which would be much of the cost of resolution.

use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

/// Paths that are equal as `Path`s have one entry.
pub struct PathMap<V>(FxHashMap<OsString, V>);

impl<V> Default for PathMap<V> {
    fn default() -> Self {
        PathMap(FxHashMap::default())
    }
}

impl<V> PathMap<V> {
    pub fn get(&self, path: &Path) -> Option<&V> {
        self.0.get(&*key(path))
    }

    pub fn get_mut(&mut self, path: &Path) -> Option<&mut V> {
        self.0.get_mut(&*key(path))
    }

    pub fn contains_key(&self, path: &Path) -> bool {
        self.get(path).is_some()
    }

    pub fn insert(&mut self, path: &Path, value: V) -> Option<V> {
        self.0.insert(key(path).into_owned(), value)
    }

    pub fn or_default(&mut self, path: &Path) -> &mut V
    where
        V: Default,
    {
        self.0.entry(key(path).into_owned()).or_default()
    }

    pub fn remove(&mut self, path: &Path) -> Option<V> {
        self.0.remove(&*key(path))
    }

    pub fn values(&self) -> impl Iterator<Item = &V> {
        self.0.values()
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        self.0.values_mut()
    }
}

/// The one way to write `path`, with no doubled or trailing separator and no `.` inside.
pub fn key(path: &Path) -> Cow<'_, OsStr> {
    let bytes = path.as_os_str().as_encoded_bytes();
    // With no early exit, many bytes are tested at once.
    let pairs = bytes.iter().zip(bytes.get(1..).unwrap_or_default());
    let is_suspect = pairs.fold(false, |any, (&a, &b)| any | (a == b'/') & ((b == b'/') | (b == b'.')));
    if cfg!(unix) && !is_suspect && !bytes.ends_with(b"/") {
        return Cow::Borrowed(path.as_os_str());
    }
    Cow::Owned(PathBuf::from_iter(path.components()).into_os_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_equal_just_when_their_paths_are() {
        let paths = ["/a/b", "/a//b", "/a/./b", "/a/b/", "/a/b/.", "/a/.b", "/a/../b", "a/b", "./a/b", "/", "", "."];
        for (a, b) in paths.iter().flat_map(|a| paths.map(|b| (Path::new(a), Path::new(b)))) {
            assert_eq!(key(a) == key(b), a == b, "{a:?} and {b:?}");
        }
    }
}
