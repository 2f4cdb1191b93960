//! Finds the sentences in comments, strings and documents. Each reader blanks out what is not prose in a copy of
//! the text, and one tokenizer reads what is left.

mod code_lines;
mod comments;
mod documents;
mod draft;
mod sentence;
mod tokenizer;

pub use comments::sentences;
pub use documents::{TextFormat, sentences_of_document};
pub use sentence::{Sentence, Source, Token, TokenKind};
