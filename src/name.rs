//! Interned text, which is copied, compared and hashed as cheaply as a number. It is never freed.
//!
//! The `ustr` crate does the same, but first clears a table of 8 MB, which takes longer than parsing a small project.

use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Mutex, MutexGuard, PoisonError};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Sharded, to reduce lock contention.
const SHARDS: usize = 64;

static TABLES: [Mutex<HashTable<Name>>; SHARDS] = [const { Mutex::new(HashTable::new()) }; SHARDS];
static EMPTY: Interned = Interned { hash: 0, text: "" };

/// Most names come again soon, and one that is found here takes no lock and no search of a large table.
const RECENT_NAMES: usize = 4096;

thread_local! {
    static RECENT: [Cell<Option<Name>>; RECENT_NAMES] = const { [const { Cell::new(None) }; RECENT_NAMES] };
}

/// An identifier, a token or a word.
#[derive(Clone, Copy)]
pub struct Name(&'static Interned);

struct Interned {
    /// Of the text and not its address, so that a map of names has the same order in every run.
    hash: u64,
    text: &'static str,
}

impl Name {
    /// The name with this text, if there is one yet.
    pub fn from_existing(text: &str) -> Option<Name> {
        recent_or(text, |hash| table(hash).find(hash, |name| name.0.text == text).copied())
    }

    #[cfg(feature = "app")]
    pub fn as_str(&self) -> &'static str {
        self.0.text
    }

    /// A hash of its text, which costs nothing.
    pub fn text_hash(&self) -> u64 {
        self.0.hash
    }
}

fn recent_or(text: &str, look_up: impl FnOnce(u64) -> Option<Name>) -> Option<Name> {
    if text.is_empty() {
        return Some(Name::default());
    }
    let hash = FxBuildHasher.hash_one(text);
    RECENT.with(|recent| {
        let slot = &recent[hash as usize % RECENT_NAMES];
        let known = slot.get().filter(|name| name.0.hash == hash && name.0.text == text);
        known.or_else(|| look_up(hash).inspect(|&name| slot.set(Some(name))))
    })
}

/// The table itself goes by a hash's highest and lowest bits, so those in the middle choose it.
fn table(hash: u64) -> MutexGuard<'static, HashTable<Name>> {
    TABLES[(hash >> 32) as usize % SHARDS].lock().unwrap_or_else(PoisonError::into_inner)
}

impl<Text: AsRef<str> + ?Sized> From<&Text> for Name {
    fn from(text: &Text) -> Name {
        let text = text.as_ref();
        let intern = |hash| {
            let new = || Name(Box::leak(Box::new(Interned { hash, text: text.to_owned().leak() })));
            Some(*table(hash).entry(hash, |name| name.0.text == text, Name::text_hash).or_insert_with(new).get())
        };
        recent_or(text, intern).unwrap_or_default()
    }
}

impl Default for Name {
    fn default() -> Name {
        Name(&EMPTY)
    }
}

impl std::ops::Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        self.0.text
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        self.0.text
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Name) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Name {}

impl PartialEq<str> for Name {
    fn eq(&self, other: &str) -> bool {
        self.0.text == other
    }
}

impl PartialEq<&str> for Name {
    fn eq(&self, other: &&str) -> bool {
        self.0.text == *other
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        self.0.text.cmp(other.0.text)
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.text.fmt(f)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.text.fmt(f)
    }
}

impl Serialize for Name {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.text)
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Name, D::Error> {
        <&str>::deserialize(deserializer).map(Name::from)
    }
}
