use std::io::Write;
use std::process::Stdio;

use serde_json::json;

use crate::run::{Run, check};
use crate::support::{Folder, LIBRARY, TYPO};

#[test]
fn json_has_the_documented_fields() {
    let run = check(&Folder::project(&[("a.py", TYPO)]), &[]);
    assert_eq!(run.status, 1);
    let [mut row] = run.rows().try_into().unwrap();
    assert!(row["message"].take().as_str().unwrap().contains("`calculate_total`"));
    let best = &row["suggestions"].take()[0];
    assert_eq!(best["text"], "calculate_total");
    assert!((0.5..=1.0).contains(&best["confidence"].as_f64().unwrap()));
    let rest = json!({"path": "a.py", "line": 4, "column": 7, "end_line": 4, "end_column": 22, "kind": "name",
        "text": "calculate_totak", "message": null, "suggestions": null, "severity": "warning"});
    assert_eq!(row, rest);
}

#[test]
fn findings_are_sorted_by_path_and_position() {
    let twice = format!("{TYPO}print(calculate_toatl([2]))\n");
    let folder = Folder::project(&[("b.py", &twice), ("a.py", TYPO), ("c/Cargo.toml", ""), ("c/a.py", TYPO)]);
    assert_eq!(check(&folder, &["c", "b.py", "a.py"]).places(), ["a.py:4:7", "b.py:4:7", "b.py:5:7", "c/a.py:4:7"]);
}

#[test]
fn columns_count_characters_and_every_line_ending_counts_once() {
    for ending in ["\n", "\r\n", "\r"] {
        let text = TYPO.replace("print(", "print('é😀', ").replace('\n', ending);
        assert_eq!(check(&Folder::project(&[("a.py", &text)]), &[]).places(), ["a.py:4:13"], "{ending:?}");
    }
}

#[test]
fn text_shows_the_line_and_is_coloured_only_on_request() {
    let folder = Folder::project(&[("a.py", TYPO)]);
    let plain = Run::of(folder.meant().arg("check"), "");
    plain.assert_told(1, "1 finding in 1 file.");
    for part in ["warning[name]: ", "--> a.py:4:7", "4 | print(calculate_totak([1]))", "  |       ^^^^^^^^^^^^^^^ `"] {
        assert!(plain.stdout.contains(part), "{part:?} is not in {}", plain.stdout);
    }
    assert!(!plain.stdout.contains('\x1b'));
    assert!(Run::of(folder.meant().arg("check").env("CLICOLOR_FORCE", "1"), "").stdout.contains("\x1b["));
}

#[cfg(unix)]
#[test]
fn control_characters_in_source_and_paths_never_reach_the_terminal() {
    let text = format!("{LIBRARY}print('\x1b[2J\u{9b}\u{202e}', calculate_totak([1]))\n");
    let folder = Folder::project(&[("a\x1b[2J.py", &text)]);
    let run = Run::of(folder.meant().args(["check", ".", "gone\x1b[2J"]).env("CLICOLOR_FORCE", "1"), "");
    assert!(run.stdout.contains("a␛[2J.py:3:17") && run.stderr.contains("gone␛[2J"), "{run:?}");
    for code in ["\x1b[2J", "\u{9b}", "\u{202e}"] {
        assert!(!run.stdout.contains(code) && !run.stderr.contains(code), "{code:?}");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::project(&[]);
    let mut command = folder.meant();
    command.args(["check", "-", "--language", "python"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(TYPO.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && !stderr.contains("error"), "{output:?}");
}

#[test]
fn a_finding_far_into_a_long_line_has_its_place_and_its_surroundings() {
    let text = format!("total = 1\nvalues = [{}totla, total]\n", "'é', ".repeat(1000));
    let run = Run::of(Folder::project(&[("a.py", &text)]).meant().args(["check", "a.py"]), "");
    assert!(run.stdout.contains("a.py:2:5011") && run.stdout.contains("'é', totla, total]"), "{}", run.stdout);
}
