//! Rust's `mod` trees and crates.

mod crates;
mod system;
mod tree;
