//! Rust's manifests, and where its packages are installed.

mod cargo;
mod manifest;
mod rules;
