//! What may explain a reference that is not found in JavaScript.

mod imports;
mod members;
mod names;
