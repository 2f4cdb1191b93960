//! What may explain a reference that is not found in Python.

mod imports;
mod members;
mod names;
