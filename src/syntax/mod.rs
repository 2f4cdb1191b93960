//! Source text to [`FileFacts`]: tree-sitter parses, and each language's [`Lowering`] walks the tree.

mod blocks;
mod brackets;
mod edit;
mod extract;
mod extractor;
mod facts;
mod grammar;
mod limits;
mod loose_names;
mod lowering;
mod parse;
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
pub use grammar::NodeClass;
pub use limits::{LimitError, STACK_BYTES};
pub use lowering::{Lowering, Reflection, is_reserved, keywords};
pub use parse::{ParseCache, Parsed, parse};
pub use reextract::{Reextracted, move_spans, reextract};
pub use tokens::{distinct_words, is_identifier};
pub use tree::Node;
