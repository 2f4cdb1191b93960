//! One language's character model, which depends on no other language.

use anyhow::Result;
use meant::classify::internals::Reading;
use meant::ngram::{Pruning, Trainer};

/// A character that is rarer than this is more likely a stray than part of the language.
const MIN_COUNT: u32 = 3;

/// The model's file. It is leaked, since a classifier reads its models in place.
pub fn train<'a>(texts: impl IntoIterator<Item = &'a str>, reading: Reading, bytes: usize) -> Result<&'static [u8]> {
    let mut trainer = Trainer::new(3)?;
    for text in texts {
        trainer.add_sentence(reading.symbols(text).into_iter().map(String::from));
    }
    // The characters themselves get at most half of the file.
    let pruning = Pruning::new().min_word_count(MIN_COUNT).max_words(bytes / 12).max_bytes(bytes);
    Ok(trainer.train(&pruning)?.as_bytes().to_vec().leak())
}
