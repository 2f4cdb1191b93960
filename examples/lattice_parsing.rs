//! Parses all readings of `teh cat sit` at once, and draws what the grammar leaves of them.

use meant::lattice::{Grammar, Lattice, Parser};
use meant::wfst::to_dot;

const GRAMMAR: &str = r#"
    S  -> NP V
    NP -> "the" N
    N  -> "cat" | "car" [1]
    V  -> "sat" | "sits" [0.5]
"#;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let grammar = Grammar::from_text(GRAMMAR)?;
    let lattice = Lattice::builder()
        .choice([("tea", 0.8), ("the", 1.0), ("ten", 1.0)])
        .choice([("cat", 0.0), ("car", 1.0), ("can", 1.0)])
        .choice([("sit", 0.0), ("sat", 1.0), ("sits", 1.0)])
        .build()?;
    let forest = Parser::new(&grammar).parse(&lattice);
    println!("Without the grammar: {:?}", lattice.viterbi().map(|reading| reading.words));
    for parse in forest.k_best(3) {
        println!("{:.1} {}", parse.cost(), parse.tree());
    }
    let filtered = forest.filtered();
    print!("{:?}\n{}", forest.statistics(), to_dot(filtered.machine(), Some(filtered.words())));
    Ok(())
}
