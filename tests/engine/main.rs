//! The correction engine's public API, against brute force and worked examples.

mod edit_distance;
mod ngram;
mod prose;
mod wfst;
