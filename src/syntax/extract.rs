//! From a parsed file to its facts.

use super::extractor::{Extractor, Outline};
use super::parse::Parsed;
use super::tree::Tree;
use super::{FileFacts, reflection, syntax_errors, tokens};

/// Extracts only what a stub of the standard library declares. Its type comments are taken at their word.
#[cfg(feature = "internals")]
pub fn extract_declarations(parsed: &Parsed) -> FileFacts {
    let tree = Tree::new(parsed);
    let mut extractor = Extractor::new(parsed.language);
    extractor.place.unchecked = true;
    extractor.visit(tree.root());
    extractor.finish()
}

/// Extracts the facts of a parsed file, and its outline if there is a place for that.
pub fn extract(parsed: &Parsed, outline: Option<&mut Outline>) -> FileFacts {
    let tree = Tree::new(parsed);
    let mut extractor = Extractor::new(parsed.language);
    match outline {
        Some(outline) => *outline = extractor.outline(tree.root()),
        None => _ = extractor.visit(tree.root()),
    }
    let mut facts = extractor.finish();
    (parsed.language.lowering().finish)(tree.root(), &mut facts);
    tokens::collect(&tree, &mut facts);
    reflection::mark(&mut facts);
    syntax_errors::set_aside(&tree, &mut facts);
    facts
}
