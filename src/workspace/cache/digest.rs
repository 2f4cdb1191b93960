//! Hashes that are wide enough to stand for what was hashed.

use std::fmt::{self, Debug, Write};
use std::path::Path;

use xxhash_rust::xxh3::Xxh3Default;

use crate::stored::packed;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Digest([u8; 16]);

packed! { struct Digest(bytes) }

impl Digest {
    pub const NOTHING: Digest = Digest([0; 16]);
    /// How many characters it has when it is displayed.
    pub const DIGITS: usize = 32;
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:01$x}", u128::from_le_bytes(self.0), Digest::DIGITS)
    }
}

/// Makes one digest of several parts.
#[derive(Default)]
pub struct Digester(Xxh3Default);

impl Digester {
    pub fn bytes(&mut self, bytes: impl AsRef<[u8]>) -> &mut Digester {
        self.0.update(&bytes.as_ref().len().to_le_bytes());
        self.0.update(bytes.as_ref());
        self
    }

    pub fn path(&mut self, path: &Path) -> &mut Digester {
        self.bytes(path.as_os_str().as_encoded_bytes())
    }

    pub fn digest(&mut self, digest: Digest) -> &mut Digester {
        self.0.update(&digest.0);
        self
    }

    /// Adds a value whose derived `Debug` shows all of it, so that a new field counts without being listed anywhere.
    pub fn value(&mut self, value: impl Debug) -> &mut Digester {
        let mut text = String::with_capacity(256);
        let _ = write!(text, "{value:?}");
        self.bytes(text)
    }

    pub fn finish(&self) -> Digest {
        Digest(self.0.digest128().to_le_bytes())
    }
}
