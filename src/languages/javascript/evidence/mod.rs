//! What may explain a reference that is not found in JavaScript.

mod auto_imports;
mod imports;
mod members;
mod names;
