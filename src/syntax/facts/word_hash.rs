//! Words that are only ever counted. Unlike a name, one leaves nothing behind when its text is gone.

use xxhash_rust::xxh3::xxh3_64;

use crate::stored::{Packed, Packer, Unpacker};

/// Stands for a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct WordHash(u64);

impl WordHash {
    pub fn of(word: impl AsRef<[u8]>) -> WordHash {
        WordHash(xxh3_64(word.as_ref()))
    }

    /// Stands for the word in lower case.
    pub fn of_lowercase(word: &str) -> WordHash {
        if word.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase()) {
            return WordHash::of(word);
        }
        match [0; 32].get_mut(..word.len()).filter(|_| word.is_ascii()) {
            Some(lower) => {
                lower.copy_from_slice(word.as_bytes());
                lower.make_ascii_lowercase();
                WordHash::of(lower)
            }
            None => WordHash::of(word.to_lowercase()),
        }
    }
}

impl Packed for WordHash {
    fn pack(&self, to: &mut Packer) {
        self.0.to_le_bytes().pack(to);
    }

    fn unpack(from: &mut Unpacker) -> Option<WordHash> {
        from.next().map(u64::from_le_bytes).map(WordHash)
    }
}
