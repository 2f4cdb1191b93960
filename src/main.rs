//! The `meant` command.

fn main() {}
