//! What may explain a reference that is not found in Rust.

mod imports;
mod members;
mod names;
