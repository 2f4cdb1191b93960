//! Answers that are worked out once for each path.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use elsa::sync::FrozenMap;

/// Threads that ask about one path wait for the first of them, and hold up no other path.
pub struct OncePerPath<T>(FrozenMap<PathBuf, Box<OnceLock<T>>>);

impl<T> Default for OncePerPath<T> {
    fn default() -> Self {
        OncePerPath(FrozenMap::new())
    }
}

impl<T> OncePerPath<T> {
    pub fn get(&self, path: &Path, answer: impl FnOnce() -> T) -> &T {
        self.0.get(path).unwrap_or_else(|| self.0.insert(path.to_owned(), Box::default())).get_or_init(answer)
    }
}
