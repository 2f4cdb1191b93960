//! Finds the sentences in comments, strings and documents. Each reader blanks out what is not prose in a copy of
//! the text, and the corrector's tokenizer reads what is left.

mod asides;
mod code_lines;
mod comments;
mod commit_messages;
mod documents;
mod draft;
mod other_files;
mod strings;

pub use comments::{sentences, sentences_in};
pub use commit_messages::SCISSORS;
pub use documents::{TextFormat, sentences_of_document};
pub use other_files::{Genre, Names, Notation, Piece, PieceKind, Reader, Reading, Scripts};
