//! Lattices of words, weighted grammars, and an Earley parser that parses every path of a lattice at once.
//!
//! ```
//! use meant::lattice::{Grammar, Lattice, Parser};
//!
//! let grammar = Grammar::from_text(r#"S -> "the" "cat" | "the" "car" [2]"#)?;
//! let lattice = Lattice::builder()
//!     .choice([("tea", 0.5), ("the", 1.0)])
//!     .choice([("cat", 1.0), ("car", 0.0)])
//!     .build()?;
//! let forest = Parser::new(&grammar).parse(&lattice);
//! assert_eq!(forest.best().unwrap().words(), ["the", "cat"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod derivations;
mod earley;
mod forest;
mod grammar;
mod grammar_text;
mod tree;
mod words;

pub use crate::stored::SyntaxError;
pub use earley::Parser;
pub use forest::{Forest, Statistics};
pub use grammar::{Grammar, GrammarBuilder, GrammarError, Term};
pub use tree::{Parse, Tree};
pub use words::{Lattice, LatticeBuilder, LatticeError, Node, Reading};
