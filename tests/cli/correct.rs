//! `meant correct` and `meant train`.

use std::fs;

use crate::run::Run;
use crate::support::Folder;

const GRAMMAR: &str = "S -> \"the\" N V\nN -> \"cat\" | \"dog\"\nV -> \"sat\" | \"sits\" | \"ran\"\n";
const FILM_NIGHTS: &str = "I saw two movies\nShe saw two movies last night\nWe saw two birds\nI went there too\n";

fn run(folder: &Folder, arguments: &[&str], stdin: &str) -> Run {
    Run::of(folder.meant().args(arguments), stdin)
}

#[track_caller]
fn corrected(folder: &Folder, arguments: &[&str], stdin: &str) -> String {
    let run = run(folder, &[&["correct"], arguments].concat(), stdin);
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stdout
}

#[test]
fn each_line_gives_one_line() {
    let typed = "Teh quck brown fox jumps ovr teh lazy dog\nTheir going to the store\r\n\nI have alot of work\n\
        He don't like it\nThey was happy";
    let meant = "The quick brown fox jumps over the lazy dog\nThey're going to the store\r\n\nI have a lot of work\n\
        He doesn't like it\nThey were happy\n";
    assert_eq!(corrected(&Folder::plain(), &[], typed), meant);
}

#[test]
fn each_cost_model_mends_its_own_slips() {
    for (costs, typed, meant) in [
        ("ocr", "The qu1ck br0wn f0x jumps 0ver the 1azy d0g", "The quick brown fox jumps over the lazy dog"),
        ("ocr", "We trained a new rnodel", "We trained a new model"),
        ("phonetic", "She took a fotograf of it", "She took a photograph of it"),
        ("uniform", "We recieve the message", "We receive the message"),
    ] {
        assert_eq!(corrected(&Folder::plain(), &["--costs", costs, typed], ""), format!("{meant}\n"));
    }
}

#[test]
fn json_lists_the_k_best_with_their_edits() {
    let rows = run(&Folder::plain(), &["correct", "--k-best", "3", "--format", "json", "Café is teh best"], "").rows();
    let corrections = rows[0]["corrections"].as_array().unwrap();
    assert_eq!((rows.len(), corrections.len()), (1, 3));
    assert_eq!(
        corrections[0]["edits"],
        serde_json::json!([{"kind": "replace", "column": 9, "end_column": 12, "text": "the"}])
    );
    assert!(corrections.is_sorted_by(|a, b| a["confidence"].as_f64() >= b["confidence"].as_f64()));
}

#[test]
fn a_grammar_allows_only_its_sentences() {
    let folder = Folder::project(&[("pets.cfg", GRAMMAR)]);
    let run =
        run(&folder, &["correct", "--grammar", "pets.cfg", "--k-best", "9"], "teh cat sit\nnothing fits\nThe dog ran.");
    let mut lines: Vec<Vec<&str>> = run.stdout.lines().map(|line| line.split('\t').collect()).collect();
    lines[0].sort_unstable();
    assert_eq!(
        (&lines[0][..], &lines[1][..], lines[2][0]),
        (&["the cat sat", "the cat sits"][..], &[""][..], "The dog ran.")
    );
    run.assert_told(0, "line 2: the grammar accepts nothing like it");
}

#[test]
fn a_model_of_a_few_sentences_settles_a_word_choice_in_either_format() {
    let folder = Folder::project(&[("films.txt", FILM_NIGHTS)]);
    for model in ["films.model", "films.arpa"] {
        run(&folder, &["train", "films.txt", "--output", model], "").assert_told(0, "n-grams");
        let lines = corrected(&folder, &["--model", model], "I saw too movies\nI went there too\nWe saw two brids");
        assert_eq!(lines, "I saw two movies\nI went there too\nWe saw two birds\n");
    }
}

#[test]
fn a_character_model_serves_detect_and_not_correct() {
    let folder = Folder::plain();
    let bases = "gattaca cattag gatc tacgat acgt ttagc gcatta\n".repeat(5);
    run(&folder, &["train", "--unit", "characters", "-o", "dna.model"], &bases).assert_told(0, "n-grams");
    let detected =
        run(&folder, &["detect", "--model", "dna.model", "--format", "json"], "cattag gattaca tacgat acgt gatc ttagc");
    assert_eq!(detected.rows()[0]["language"], "dna");
    run(&folder, &["correct", "--model", "dna.model", "x"], "")
        .assert_told(2, "dna.model: it is a model of characters");
}

#[test]
fn a_bad_file_is_named_with_its_line_and_cause() {
    let folder =
        Folder::project(&[("films.txt", FILM_NIGHTS), ("bad.cfg", "S -> N\nN -> cat"), ("bad.arpa", "\\data\\\nx")]);
    run(&folder, &["train", "films.txt", "-o", "films.model"], "");
    let mut bytes = fs::read(folder.path("films.model")).unwrap();
    folder.write("short.model", &bytes[..bytes.len() - 1]);
    bytes[6] += 1;
    folder.write("newer.model", bytes);
    for (flag, file, cause) in [
        ("--grammar", "bad.cfg", "line 2: there is no rule for `cat`"),
        ("--model", "bad.arpa", "line 2: expected `ngram 1=COUNT`"),
        ("--model", "short.model", "the file is cut short"),
        ("--model", "newer.model", "the file has format version 2, newer than version 1"),
        ("--model", "films.txt", "the file was not written by meant"),
    ] {
        run(&folder, &["correct", flag, file, "text"], "").assert_told(2, &format!("{file}: {cause}"));
    }
}

#[test]
fn training_that_fails_writes_nothing() {
    let folder = Folder::project(&[("films.txt", FILM_NIGHTS), ("old.model", "old")]);
    for (arguments, cause) in [
        (&["missing.txt"][..], "missing.txt: "),
        (&["-"], "there is no text"),
        (&["films.txt", "--order", "0"], "the order must be"),
        (&["films.txt", "--max-bytes", "10"], "the vocabulary alone takes"),
        (&["old.model"], "would overwrite the text"),
    ] {
        run(&folder, &[&["train", "-o", "old.model"], arguments].concat(), "").assert_told(2, cause);
        assert_eq!(fs::read_to_string(folder.path("old.model")).unwrap(), "old");
    }
}

/// Users keep the models that they train, so this file must open in every release.
#[test]
fn a_model_of_format_version_1_opens() {
    let model = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/words-v1.model");
    assert_eq!(corrected(&Folder::plain(), &["--model", model, "We saw two brids"], ""), "We saw two birds\n");
}
