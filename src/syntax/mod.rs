//! Source text to [`FileFacts`]: tree-sitter parses, `queries/` mark scopes and special nodes, and one folder a
//! language lowers declarations and expressions.

mod blocks;
mod brackets;
mod edit;
mod extract;
mod extractor;
mod facts;
mod grammar;
mod parse;
mod query;
mod reextract;
mod reflection;
mod rows;
mod syntax_errors;
mod tokens;
mod tree;
mod trial;

pub use blocks::{BlockSyntax, lines_around};
pub use edit::Edit;
pub use extract::extract;
#[cfg(feature = "internals")]
pub use extract::extract_declarations;
pub use extractor::{Extractor, Outline};
pub use facts::*;
pub use grammar::{Lowering, is_reserved, keywords};
pub use parse::{LimitError, ParseCache, Parsed, STACK_BYTES, parse};
pub use reextract::{Reextracted, reextract};
pub use reflection::Reflection;
pub use tokens::{distinct_words, is_identifier};
pub use tree::Node;
