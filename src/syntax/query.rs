//! Runs the patterns in `queries/` over a flat tree.
//!
//! They are tree-sitter queries, but its own engine takes half as long as the parse, and quadratic time on a long run
//! of errors. So a pattern is limited to one chain of nodes, with `#eq?` and `#any-of?` as the only predicates.

use super::tree::Node;

/// What a capture in `queries/` says about a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// `@scope.block`: its declarations end with it.
    Block,
    /// `@scope.dynamic`: a block in which any name may exist.
    DynamicBlock,
    /// `@bind.variable`: a pattern whose names hold values of no known type.
    BindVariable,
    /// `@bind.label`
    BindLabel,
    /// `@reference.label`
    ReferenceLabel,
    /// `@skip`: holds no references.
    Skip,
    /// `@opens.module`: code that adds names to its module at run time.
    OpensModule,
}

impl Mark {
    /// Captures that start with `_` only serve a predicate.
    fn from_capture(name: &str) -> Option<Mark> {
        Some(match name {
            "scope.block" => Mark::Block,
            "scope.dynamic" => Mark::DynamicBlock,
            "bind.variable" => Mark::BindVariable,
            "bind.label" => Mark::BindLabel,
            "reference.label" => Mark::ReferenceLabel,
            "skip" => Mark::Skip,
            "opens.module" => Mark::OpensModule,
            _ if name.starts_with('_') => return None,
            _ => unreachable!("an embedded query has the unknown capture @{name}"),
        })
    }
}

/// One node of a pattern. The next step is one of its children.
#[derive(Default)]
struct Step {
    /// `_` is any named node.
    kind: String,
    field: Option<String>,
    capture: String,
    mark: Option<Mark>,
    /// If there are none, any text.
    texts: Vec<String>,
}

/// The patterns of one language.
pub struct Query {
    patterns: Vec<Vec<Step>>,
    /// The patterns that start with each kind of node.
    by_kind: Vec<Vec<usize>>,
}

impl Query {
    /// `kinds` are the grammar's names, by id.
    pub fn new(source: &str, kinds: &[&str]) -> Query {
        let patterns = parse(source);
        let starting_with = |kind: &&str| (0..patterns.len()).filter(|&at| patterns[at][0].kind == *kind).collect();
        Query { by_kind: kinds.iter().map(starting_with).collect(), patterns }
    }

    /// Marks what the patterns that start at `node` capture.
    pub fn run(&self, node: Node) {
        for &pattern in self.by_kind.get(usize::from(node.kind_id())).into_iter().flatten() {
            follow(&self.patterns[pattern], node);
        }
    }
}

/// Whether the chain matches from `node` down.
fn follow(steps: &[Step], node: Node) -> bool {
    let [step, rest @ ..] = steps else { return false };
    let matches = node.is_named()
        && step.field.as_ref().is_none_or(|field| field == node.role())
        && (step.kind == "_" || step.kind == node.kind())
        && (step.texts.is_empty() || step.texts.iter().any(|text| text == node.text()))
        && (rest.is_empty() || node.children().filter(|&child| follow(rest, child)).count() > 0);
    if let Some(mark) = step.mark.filter(|_| matches) {
        node.set_mark(mark);
    }
    matches
}

fn parse(source: &str) -> Vec<Vec<Step>> {
    let code: Vec<&str> = source.lines().filter(|line| !line.starts_with(';')).collect();
    let spaced = ["(", ")", "[", "]"].iter().fold(code.join(" "), |text, it| text.replace(it, &format!(" {it} ")));
    let mut tokens = spaced.split_whitespace().peekable();
    let mut patterns: Vec<Vec<Step>> = Vec::new();
    // A capture is for the step that has just been closed, in each pattern from `first` on.
    let (mut open, mut closed, mut first, mut list_start, mut field) = (Vec::new(), 0, 0, 0, None);
    while let Some(token) = tokens.next() {
        if token == "(" && open.is_empty() {
            first = patterns.len();
            patterns.push(Vec::new());
        }
        match (token, patterns.last_mut()) {
            ("[", _) => list_start = patterns.len(),
            ("]", _) => first = list_start,
            ("(", Some(steps)) if tokens.next_if(|it| matches!(*it, "#eq?" | "#any-of?")).is_some() => {
                let capture = tokens.next().and_then(|it| it.strip_prefix('@'));
                let step = steps.iter_mut().find(|step| Some(&*step.capture) == capture);
                let texts = tokens.by_ref().take_while(|&it| it != ")").map(|it| it.trim_matches('"').to_owned());
                step.expect("a predicate names a capture of its pattern").texts = texts.collect();
            }
            ("(", Some(steps)) => {
                open.push(steps.len());
                let kind = tokens.next_if(|&it| it != "(");
                steps.extend(kind.map(|kind| Step { kind: kind.to_owned(), field: field.take(), ..Step::default() }));
            }
            (")", _) => closed = open.pop().expect("the brackets of an embedded query are balanced"),
            _ => match (token.strip_prefix('@'), token.strip_suffix(':')) {
                (Some(capture), _) => patterns[first..].iter_mut().for_each(|steps| {
                    (steps[closed].capture, steps[closed].mark) = (capture.to_owned(), Mark::from_capture(capture));
                }),
                (_, Some(name)) => field = Some(name.to_owned()),
                _ => unreachable!("an embedded query has `{token}`, which only tree-sitter's engine understands"),
            },
        }
    }
    patterns
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use tree_sitter::{QueryCursor, StreamingIterator};

    use super::*;
    use crate::Language;
    use crate::syntax::grammar::Grammar;
    use crate::syntax::tree::Tree;

    const PYTHON: &str = "from __future__ import annotations\nexec 'a'\nmatch a:\n  case [b, c]: pass\n\
        exec(a); other(); locals().update(a); other().update(); vars()['a']; other()['a']; m[__name__]; m[other]\n";
    const JAVASCRIPT: &str = "import a from 'a' with { type: 'json' };\nout: for (;;) { break out; continue out; }\n\
        for (b in c) switch (b) {}\ntry {} catch ({ e }) {}\nwith (a) {}\neval(a); other(eval); <a b:c='d'></a>;\n";
    const RUST: &str = "pub fn f<'a>() -> impl Sized + use<'a> where for<'b> T: U {\n\
        'a: { break 'a; } 'b: while c { continue 'b; } 'c: for d in e {} 'd: loop { break; } }\n";

    #[test]
    fn every_pattern_marks_what_it_does_in_tree_sitter() {
        for (language, text) in [(Language::Python, PYTHON), (Language::JavaScript, JAVASCRIPT), (Language::Rust, RUST)]
        {
            let (grammar, parsed) = (Grammar::of(language), crate::syntax::parse(language, text, None).unwrap());
            let query = tree_sitter::Query::new(&grammar.language, grammar.lowering.query).unwrap();
            let (mut cursor, mut expected, mut used) = (QueryCursor::new(), BTreeMap::new(), BTreeSet::new());
            let mut matches = cursor.matches(&query, parsed.tree.root_node(), text.as_bytes());
            while let Some(found) = matches.next() {
                used.insert(found.pattern_index);
                for capture in found.captures() {
                    let (node, name) = (capture.node, query.capture_names()[capture.index as usize]);
                    expected.extend(
                        Mark::from_capture(name).map(|mark| ((node.start_byte(), node.kind().to_owned()), mark)),
                    );
                }
            }
            assert_eq!(used.len(), query.pattern_count(), "the sample of {language:?} leaves a pattern out");
            let tree = Tree::marked(&parsed);
            let marked = |node: Node| Some(((node.range().start, node.kind().to_owned()), node.mark()?));
            assert_eq!(tree.root().descendants().filter_map(marked).collect::<BTreeMap<_, _>>(), expected);
        }
    }
}
