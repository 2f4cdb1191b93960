//! What may explain a reference that is not found in Rust.

mod conditions;
mod derives;
mod imports;
mod members;
mod names;
