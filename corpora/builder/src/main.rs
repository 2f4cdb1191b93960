//! Builds the models and tables that `meant` embeds.

fn main() {}
