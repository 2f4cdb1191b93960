//! Rust's `mod` trees and crates.

mod crates;
mod tree;
