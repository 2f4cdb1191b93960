//! The distance between two words under each cost model, with the slips that make it up.

use meant::lexicon::{CustomCosts, EditCosts, Step, TypingCosts, UniformCosts, align, labels};

fn show(step: &Step) -> String {
    let letter = |label| char::from_u32(label).unwrap_or(char::REPLACEMENT_CHARACTER);
    match *step {
        Step::Kept(label) => letter(label).into(),
        Step::Dropped(meant) => format!("[+{}]", letter(meant)),
        Step::Added(typed) => format!("[-{}]", letter(typed)),
        Step::Replaced(typed, meant) => format!("[{}>{}]", letter(typed), letter(meant)),
        Step::Swapped(first, second) => format!("[{}<>{}]", letter(first), letter(second)),
    }
}

fn main() {
    let (phonetic, ocr) = (CustomCosts::phonetic(), CustomCosts::ocr());
    let models: [(&str, &dyn EditCosts); 4] =
        [("uniform", &UniformCosts), ("keyboard", TypingCosts::shipped()), ("phonetic", &phonetic), ("ocr", &ocr)];
    for (typed, meant) in [("recieve", "receive"), ("fone", "phone"), ("rnodel", "model")] {
        for (name, costs) in models {
            if let Some(alignment) = align(&labels(typed), &labels(meant), costs) {
                println!("{name:9} {:5.1}  {}", alignment.cost, alignment.steps.iter().map(show).collect::<String>());
            }
        }
    }
}
