//! The words that another spell checker accepts.

use rustc_hash::FxHashSet;

#[derive(Debug, Default)]
pub struct Words {
    /// In lower case. They count in any case, and as parts of names.
    words: FxHashSet<String>,
    /// They count only whole, and as they are written.
    identifiers: FxHashSet<String>,
}

impl Words {
    /// Takes cspell's marks off: `~` means in any case, and `*` that it may be compounded. An entry with `!` or `+`,
    /// which is forbidden or has to be compounded, keeps its mark and so matches nothing.
    pub(super) fn add(&mut self, entry: &str) {
        let words = entry.split_whitespace().map(|word| word.trim_start_matches('~').trim_matches('*'));
        self.words.extend(words.map(str::to_lowercase));
    }

    pub(super) fn add_identifier(&mut self, identifier: &str) {
        self.identifiers.insert(identifier.to_owned());
    }

    /// Adds the text of a file with an entry on each line.
    pub fn add_list(&mut self, text: &str) {
        text.lines().filter_map(|line| line.split('#').next()).for_each(|entry| self.add(entry));
    }

    /// Whether they hold `word`, or the `name` that it is part of.
    pub fn accept(&self, word: &str, name: &str) -> bool {
        let without_possessive = name.strip_suffix("'s").or(name.strip_suffix("’s")).unwrap_or(name);
        self.identifiers.contains(without_possessive)
            || !self.words.is_empty() && [word, name].iter().any(|it| self.words.contains(&it.to_lowercase()))
    }
}
