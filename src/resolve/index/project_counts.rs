//! The sums over all of a project's files.

use std::collections::hash_map::Entry;
use std::path::Path;

use rustc_hash::FxHashMap;

use super::{FileCounts, NameIndex};
use crate::Language;
use crate::stored::packed;
use crate::syntax::WordHash;

/// What one file adds to the sums.
#[derive(Default)]
pub struct Contribution {
    /// `None` for a file that holds only prose.
    pub code: Option<FileCounts>,
    pub prose_words: Vec<WordHash>,
}

/// The sums are the same in whatever order files came and went, so they can be stored and brought up to date.
pub struct ProjectCounts {
    pub(super) name_indexes: Vec<NameIndex>,
    /// How many files use each word in prose.
    pub(super) prose_words: FxHashMap<WordHash, i32>,
    /// How many files change the search path of modules.
    pub(super) search_path_editors: i32,
}

packed! { struct ProjectCounts { name_indexes, prose_words, search_path_editors } }

impl Default for ProjectCounts {
    fn default() -> ProjectCounts {
        let name_indexes = Language::ALL.iter().map(|_| NameIndex::default()).collect();
        ProjectCounts { name_indexes, prose_words: FxHashMap::default(), search_path_editors: 0 }
    }
}

impl ProjectCounts {
    /// Counts `new` in place of `old` for the file at `path`.
    pub fn replace(&mut self, path: &Path, old: &Contribution, new: &Contribution) {
        for (number, name_index) in self.name_indexes.iter_mut().enumerate() {
            let [old, new] =
                [old, new].map(|it| it.code.as_ref().filter(|code| code.language.family() as usize == number));
            name_index.replace(path, old, new);
        }
        for (file, step) in [(old, -1), (new, 1)] {
            self.search_path_editors += step * i32::from(file.code.as_ref().is_some_and(|it| it.edits_search_path));
            if old.prose_words != new.prose_words {
                file.prose_words.iter().for_each(|&word| self.count_word(word, step));
            }
        }
    }

    fn count_word(&mut self, word: WordHash, step: i32) {
        match self.prose_words.entry(word) {
            Entry::Occupied(count) if *count.get() + step == 0 => _ = count.remove(),
            count => *count.or_default() += step,
        }
    }
}
