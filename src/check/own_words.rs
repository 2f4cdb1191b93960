//! How a file and its project use a word.

use std::cell::OnceCell;
use std::hash::Hasher;

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use crate::Language;
use crate::correct::{Usage, parts};
use crate::resolve::{File, Project};
use crate::syntax::Expr;

/// The words that one file and its project use.
pub struct OwnWords<'a> {
    pub(super) project: &'a Project,
    pub(super) text: &'a str,
    /// The facts of `text`, if it is source code.
    pub(super) file: Option<&'a File>,
    /// Whether `#` starts a comment, and so no heading, in a text that has no facts.
    pub(super) has_hash_comments: bool,
    /// How often the file has each word, and each word after another, by [`key`].
    in_file: OnceCell<FxHashMap<u64, u32>>,
    dependencies: OnceCell<FxHashSet<String>>,
}

impl<'a> OwnWords<'a> {
    pub fn new(project: &'a Project, text: &'a str) -> OwnWords<'a> {
        OwnWords {
            project,
            text,
            file: None,
            has_hash_comments: false,
            in_file: OnceCell::new(),
            dependencies: OnceCell::new(),
        }
    }

    pub fn of_source(project: &'a Project, file: &'a File, text: &'a str) -> OwnWords<'a> {
        OwnWords { file: Some(file), ..OwnWords::new(project, text) }
    }

    pub fn with_hash_comments(self, has_hash_comments: bool) -> OwnWords<'a> {
        OwnWords { has_hash_comments, ..self }
    }

    /// `word` is in lower case.
    pub fn usage(&self, word: &str) -> Usage {
        let in_file = |key| self.in_file.get_or_init(|| self.count_words()).get(&key).copied().unwrap_or(0);
        if let Some((first, second)) = word.split_once(' ') {
            return Usage { in_file: in_file(pair_key(key(first), key(second))), ..Usage::default() };
        }
        Usage {
            in_file: in_file(key(word)),
            files: self.project.files_with_word(word),
            as_identifier: self.project.occurrences(word),
            in_identifiers: self.project.names_with_part(word),
            is_dependency: self.dependencies.get_or_init(|| self.dependency_words()).contains(word),
        }
    }

    fn count_words(&self) -> FxHashMap<u64, u32> {
        let mut counts = FxHashMap::with_capacity_and_hasher(self.text.len() / 30, Default::default());
        // The last word's key, and the address at which it ends.
        let mut previous = (0, 0);
        let mut count = |word: &str| {
            let (own, start) = (key(word), word.as_ptr() as usize);
            let (earlier, end) = std::mem::replace(&mut previous, (own, start + word.len()));
            *counts.entry(own).or_default() += 1;
            if start - end <= 1 {
                *counts.entry(pair_key(earlier, own)).or_default() += 1;
            }
        };
        let (mut start, mut has_inner_capital) = (0, false);
        for (at, byte) in self.text.bytes().chain([b' ']).enumerate() {
            if byte.is_ascii_alphabetic() {
                has_inner_capital |= byte.is_ascii_uppercase() && at > start;
                continue;
            } else if has_inner_capital {
                parts(&self.text[start..at]).for_each(&mut count);
            } else if at > start + 1 {
                count(&self.text[start..at]);
            }
            (start, has_inner_capital) = (at + 1, false);
        }
        counts
    }

    fn dependency_words(&self) -> FxHashSet<String> {
        let manifests = Language::ALL.iter().flat_map(|&language| self.project.manifests(language));
        let names = manifests.flat_map(|(_, manifest)| manifest.name.iter().chain(&manifest.dependencies));
        let root = self.project.root();
        let packages = [root.to_owned(), root.join("src")].into_iter().flat_map(|folder| {
            let entries = self.project.entries(Language::FOR_PLAIN_WORDS, &folder);
            entries.filter(move |name| !name.contains('.') && self.project.is_indexed(&folder.join(name)))
        });
        let imported = self.file.iter().flat_map(|file| &file.exprs).filter_map(|expr| match expr {
            Expr::Module { name, .. } if !name.contains(['.', '/']) => Some(name.as_str()),
            _ => None,
        });
        let whole = root.file_name().and_then(|name| name.to_str()).into_iter().chain(packages).chain(imported);
        names.flat_map(|name| parts(name)).chain(whole).map(str::to_lowercase).collect()
    }
}

fn pair_key(first: u64, second: u64) -> u64 {
    first.rotate_left(23) ^ second
}

/// A hash that ignores case.
fn key(word: &str) -> u64 {
    let mut hasher = FxHasher::default();
    word.bytes().for_each(|byte| hasher.write_u8(byte.to_ascii_lowercase()));
    hasher.finish()
}
