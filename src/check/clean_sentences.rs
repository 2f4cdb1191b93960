//! Remembers the sentences that had no mistake, so that an edit proofreads little but what it changed.

use std::hash::{BuildHasher, Hash};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::correct::Usage;

/// Sharded, to reduce lock contention. A full shard is emptied, so the memory is bounded.
const SHARDS: usize = 64;
const SENTENCES_A_SHARD: usize = 448;

/// All that a verdict took from the project: the words that it asked about, with the answers.
pub type Grounds = Vec<(Box<str>, Usage)>;
type Shard = FxHashMap<u64, Grounds>;

static CLEAN: [Mutex<Shard>; SHARDS] = [const { Mutex::new(Shard::with_hasher(FxBuildHasher)) }; SHARDS];

/// Stands for a sentence and the settings that it is read with.
pub struct Key(u64);

impl Key {
    pub fn of(sentence: impl Hash) -> Key {
        Key(FxBuildHasher.hash_one(sentence))
    }

    /// Whether it was found clean on grounds that still hold.
    pub fn is_clean(&self, usage: impl Fn(&str) -> Usage) -> bool {
        let grounds = self.shard().get(&self.0).cloned();
        grounds.is_some_and(|grounds| grounds.iter().all(|(word, before)| usage(word) == *before))
    }

    pub fn set_clean(&self, grounds: Grounds) {
        let mut shard = self.shard();
        if shard.len() >= SENTENCES_A_SHARD {
            shard.clear();
        }
        shard.insert(self.0, grounds);
    }

    fn shard(&self) -> MutexGuard<'static, Shard> {
        CLEAN[self.0 as usize % SHARDS].lock().unwrap_or_else(PoisonError::into_inner)
    }
}
