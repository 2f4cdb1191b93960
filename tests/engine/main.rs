//! The correction engine's public API, against brute force and worked examples.

mod edit_distance;
mod lattice;
mod machines;
mod ngram;
mod optimise;
mod peer;
mod prose;
mod text_formats;
mod wfst;
