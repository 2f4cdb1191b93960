use crate::run::{Run, check, check_stdin};
use crate::support::{Folder, IMPORTER, LIBRARY, TYPO};

#[test]
fn clean_code_prints_nothing_and_exits_with_0() {
    let run = check(&Folder::project(&[("a.py", LIBRARY)]), &[]);
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, "", ""));
}

#[test]
fn a_wrong_flag_or_value_is_named() {
    let folder = Folder::project(&[]);
    check(&folder, &["--colour"]).assert_told(2, "--colour");
    check(&folder, &["--language", "cobol"]).assert_told(2, "cobol");
    check(&folder, &["--stdin-filename", "a.py", "."]).assert_told(2, "--stdin-filename");
    Run::of(&mut folder.meant(), "").assert_told(2, "Usage");
}

#[test]
fn help_and_version_are_no_failure() {
    for (flag, words) in [("--help", "lsp"), ("--version", env!("CARGO_PKG_VERSION"))] {
        let run = Run::of(Folder::plain().meant().arg(flag), "");
        assert!(run.status == 0 && run.stdout.contains(words), "{run:?}");
    }
}

#[test]
fn the_other_files_are_checked_after_a_missing_one() {
    let run = check(&Folder::project(&[("a.py", TYPO)]), &["missing.py", "a.py"]);
    run.assert_told(2, "missing.py");
    assert_eq!(run.places(), ["a.py:4:7"]);
}

#[test]
fn a_file_named_twice_is_checked_once() {
    let run = check(&Folder::project(&[("src/a.py", TYPO)]), &["src/a.py", ".", "src/../src"]);
    assert_eq!(run.places(), ["src/a.py:4:7"]);
}

#[test]
fn a_file_that_gives_no_clue_needs_a_language() {
    let folder = Folder::project(&[("script.in", TYPO)]);
    assert_eq!(check(&folder, &["script.in"]).status, 0);
    assert_eq!(check(&folder, &["script.in", "--language", "python"]).places(), ["script.in:4:7"]);
}

#[test]
fn standard_input_that_gives_no_clue_needs_a_language() {
    let folder = Folder::project(&[]);
    check_stdin(&folder, &["-"], "prnt(1)").assert_told(2, "--language");
    assert_eq!(check_stdin(&folder, &["-", "--language", "python"], "prnt(1)").places(), ["<stdin>:1:1"]);
}

#[test]
fn standard_input_takes_the_place_of_its_file_in_the_project() {
    let folder = Folder::project(&[("library.py", LIBRARY), ("main.py", "")]);
    assert_eq!(check_stdin(&folder, &["-", "--stdin-filename", "main.py"], IMPORTER).places(), ["main.py:3:7"]);
}
