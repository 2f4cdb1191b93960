//! Remembers the sentences that are right in any project, so that an edit proofreads little but what it changed.

use std::hash::{BuildHasher, Hash};
use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::FxBuildHasher;

const SLOTS: usize = 1 << 15;

/// A new hash takes the slot of an older one, so the memory is fixed and threads need no lock.
static HASHES: [AtomicU64; SLOTS] = [const { AtomicU64::new(0) }; SLOTS];

/// Stands for a sentence and the settings that it is read with.
pub struct Key(u64);

impl Key {
    pub fn of(sentence: impl Hash) -> Key {
        Key(FxBuildHasher.hash_one(sentence).max(1))
    }

    pub fn is_sound(&self) -> bool {
        self.slot().load(Ordering::Relaxed) == self.0
    }

    pub fn set_sound(&self) {
        self.slot().store(self.0, Ordering::Relaxed);
    }

    fn slot(&self) -> &'static AtomicU64 {
        &HASHES[self.0 as usize % SLOTS]
    }
}
