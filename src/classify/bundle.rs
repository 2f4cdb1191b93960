//! The file that holds a set of languages. Reading it copies no model.

use serde::{Deserialize, Serialize};

use super::calibration::Calibration;
use super::characters::Reading;
use super::token_weights::TokenWeights;
use crate::stored::{Format, FormatError};

const FORMAT: Format = Format::new(*b"lang", 1);

pub(super) const PROGRAMMING: &[u8] = include_bytes!("../../corpora/models/programming-languages.bin");
pub(super) const SPOKEN: &[u8] = include_bytes!("../../corpora/models/spoken-languages.bin");

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Bundle<'a> {
    pub reading: Reading,
    pub calibration: Calibration,
    #[serde(borrow)]
    pub profiles: Vec<Profile<'a>>,
}

/// All that is stored about one kind of text.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Profile<'a> {
    pub name: &'a str,
    pub class: Class,
    /// The file of an `NgramModel`.
    pub trigrams: &'a [u8],
    pub tokens: Option<TokenWeights<'a>>,
}

/// What it means when a profile fits best. All but a language mean "none of these".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Class {
    Language,
    Prose,
    Other,
}

impl<'a> Bundle<'a> {
    pub fn read(file: &'a [u8]) -> Result<Bundle<'a>, FormatError> {
        postcard::from_bytes(FORMAT.open_embedded(file)?).map_err(|_| FormatError::Damaged)
    }

    #[cfg(feature = "internals")]
    pub fn to_bytes(&self) -> Result<Vec<u8>, postcard::Error> {
        Ok(FORMAT.seal(&postcard::to_allocvec(self)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shipped_files_are_whole_and_within_their_budget() {
        let mut compressed = 0;
        for file in [PROGRAMMING, SPOKEN] {
            FORMAT.open(file).unwrap();
            compressed += miniz_oxide::deflate::compress_to_vec(file, 6).len();
        }
        assert!(compressed < 900_000, "{compressed}");
    }
}
