//! What `--fix` rewrites in prose, and what it only reports.

use std::fs;

use crate::run::check;
use crate::support::Folder;

const SLIP: &str = "The server will recieve the message and store it.";

/// Each text is the one file of a project, beside `others`. Gives what `--fix` makes of it, and what is still reported.
fn fixed(name: &str, text: &str, others: &[(&str, &str)]) -> (String, Vec<String>) {
    let folder = Folder::project(others);
    folder.write(name, text);
    let left = check(&folder, &["--fix", name]).fixes();
    (fs::read_to_string(folder.path(name)).unwrap(), left)
}

#[track_caller]
fn assert_only_reported(name: &str, text: &str, others: &[(&str, &str)]) {
    let (after, left) = fixed(name, text, others);
    assert_eq!(after, text);
    assert!(!left.is_empty(), "nothing was found in {text:?}");
}

#[test]
fn a_plain_slip_is_fixed() {
    for (name, text) in [
        ("a.md", format!("# Title\n\n{SLIP}\n\n## Next\n\n{SLIP}\n")),
        ("a.md", "See [how we recieve the message](other.md) for more.\n".to_owned()),
        ("a.md", "The server will\u{a0}recieve\u{2009}the message and store it.\n".to_owned()),
        ("a.md", "The server will&nbsp;recieve the message and store it.\n".to_owned()),
        ("a.rst", format!("Title\n=====\n\n===  ===\na    b\n===  ===\n\n{SLIP}\n")),
        ("a.py", format!("# {SLIP}\n")),
        ("a.py", format!("class A:\n    @property\n    def b(self):\n        \"\"\"{SLIP}\n        \"\"\"\n")),
        ("a.rs", format!("/// {SLIP}\npub fn run() {{}}\n")),
        ("a.js", format!("/**\n * {SLIP}\n */\n")),
    ] {
        assert_eq!(fixed(name, &text, &[]), (text.replace("recieve", "receive"), Vec::new()));
    }
}

#[test]
fn a_word_choice_is_never_rewritten() {
    assert_only_reported("a.md", "This raises a exception when the the file is missing.\n", &[]);
}

#[test]
fn a_misspelling_that_may_be_deliberate_stays() {
    for text in [
        format!("There was a typo in the old text. {SLIP}\n"),
        format!("# Common misspellings\n\nHere are some.\n\nAnd more.\n\n{SLIP}\n"),
        format!("These are spelled wrongly:\n\n- {SLIP}\n"),
        format!("It prints \"{SLIP}\" and stops.\n"),
        format!("> {SLIP}\n"),
        "The old servers will recieve the message, not receive it.\n".to_owned(),
        "- Renamed recieve in the manual for the server.\n".to_owned(),
    ] {
        assert_only_reported("a.md", &text, &[]);
    }
}

#[test]
fn anchors_labels_and_ruled_tables_stay() {
    for (name, text) in [
        ("a.md", "## How to recieve the message\n"),
        ("a.md", "How to recieve the message\n---\n"),
        ("a.md", "See [how we recieve the\nmessage] for more.\n\n[how we recieve the message]: b.md\n"),
        ("a.md", "See [[how we recieve the message]] for more.\n"),
        ("a.md", "We will recieve the message, as [shown](#recieve).\n"),
        ("a.rst", "How to recieve the message\n~~~~~~~~~~~~~~~~~~~~~~~~~~\n"),
        ("a.rst", ".. _how to recieve the message:\n"),
        ("a.rst", "time to recieve the message\n   The wait for it.\n"),
        ("a.rst", "===  ====\na    b\n\nc    the conection to the server is lost\n===  ====\n"),
        ("a.rs", "/// # How to recieve the message\npub fn run() {}\n"),
    ] {
        assert_only_reported(name, text, &[]);
    }
}

#[test]
fn a_word_that_names_something_in_the_project_stays() {
    for other in [("b.py", "from lib import recieve_all\n"), ("b.js", "on('recieve');\n"), ("img/recieve-all.png", "")]
    {
        assert_only_reported("a.md", SLIP, &[other]);
    }
}

#[test]
fn documentation_that_a_program_reads_stays() {
    let function = format!("def serve():\n    \"\"\"{SLIP}\"\"\"\n");
    assert_only_reported("a.py", &format!("\"\"\"{SLIP}\"\"\"\nprint(__doc__)\n"), &[]);
    assert_only_reported("a.py", &format!("import click\n\n@click.command(\n    'a',\n)\n{function}"), &[]);
    assert_only_reported("a.py", &function, &[("b.py", "from a import serve\nprint(serve.__doc__)\n")]);
    assert_only_reported("a.rs", &format!("/// {SLIP}\n#[derive(clap::Parser)]\npub struct Options;\n"), &[]);
    let example = format!("def serve():\n    \"\"\"{SLIP}\n\n    >>> serve()\n    will recieve it\n    \"\"\"\n");
    assert_only_reported("a.py", &example, &[]);
}

#[test]
fn a_word_with_too_little_around_it_stays() {
    assert_only_reported("a.md", "- recieve\n- seperate\n", &[]);
}

#[test]
fn a_document_that_a_test_may_compare_stays() {
    let text = format!("{SLIP}\n");
    for name in ["tests/_reference/build.md", "scripts/test-gui/samples/a.rst", "spec/a.md", "src/__tests__/a.adoc"] {
        assert_only_reported(name, &text, &[]);
    }
    for name in ["tests/README.md", "docs/testing.md", "latest/a.md"] {
        assert_eq!(fixed(name, &text, &[]).0, text.replace("recieve", "receive"), "{name}");
    }
    assert!(fixed("tests/test_a.py", &format!("# {text}"), &[]).0.contains("receive"));
}

#[test]
fn a_letter_that_may_belong_to_the_next_word_is_not_dropped() {
    assert_only_reported("a.md", "An optional description for thist ag is shown in the list.\n", &[]);
    let text = "An optional description for thist tag is shown in the list.\n";
    assert_eq!(fixed("a.md", text, &[]).0, text.replace("thist", "this"));
}
