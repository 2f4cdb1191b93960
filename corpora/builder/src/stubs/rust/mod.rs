//! Rust's standard library, read from the toolchain's documentation.

mod aliases;
mod docs;
mod html;
mod impls;
mod items;

pub use items::generate;
