//! Corrects commands to those that a grammar accepts.

use meant::correct::{CorrectionConfig, GrammarCorrector};
use meant::lattice::{Grammar, SyntaxError};
use meant::lexicon::TypingCosts;

const COMMANDS: &str = r#"
    Command -> "turn" State "the" Thing | "dim" "the" "lights"
    State   -> "on" | "off"
    Thing   -> "lights" | "heater" | "fan"
"#;

fn main() -> Result<(), SyntaxError> {
    let grammar = Grammar::from_text(COMMANDS)?;
    let corrector = GrammarCorrector::new(&grammar, TypingCosts::shipped(), CorrectionConfig::default());
    for typed in ["trun of teh heather", "dim the nights", "dim the heater"] {
        let best = corrector.correct(typed).into_iter().next();
        println!("{typed}: {}", best.map_or("no such command".into(), |correction| correction.text));
    }
    Ok(())
}
