//! Runs tree-sitter, incrementally where an earlier version of the text is at hand.

use std::cell::RefCell;
use std::rc::Rc;

use tree_sitter::{InputEdit, Parser, Point};

use super::Edit;
use super::extractor::Outline;
use super::grammar::Grammar;
use super::limits::LimitError;
use super::rows::{Row, flatten};
use crate::Language;

/// From each offset of a parsed text on, how far the user's text is shifted against it.
pub type Shifts = Vec<(u32, i64)>;

/// A text and its tree.
#[derive(Clone)]
pub struct Parsed {
    pub(super) language: Language,
    pub(super) text: String,
    pub(super) tree: tree_sitter::Tree,
    pub(super) rows: Rc<Vec<Row>>,
    pub(super) shifts: Shifts,
}

/// Keeps a buffer's last text, tree and outline, so that little of its next version is parsed.
#[derive(Default)]
pub struct ParseCache {
    parsed: Option<Parsed>,
    pub outline: Outline,
}

/// Parses `text`, reusing and then replacing what `cache` holds.
pub fn parse(language: Language, text: &str, cache: Option<&mut ParseCache>) -> Result<Parsed, LimitError> {
    let text = text.to_owned();
    let Some(cache) = cache else { return Parsed::new(language, text, None) };
    let earlier = cache.parsed.take().filter(|earlier| earlier.language == language);
    let mut parsed = Parsed::new(language, text, earlier.as_ref())?;
    // Error recovery depends on the nodes reused, and findings must not depend on the order of edits.
    if earlier.is_some() && parsed.tree.root_node().has_error() {
        parsed = Parsed::new(language, parsed.text, None)?;
    }
    cache.parsed = Some(parsed.clone());
    Ok(parsed)
}

impl Parsed {
    pub(super) fn new(language: Language, text: String, earlier: Option<&Parsed>) -> Result<Parsed, LimitError> {
        thread_local!(static PARSER: RefCell<Parser> = RefCell::new(Parser::new()));
        u32::try_from(text.len()).map_err(|_| LimitError::Size)?;
        let reusable = earlier.map(|earlier| {
            let mut tree = earlier.tree.clone();
            tree.edit(&difference(&earlier.text, &text));
            tree
        });
        let tree = PARSER.with_borrow_mut(|parser| {
            parser.set_language(&Grammar::of(language).language).expect("the grammar matches the runtime");
            parser.parse(&text, reusable.as_ref())
        });
        let tree = tree.ok_or(LimitError::Size)?;
        let rows = Rc::new(flatten(&tree, earlier.map_or(&[], |earlier| &earlier.rows))?);
        Ok(Parsed { language, text, tree, rows, shifts: Shifts::new() })
    }
}

/// The one edit that turns `old` into `new`.
fn difference(old: &str, new: &str) -> InputEdit {
    let edit = Edit::between(old, new);
    let (start, old_end, new_end) = (edit.old.start as usize, edit.old.end as usize, edit.new.end as usize);
    let (old, new) = (old.as_bytes(), new.as_bytes());
    InputEdit {
        start_byte: start,
        old_end_byte: old_end,
        new_end_byte: new_end,
        start_position: end_point(&old[..start]),
        old_end_position: end_point(&old[..old_end]),
        new_end_position: end_point(&new[..new_end]),
    }
}

fn end_point(text: &[u8]) -> Point {
    let row = text.iter().filter(|&&byte| byte == b'\n').count();
    Point { row, column: text.iter().rev().take_while(|&&byte| byte != b'\n').count() }
}
