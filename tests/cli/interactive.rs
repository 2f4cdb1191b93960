//! `meant check --interactive`.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use serde_json::{Value, json};

use crate::pty::Terminal;
use crate::run::Run;
use crate::support::{Folder, MISSPELLED, TYPO};

const PROMPT: &str = "[q]uit: ";
const TWO_WORDS: &str = "We recieve the total here, in a seperate step.\n";
const LIBRARY: &str = "def recieve_all():\n    return 7\n";
const USER: &str = "from mail import recieve_all\n\nprint(recieve_all())  # This is a seperate step.\n";

fn start(folder: &Folder, arguments: &[&str]) -> Terminal {
    Terminal::start(folder, &[&["check", "--interactive"], arguments].concat())
}

/// Answers the next question, which has to show each of `shown`.
#[track_caller]
fn answer(terminal: &mut Terminal, shown: &[&str], keys: &str) {
    let question = terminal.expect(PROMPT);
    assert!(shown.iter().all(|it| question.contains(it)), "{shown:?} is not all in\n{question}");
    terminal.type_keys(keys);
}

fn read(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path(name)).unwrap()
}

#[test]
fn code_comes_first_and_a_repeated_word_is_asked_once() {
    let notes = format!("{TWO_WORDS}\nRecieve the parcel before noon.\n\nThey recieve a letter.\n");
    let code = format!("# {MISSPELLED}{TYPO}calculate_totak([])\n");
    let folder = Folder::project(&[("a.md", &notes), ("z.py", &code)]);
    let mut terminal = start(&folder, &[]);
    answer(&mut terminal, &["Question 1 of 3, in 2 places", "z.py:5:7", "1  `calculate_total`"], "1");
    answer(&mut terminal, &["Question 2 of 3, in 4 places", "a.md:1:4", "z.py:1: # The server will recieve"], "1");
    answer(&mut terminal, &["Question 3 of 3", "a.md:1:33"], "tsinlge\x7f\x7f\x7fgle, small\r");
    assert!(terminal.expect_status(0).contains("7 fixed, 0 findings left"));
    let expected = "We receive the total here, in a single, small step.\n\nReceive the parcel before noon.\n\nThey receive a letter.\n";
    assert_eq!(read(&folder, "a.md"), expected);
    assert_eq!(read(&folder, "z.py"), code.replace("totak", "total").replace("recieve", "receive"));
}

#[test]
fn a_word_is_skipped_or_added_and_what_is_left_fails_the_run() {
    let settings =
        "# We recieve the total here.\n[tool.meant]\nwords = []\n# The tax is a seperate step, and it is neccessary.\n";
    let folder = Folder::project(&[("a.md", TWO_WORDS), ("pyproject.toml", settings)]);
    let mut terminal = start(&folder, &[]);
    answer(&mut terminal, &["`recieve`"], "x\r9a");
    answer(&mut terminal, &["Added `recieve` to pyproject.toml", "`seperate`"], "tnever\x1b");
    answer(&mut terminal, &[], "s");
    answer(&mut terminal, &["`neccessary`"], "1");
    assert!(terminal.expect_status(1).contains("1 fixed, 2 findings left"));
    assert_eq!(read(&folder, "a.md"), TWO_WORDS);
    assert_eq!(read(&folder, "pyproject.toml"), settings.replace("[]", "[\"recieve\"]").replace("ecc", "ec"));
}

#[test]
fn a_typo_that_was_typed_is_found_by_the_last_check() {
    let folder = Folder::project(&[("a.md", TWO_WORDS)]);
    let mut terminal = start(&folder, &[]);
    answer(&mut terminal, &["`recieve`"], "trecevie\r");
    answer(&mut terminal, &["`seperate`"], "s");
    answer(&mut terminal, &["Checking again.", "Question 3 of 3", "`recevie`"], "1");
    terminal.expect_status(1);
    assert_eq!(read(&folder, "a.md"), TWO_WORDS.replace("recieve", "receive"));
}

#[test]
fn every_way_to_stop_keeps_the_edits_and_restores_the_terminal() {
    for keys in ["q", "\x03", "\x04", "thalf\x03", "SIGTERM", ""] {
        let folder = Folder::project(&[("a.md", TWO_WORDS)]);
        let mut terminal = start(&folder, &[]);
        answer(&mut terminal, &["`recieve`"], "1");
        terminal.expect(PROMPT);
        let saved = TWO_WORDS.replace("recieve", "receive");
        assert_eq!(read(&folder, "a.md"), saved);
        if keys.is_empty() {
            terminal.hang_up()
        } else {
            terminal.type_keys(keys)
        }
        assert!(terminal.expect_status(1).contains("1 fixed, 1 finding left") || keys.is_empty(), "{keys:?}");
        assert_eq!(read(&folder, "a.md"), saved);
    }
}

#[test]
fn a_rename_reaches_files_that_were_not_named_and_the_program_runs_as_before() {
    let folder =
        Folder::project(&[("mail.py", LIBRARY), ("main.py", USER), ("more.py", "import mail\nmail.recieve_all()\n")]);
    let run = || Command::new("python3").args(["-B", "main.py"]).current_dir(folder.path("")).output().unwrap().stdout;
    assert_eq!(run(), b"7\n");
    let mut terminal = start(&folder, &["mail.py", "main.py", "--no-cache"]);
    answer(&mut terminal, &["1  `receive_all` in this declaration and 3 uses in 3 files (public)"], "tno name\r");
    answer(&mut terminal, &["`no name_all` is not a valid name"], "tget\r");
    terminal.expect("Change to `get_all` in this declaration and 3 uses in 3 files (public)? [y/n] ");
    terminal.type_keys("y");
    answer(&mut terminal, &["Saved mail.py, main.py, more.py.", "main.py:3:31"], "1");
    terminal.expect_status(0);
    assert_eq!(read(&folder, "main.py"), USER.replace("recieve", "get").replace("seperate", "separate"));
    assert_eq!(read(&folder, "more.py"), "import mail\nmail.get_all()\n");
    assert_eq!(run(), b"7\n");
    assert!(!folder.path(".cache").exists());
}

#[test]
fn namesakes_are_renamed_together_and_a_clash_is_asked_about() {
    let classes = "class Post:\n    def recieve_seperate(self): ...\n\nclass Radio:\n    def recieve_seperate(self): ...\n\n\
        def drain(box):\n    box.recieve_seperate()\n";
    let clash = "receive_all = 1\n\ndef f():\n    recieve_all = 2\n    return recieve_all + receive_all\n";
    let folder = Folder::project(&[("a.py", classes), ("b.py", clash)]);
    let mut terminal = start(&folder, &[]);
    answer(&mut terminal, &["`receive_seperate` in 2 declarations and 1 use (public)"], "1");
    answer(&mut terminal, &["`receive_separate` in 2 declarations and 1 use (public)"], "1");
    answer(&mut terminal, &["(the new name is taken)"], "1");
    terminal.expect("[y/n] ");
    terminal.type_keys("n");
    answer(&mut terminal, &[], "s");
    terminal.expect_status(1);
    assert_eq!(read(&folder, "a.py"), classes.replace("recieve_seperate", "receive_separate"));
    assert_eq!(read(&folder, "b.py"), clash);
}

#[test]
fn a_file_that_has_changed_is_not_overwritten_and_no_rename_is_half_made() {
    let folder = Folder::project(&[("mail.py", LIBRARY), ("main.py", USER)]);
    fs::set_permissions(folder.path("main.py"), fs::Permissions::from_mode(0o444)).unwrap();
    let mut terminal = start(&folder, &[]);
    answer(&mut terminal, &["`receive_all`"], "1");
    assert!(terminal.expect(PROMPT).contains("main.py: not fixed: it is read-only"));
    fs::set_permissions(folder.path("main.py"), fs::Permissions::from_mode(0o644)).unwrap();
    let newer = format!("# New.\n{USER}");
    folder.write("main.py", &newer);
    terminal.type_keys("1");
    assert!(terminal.expect_status(2).contains("main.py: not fixed: it has changed since it was read"));
    assert_eq!((read(&folder, "mail.py"), read(&folder, "main.py")), (LIBRARY.to_owned(), newer));
}

#[test]
fn a_use_that_is_written_while_the_question_is_open_is_renamed_too() {
    let folder = Folder::project(&[("mail.py", LIBRARY)]);
    let mut terminal = start(&folder, &[]);
    assert!(terminal.expect(PROMPT).contains("in this declaration (public)"));
    folder.write("main.py", USER);
    terminal.type_keys("1");
    terminal.expect("and 2 uses in 2 files (public)? [y/n] ");
    terminal.type_keys("y");
    answer(&mut terminal, &["`seperate`"], "s");
    terminal.expect_status(1);
    assert_eq!(read(&folder, "main.py"), USER.replace("recieve", "receive"));
}

#[test]
fn encodings_and_notebooks_survive_and_control_characters_are_not_shown() {
    let wide = |text: &str| Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes));
    let notes = "The server will recieve the message and store it. \x1b]0;title\x07 \u{202e}\r\n";
    let cells = json!([{"cell_type": "markdown", "source": ["A \"café\".\n", "\n", TWO_WORDS]}]);
    let folder = Folder::project(&[("b.ipynb", &json!({"cells": cells}).to_string())]);
    folder.write("a\x1b[2J.md", wide(notes));
    let mut terminal = start(&folder, &[]);
    let question = terminal.expect(PROMPT);
    let question = &question[question.find("Question").unwrap()..];
    assert!(question.contains("title") && !question.contains(['\x1b', '\x07', '\u{202e}']), "{question:?}");
    terminal.type_keys("t\"get\" é\\\r");
    answer(&mut terminal, &["`seperate`"], "1");
    terminal.expect_status(0);
    assert_eq!(fs::read(folder.path("a\x1b[2J.md")).unwrap(), wide(&notes.replace("recieve", "\"get\" é\\")));
    let notebook: Value = serde_json::from_str(&read(&folder, "b.ipynb")).unwrap();
    assert_eq!(notebook["cells"][0]["source"][2], "We \"get\" é\\ the total here, in a separate step.\n");
}

#[test]
fn since_narrows_the_questions_but_not_a_rename() {
    let folder = Folder::project(&[("main.py", USER), ("a.md", MISSPELLED)]);
    let git = |arguments: &[&str]| {
        let mut git = Command::new("git");
        git.current_dir(folder.path("")).env("GIT_CONFIG_GLOBAL", "/dev/null").env("GIT_CONFIG_NOSYSTEM", "1");
        assert!(
            git.args(["-c", "user.name=test", "-c", "user.email=test"]).args(arguments).status().unwrap().success()
        );
    };
    [&["init", "-q"][..], &["add", "."], &["commit", "-qm", "Start"]].into_iter().for_each(git);
    folder.write("mail.py", LIBRARY);
    let mut terminal = start(&folder, &["--since", "HEAD"]);
    answer(&mut terminal, &["Question 1 of 1", "2 uses in 2 files"], "1");
    // The rename has made this line a changed one.
    answer(&mut terminal, &["Checking again.", "`seperate`"], "s");
    terminal.expect_status(1);
    assert_eq!(read(&folder, "main.py"), USER.replace("recieve", "receive"));
    assert_eq!(read(&folder, "a.md"), MISSPELLED);
}

#[test]
fn it_is_refused_with_no_terminal_or_with_a_flag_that_conflicts() {
    let folder = Folder::project(&[("a.py", TYPO)]);
    for (arguments, cause) in [
        (&[][..], "--interactive needs a terminal"),
        (&["-"], "cannot check `-`"),
        (&["--fix"], "cannot be used with '--fix'"),
        (&["--diff"], "cannot be used with '--diff'"),
        (&["--format", "json"], "cannot be used with '--format"),
        (&["--stdin-filename", "a.py"], "cannot be used with '--stdin-filename"),
    ] {
        Run::of(folder.meant().args(["check", "--interactive"]).args(arguments), "1\n").assert_told(2, cause);
    }
    assert_eq!(read(&folder, "a.py"), TYPO);
}
