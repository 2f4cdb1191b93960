//! JavaScript's globals and Node's modules, converted from TypeScript's declarations to JavaScript with JSDoc.

mod classes;
mod declarations;
mod lookup;
mod modules;
mod program;
mod reduce;
mod sources;
#[cfg(test)]
mod tests;
mod types;

pub use sources::generate;
