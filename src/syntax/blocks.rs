//! The lists of statements in an open file, from which the part to parse after a key is chosen.

use rustc_hash::FxHashMap;

use super::extractor::Place;
use super::grammar::NodeClass;
use super::tree::Node;
use super::{Edit, ScopeKind, Span};

/// A function's body is parsed whole up to this size, and else only the statements that were edited.
const MAX_BODY_BYTES: usize = 2_500;
/// Longer statements wait for a pause, since a parse with errors may take a microsecond a byte.
const MAX_REGION_BYTES: usize = 6_000;

/// How a language writes a list of statements.
pub struct BlockSyntax {
    /// The kinds of node, besides the root, whose children are statements.
    pub kinds: &'static [&'static str],
    /// Whether indentation delimits them. If not, each has a bracket at both ends.
    pub is_indented: bool,
    /// What has to stand before and after some statements of a kind of block, for them to parse as a file.
    pub wrapper: fn(&str) -> (&'static str, &'static str),
}

/// A list of statements.
pub struct Block {
    pub kind: &'static str,
    /// Where statements may stand: between the brackets, or from the header to the next token after the block.
    span: Span,
    /// The state of the lowering at its statements.
    pub place: Place,
    pub is_function_body: bool,
    /// With its comments, in order.
    statements: Vec<Span>,
}

/// A part of a text that holds an edit and can be parsed by itself.
pub struct Region<'b> {
    pub block: &'b Block,
    pub old: Span,
    pub new: Span,
}

/// The blocks of one version of a text, by their nodes' bytes.
#[derive(Default)]
pub struct Blocks(FxHashMap<(Span, u16), Block>);

impl Blocks {
    /// Takes note of the parent of `statement`, if it is a block. `scope` is the kind of the place's scope.
    pub fn note(&mut self, syntax: &BlockSyntax, statement: Node, place: Place, scope: ScopeKind) {
        let is_block = |node: &Node| syntax.kinds.contains(&node.kind()) || node.parent().is_none();
        let Some(block) = statement.parent().filter(is_block).filter(|it| it.class() != NodeClass::Error) else {
            return;
        };
        self.0.entry((block.span(), block.kind_id())).or_insert_with(|| Block {
            kind: block.kind(),
            span: interior(syntax, block),
            place,
            is_function_body: matches!(scope, ScopeKind::Function | ScopeKind::Block),
            statements: block.all_children().filter(|child| child.is_named()).map(Node::span).collect(),
        });
    }

    /// The body of the function around `edit`, or else the statements that it touches. `None` if they are too long.
    pub fn region(&self, syntax: &BlockSyntax, (old, new): (&str, &str), edit: Edit) -> Option<Region<'_>> {
        let edited_indentation = min_indentation(new, lines_around(new, edit.new));
        let holds_edit = |block: &&Block| {
            block.span.covers(edit.old)
                && (!syntax.is_indented || edited_indentation.is_none_or(|it| it >= block.indentation(old)))
        };
        let mut around: Vec<&Block> = self.0.values().filter(holds_edit).collect();
        around.sort_unstable_by_key(|block| (std::cmp::Reverse(block.span.start), block.span.end));
        let is_small_body = |block: &&&Block| block.is_function_body && block.span.range().len() <= MAX_BODY_BYTES;
        let (block, span) = match around.iter().take_while(is_small_body).last() {
            Some(&body) => (body, body.span),
            None => around.first().map(|&block| (block, block.statements_at(old, edit, edited_indentation)))?,
        };
        let new = Span { start: span.start, end: span.end - edit.old.end + edit.new.end };
        (new.range().len() <= MAX_REGION_BYTES).then_some(Region { block, old: span, new })
    }
}

impl Block {
    /// The column of its first statement.
    fn indentation(&self, text: &str) -> usize {
        self.statements.first().map_or(0, |first| (first.start - lines_around(text, *first).start) as usize)
    }

    /// The edited lines, and the statements on them. A line that is indented further continues the one before it.
    fn statements_at(&self, text: &str, edit: Edit, edited_indentation: Option<usize>) -> Span {
        let lines = lines_around(text, edit.old);
        let mut first = self.statements.partition_point(|it| it.end < lines.start);
        let after = self.statements.partition_point(|it| it.start <= lines.end);
        let starts_earlier = self.statements.get(first).is_some_and(|it| it.start < lines.start);
        if !starts_earlier && edited_indentation.is_some_and(|it| it > self.indentation(text)) {
            first = first.saturating_sub(1);
        }
        let hull = |all: Span, one: &Span| Span { start: all.start.min(one.start), end: all.end.max(one.end) };
        let whole = self.statements[first..after.max(first)].iter().fold(lines, hull);
        Span { start: lines_around(text, whole).start.max(self.span.start), end: whole.end.min(self.span.end) }
    }
}

fn interior(syntax: &BlockSyntax, block: Node) -> Span {
    if block.parent().is_none() {
        return block.span_of(0..block.source().len());
    }
    let range = block.range();
    if !syntax.is_indented {
        let opening = block.all_children().find(|child| !child.is_named()).map_or(range.start, |it| it.range().end);
        return block.span_of(opening..range.end.saturating_sub(1).max(opening));
    }
    let header = block.preceding().find(|sibling| !sibling.is_named()).map_or(range.start, |it| it.range().end);
    block.span_of(header..block.source().len() - block.source().get(range.end..).unwrap_or("").trim_start().len())
}

/// `span` with the rest of its first and last line.
pub fn lines_around(text: &str, span: Span) -> Span {
    let (before, after) = (&text.as_bytes()[..span.start as usize], &text.as_bytes()[span.end as usize..]);
    let start = before.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
    Span::from(start..span.end as usize + after.iter().position(|&byte| byte == b'\n').unwrap_or(after.len()))
}

/// `None` if all the lines are blank.
fn min_indentation(text: &str, lines: Span) -> Option<usize> {
    let filled = text[lines.range()].lines().filter(|line| !line.trim().is_empty());
    filled.map(|line| line.len() - line.trim_start().len()).min()
}
