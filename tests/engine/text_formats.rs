use fastrand::Rng;
use meant::lattice::Grammar;
use meant::ngram::{NgramModel, UNKNOWN};
use meant::wfst::{
    BooleanWeight, ProbabilityWeight, Symbols, TropicalWeight, VectorWfst, Wfst, from_text, to_dot, to_text,
};

use crate::machines::{all, random_acyclic};

#[test]
fn a_machine_survives_its_text() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..200 {
        let mut machine = random_acyclic(&mut rng);
        machine.set_start(rng.u32(..2));
        assert_eq!(all(from_text::<TropicalWeight>(&to_text(&machine, None), None).unwrap()), all(&machine));
    }
}

#[test]
fn a_huge_state_number_takes_no_room() {
    let machine: VectorWfst<BooleanWeight> = from_text("\u{feff}9000000000 7 1 1\r\n7\r\n", None).unwrap();
    assert_eq!((machine.state_count(), machine.final_weight(1)), (2, BooleanWeight(true)));
}

#[test]
fn a_malformed_machine_gets_its_line_and_cause() {
    for (text, error) in [
        ("0 1 2 3\n0 1 2\n", "line 2: it has 3 fields, not 1, 2, 4 or 5"),
        ("0 x 2 3", "line 1: `x` is not a state's number"),
        ("\n0 1 a 3", "line 2: `a` is not a label's number"),
        ("0 -0.5", "line 1: `-0.5` is not a weight"),
        ("0 NaN", "line 1: `NaN` is not a weight"),
    ] {
        assert_eq!(from_text::<ProbabilityWeight>(text, None).unwrap_err().to_string(), error);
    }
}

#[test]
fn a_graph_escapes_its_labels() {
    let mut symbols = Symbols::new();
    let machine: VectorWfst<TropicalWeight> = from_text("0 1 \" <eps>\n1 2", Some(&mut symbols)).unwrap();
    let expected = "digraph {\n  rankdir=LR\n  node [shape=circle]\n  0 [style=bold]\n  0 -> 1 [label=\"\\\":ε\"]\n  \
        1 [shape=doublecircle, label=\"1/2\"]\n}\n";
    assert_eq!(to_dot(&machine, Some(&symbols)), expected);
}

#[test]
fn a_malformed_grammar_gets_its_line_and_cause() {
    for (text, error) in [
        ("# nothing", "line 1: the grammar has no rules"),
        ("S -> N\n\nN -> cat", "line 3: there is no rule for `cat`; a word needs quotes"),
        ("S -> \"a", "line 1: a \" is not closed"),
        ("S -> 'a' [-1]", "line 1: `-1` is not a cost, which is a number from 0 up"),
        ("S -> 'a' [1] 'b'", "line 1: a cost stands at the end of its alternative"),
        ("S -> 'a'\nS 'b'", "line 2: a rule starts with a name and `->`"),
        ("| 'a'", "line 1: a rule starts with a name and `->`"),
        ("S -> 'a' -> 'b'", "line 1: a rule has only one `->`"),
        ("S -> ('a')", "line 1: `(` is not expected here"),
    ] {
        assert_eq!(Grammar::from_text(text).unwrap_err().to_string(), error);
    }
}

#[test]
fn arpa_words_keep_their_case_and_their_wide_spaces() {
    let read = |words: &[&str]| {
        let rows: String = words.iter().map(|word| format!("-1\t{word}\n")).collect();
        NgramModel::from_arpa(&format!("\\data\\\nngram 1={}\n\\1-grams:\n{rows}\\end\\\n", words.len())).unwrap()
    };
    let model = read(&["<unk>", "<UNK>", "word", "word\u{a0}", "\u{a0}"]);
    for word in ["<UNK>", "word", "word\u{a0}", "\u{a0}"] {
        assert_eq!(model.word(model.label_or_unknown(word)).as_deref(), Some(word));
    }
    assert!(read(&["<UNK>", "word"]).cost(&[], UNKNOWN).is_finite());
}
