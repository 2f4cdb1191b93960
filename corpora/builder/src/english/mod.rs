//! The English model: its words, their trigrams, a model of their letters, and the weights that decide on a typo.

mod cases;
mod markup;
mod misspellings;
mod model;
mod slips;
mod sphinx;
pub mod texts;
mod weights;
pub mod word_lists;

pub use misspellings::run as sort_misspellings;
pub use model::run as build_model;
pub use weights::run as fit_weights;
