//! The models of programming and spoken languages.

mod calibrate;
mod code_corpus;
mod extracts;
mod logs;
mod programming;
mod spoken;
mod spoken_corpus;
mod token_weights;
mod trigrams;

pub use programming::{add_language, run as programming};
pub use spoken::run as spoken;
pub use spoken_corpus::translated_lines;
