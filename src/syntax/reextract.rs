//! The facts of a text that is being typed: those of its last analysis, with one region parsed and lowered anew.

use super::blocks::Region;
use super::extractor::{Extractor, Outline};
use super::parse::Parsed;
use super::tree::Tree;
use super::{Edit, Expr, FileFacts, Name, Namespace, Span, syntax_errors, tokens};

/// The facts of a file after an edit.
pub struct Reextracted {
    /// They hold every declaration of the file. What the region declared before is still there if it does not parse.
    pub facts: FileFacts,
    /// The part of the new text that was parsed.
    pub region: Span,
    pub has_syntax_errors: bool,
}

/// `facts` and `outline` are of the first of `texts`, and `edit` makes the second. `None` if the region is too long.
pub fn reextract(
    (facts, outline): (&FileFacts, &Outline),
    texts: (&str, &str),
    edit: Edit,
    cursor: u32,
) -> Option<Reextracted> {
    let region = outline.blocks.region(&facts.language.lowering().blocks, texts, edit)?;
    let parsed = parse_region(facts, &region, texts.1, cursor)?;
    let tree = Tree::new(&parsed);
    let has_syntax_errors = syntax_errors::error_nodes(&tree).next().is_some();

    let mut kept = facts.clone();
    remove_region(&mut kept, region.old, has_syntax_errors);
    move_spans(&mut kept, edit);
    let mut extractor = Extractor::resume(kept, outline, region.block.place);
    tree.root().children().for_each(|statement| _ = extractor.visit(statement));
    let mut new = extractor.finish();
    add_tokens(&mut new, &tree, region.new);
    syntax_errors::set_aside(&tree, &mut new);
    // The project's counts learn only at the pause that these members are assigned.
    let assigned: Vec<Name> = new.words.assigned.difference(&facts.words.assigned).copied().collect();
    new.words.doubtful.extend(assigned);
    Some(Reextracted { facts: new, region: region.new, has_syntax_errors })
}

fn parse_region(facts: &FileFacts, region: &Region, text: &str, cursor: u32) -> Option<Parsed> {
    let (before, after) = (facts.language.lowering().blocks.wrapper)(region.block.kind);
    let mut statements = text.get(region.new.range())?.to_owned();
    if let Some(cursor) = cursor.checked_sub(region.new.start) {
        mask_new_word(&mut statements, cursor as usize);
    }
    let mut parsed = Parsed::new(facts.language, [before, &statements, after].concat(), None).ok()?;
    parsed.shifts = vec![(0, i64::from(region.new.start) - before.len() as i64)];
    Some(parsed)
}

/// Interned names are never freed, and each key makes a new start of a word. Underscores stand in for it.
fn mask_new_word(text: &mut String, cursor: usize) {
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    let Some((before, _)) = text.split_at_checked(cursor).filter(|(_, after)| !after.starts_with(is_part)) else {
        return;
    };
    let start = before.trim_end_matches(is_part).len();
    let is_escape = before[..start].ends_with('\\');
    if !is_escape && Name::from_existing(&before[start..]).is_none() {
        text.replace_range(start..cursor, &"_".repeat(cursor - start));
    }
}

fn remove_region(facts: &mut FileFacts, region: Span, keeps_declarations: bool) {
    let is_inside = |span: Span| span.start < span.end && region.covers(span);
    facts.references.retain(|reference| !is_inside(reference.span));
    facts.passages.retain(|passage| !is_inside(passage.span));
    // Other tables hold the positions of bindings, so they stay in place.
    for binding in facts.bindings.iter_mut().filter(|it| is_inside(it.span) && !keeps_declarations) {
        binding.namespace = Namespace::NONE;
    }
    let [first, after] = [region.start, region.end].map(|at| facts.tokens.starts.partition_point(|&it| it < at));
    facts.tokens.starts.drain(first..after);
    for token in facts.tokens.texts.drain(first..after) {
        facts.words.counts.entry(token).and_modify(|count| *count = count.saturating_sub(1));
    }
}

/// Makes the places in `facts` those of the text after `edit`.
pub fn move_spans(facts: &mut FileFacts, edit: Edit) {
    for binding in &mut facts.bindings {
        (binding.span, binding.definition) = (edit.span(binding.span), edit.span(binding.definition));
        binding.visible_from = edit.offset(binding.visible_from);
    }
    for expr in &mut facts.exprs {
        if let Expr::Name { at, .. } = expr {
            *at = edit.offset(*at);
        }
    }
    let parameters = facts.functions.iter_mut().flat_map(|function| &mut function.parameters).map(|it| &mut it.span);
    let references = facts.references.iter_mut().map(|it| &mut it.span);
    let passages = facts.passages.iter_mut().map(|it| &mut it.span);
    parameters.chain(references).chain(passages).for_each(|span| *span = edit.span(*span));
    facts.tokens.starts.iter_mut().for_each(|start| *start = edit.span(Span { start: *start, end: *start + 1 }).start);
}

fn add_tokens(facts: &mut FileFacts, tree: &Tree, region: Span) {
    let mut own = FileFacts::new(facts.language);
    tokens::collect(tree, &mut own);
    // The first and last may be the wrapper's.
    let [first, after] = [region.start, region.end].map(|at| own.tokens.starts.partition_point(|&it| it < at));
    let at = facts.tokens.starts.partition_point(|&start| start < region.start);
    facts.tokens.starts.splice(at..at, own.tokens.starts[first..after].iter().copied());
    facts.tokens.texts.splice(at..at, own.tokens.texts[first..after].iter().copied());
    let at = facts.passages.partition_point(|passage| passage.span.start < region.start);
    facts.passages.splice(at..at, own.passages.into_iter().filter(|passage| region.covers(passage.span)));
    own.words.counts.into_iter().for_each(|(name, count)| *facts.words.counts.entry(name).or_default() += count);
    facts.words.quoted.extend(own.words.quoted);
}
