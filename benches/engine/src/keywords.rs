//! Keyword repair by the Earley parser, beside the product's, which tries a lattice's best paths with tree-sitter.
//!
//! Each case is one top-level item of real code with two letters of one keyword swapped. Earley is given the tokens of
//! the correct code, which a lexer of its own would have to find.

use std::ops::Range;

use anyhow::{Context, Result};
use fastrand::Rng;
use meant::Language;
use meant::internals::{analyse, keywords};
use meant::lattice::{Grammar, Lattice, Parser};
use meant::lexicon::Prefilter;
use tree_sitter::Node;

use crate::derived_grammar::{ATOMS, IMPLIED_SEMICOLON, derive, word_for};
use crate::measure::once;

const CASES: usize = 300;
const ITEM_BYTES: Range<usize> = 100..2000;

struct Token {
    range: Range<usize>,
    /// The kind of a named token.
    kind: Option<String>,
}

#[derive(Default)]
struct Score {
    fixed: usize,
    milliseconds: f64,
}

pub fn compare(id: &str, folder: &str) -> Result<()> {
    let language = Language::from_id(id).filter(|&it| it != Language::Python).context("name rust or javascript")?;
    let (grammar, mut rng) = (derive(id)?, Rng::with_seed(1));
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(
        &if language == Language::Rust { tree_sitter_rust::LANGUAGE } else { tree_sitter_javascript::LANGUAGE }.into(),
    )?;
    let mut items = items(language, folder, &mut parser);
    rng.shuffle(&mut items);

    let (mut cases, mut scores) = (0, [(); 2].map(|()| [(); 2].map(|()| Score::default())));
    for mut text in items {
        let mut tokens = Vec::new();
        collect(parser.parse(&text, None).context("the parse was cancelled")?.root_node(), &mut tokens);
        let keyword = |at: usize| {
            keywords(language)
                .find(|it| it.len() > 2 && tokens[at].kind.is_none() && text[tokens[at].range.clone()] == **it)
        };
        let Some((at, meant)) =
            rng.choice((0..tokens.len()).filter_map(|at| Some((at, keyword(at)?))).collect::<Vec<_>>())
        else {
            continue;
        };
        let second = tokens[at].range.start + 1;
        text.replace_range(second..second + 2, &[&meant[2..3], &meant[1..2]].concat());
        tokens[at].kind = Some("identifier".into());
        // A slip that still parses is found as an undefined name.
        if !parser.parse(&text, None).is_some_and(|tree| tree.root_node().has_error()) {
            continue;
        }
        // The second time the item lacks its last token, as code does while it is being written.
        for (scores, count) in scores.iter_mut().zip([tokens.len(), tokens.len() - 1]) {
            let (tokens, text) = (&tokens[..count], &text[..tokens[count - 1].range.end]);
            let by_trial = || Some(analyse(language, text, None).ok()?.repairs.first()?.keywords[0].0.to_owned());
            let results = [once(by_trial), once(|| by_earley(&grammar, language, text, tokens, at))];
            for (score, (fix, milliseconds)) in scores.iter_mut().zip(results) {
                score.fixed += usize::from(fix.as_deref() == Some(meant));
                score.milliseconds += milliseconds;
            }
        }
        cases += 1;
        if cases == CASES {
            break;
        }
    }
    for (state, scores) in ["whole", "unfinished"].iter().zip(scores) {
        for (method, Score { fixed, milliseconds }) in ["trials", "Earley"].iter().zip(scores) {
            println!("{id}, {state}, {method}: {fixed} of {cases} fixed, {:.2} ms each", milliseconds / cases as f64);
        }
    }
    Ok(())
}

fn items(language: Language, folder: &str, parser: &mut tree_sitter::Parser) -> Vec<String> {
    let files = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
    let sources = files.filter(|file| Language::from_path(file.path()) == Some(language));
    let mut items = Vec::new();
    for text in sources.filter_map(|file| std::fs::read_to_string(file.path()).ok()) {
        let Some(tree) = parser.parse(&text, None) else { continue };
        let is_usable =
            |node: &Node| !node.has_error() && !node.is_extra() && ITEM_BYTES.contains(&node.byte_range().len());
        items.extend(
            tree.root_node()
                .children(&mut tree.walk())
                .filter(is_usable)
                .map(|node| text[node.byte_range()].to_owned()),
        );
    }
    items
}

fn collect(node: Node, tokens: &mut Vec<Token>) {
    if node.is_extra() || node.byte_range().is_empty() {
    } else if node.child_count() == 0 || ATOMS.contains(&node.kind()) {
        let kind = if node.kind().contains("identifier") && !node.kind().starts_with("private") {
            "identifier"
        } else {
            node.kind()
        };
        tokens.push(Token { range: node.byte_range(), kind: node.is_named().then(|| kind.to_owned()) });
    } else {
        node.children(&mut node.walk()).for_each(|child| collect(child, tokens));
    }
}

/// The word that the best parse has for the token at `wanted`.
fn by_earley(grammar: &Grammar, language: Language, text: &str, tokens: &[Token], wanted: usize) -> Option<String> {
    let (mut lattice, semicolon) = (Lattice::builder(), word_for(IMPLIED_SEMICOLON));
    for (at, token) in tokens.iter().enumerate() {
        let (typed, kind) = (&text[token.range.clone()], token.kind.as_deref().map(word_for));
        let prefilter = Prefilter::new(typed);
        let near = keywords(language).filter(|_| token.kind.as_deref() == Some("identifier") && typed.len() > 2);
        let near = near.filter_map(|keyword| {
            Some((keyword, 1.0 + prefilter.distance(keyword, 1 + u32::from(typed.len() > 4))? as f32))
        });
        lattice = lattice.choice([typed].into_iter().chain(kind.as_deref()).map(|word| (word, 0.0)).chain(near));
        let ends_statement =
            |next: &Token| text[token.range.end..next.range.end].contains('\n') || text[next.range.clone()] == *"}";
        if language == Language::JavaScript && tokens.get(at + 1).is_none_or(ends_statement) {
            lattice = lattice.choice([(semicolon.as_str(), 0.0), ("", 0.0)]);
        }
    }
    let lattice = lattice.build().ok()?;
    let words = Parser::new(grammar).parse(&lattice).best()?.words();
    words.into_iter().filter(|&word| word != semicolon).nth(wanted).map(str::to_owned)
}
