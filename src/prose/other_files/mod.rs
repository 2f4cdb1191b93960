//! The prose in files that no grammar parses: other languages, settings, pages and documents in other markups.

mod html;
mod latex;
mod light_markup;
mod notation;
mod reading;
mod remarks;
mod scanner;

pub use notation::{Genre, Names, Notation, Reader, Scripts};
pub use reading::{Piece, PieceKind, Reading};
