//! Parsing a lattice, beside parsing its paths one by one.

use anyhow::{Result, ensure};
use meant::lattice::{Grammar, Lattice, Parser};

use crate::measure::median;

const GRAMMAR: &str = r#"
    S   -> NP VP
    NP  -> Det N | Det Adj N | NP PP
    VP  -> V | V NP | VP PP
    PP  -> P NP
    Det -> "the" | "a" | "this" | "that"
    Adj -> "old" | "odd" | "big" | "bad"
    N   -> "cat" | "car" | "can" | "cap" | "dog" | "dot" | "log" | "mat" | "map" | "man" | "saw"
    V   -> "saw" | "sat" | "set" | "can" | "log"
    P   -> "on" | "in" | "of" | "at"
"#;

fn lattice(places: &[&str]) -> Result<Lattice> {
    let choice = |builder: meant::lattice::LatticeBuilder, words: &&str| {
        builder.choice(words.split(' ').zip([0.0, 1.0, 2.0, 3.0, 4.0]))
    };
    Ok(places.iter().fold(Lattice::builder(), choice).build()?)
}

pub fn time() -> Result<()> {
    let grammar = Grammar::from_text(GRAMMAR)?;
    let parser = Parser::new(&grammar);
    let (the, cat, saw) = ("the this that tea ten", "cat car can cap cut", "saw sat set sit say");
    let small = lattice(&[the, cat, saw])?;
    let single = |words: Vec<&str>| lattice(&words);
    let candidates: Vec<Lattice> = small.paths().map(|path| single(path.words)).collect::<Result<_>>()?;
    let together = median(|| parser.parse(&small).best().map(|parse| parse.cost()));
    let apart = median(|| candidates.iter().filter_map(|it| parser.parse(it).best()).count());
    println!("{} candidates: {together:.4} ms as a lattice, {apart:.4} ms one by one", candidates.len());

    let large = lattice(&[
        the,
        "old odd big bad add",
        cat,
        saw,
        the,
        "dog dot log dig doe",
        "on in of at an",
        the,
        "big bad old bag bug",
        "mat map man mad met",
    ])?;
    ensure!(!parser.parse(&large).is_empty(), "the lattice has no parse");
    println!(
        "{} paths, parsed with the 10 best sentences: {:.3} ms",
        large.path_count(),
        median(|| parser.parse(&large).k_best_sentences(10))
    );
    Ok(())
}
