//! Runs the real binary on the projects in `tests/fixtures/`. A finding that no carets ask for fails the test, so
//! every fixture also guards against false alarms.
//!
//! `=== title` starts a project and `--- path` a file in it. A line of carets, a kind and a first suggestion, as in
//! `^^^^^ name: items`, expects a finding above the carets, and is not part of the file.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

/// Writes the projects of one fixture file under `root`, and gives the findings that it expects.
fn unpack(fixture: &str, root: &Path) -> BTreeSet<String> {
    let mut expected = BTreeSet::new();
    for project in format!("\n{fixture}").split("\n=== ").skip(1) {
        let mut sections = project.split("\n--- ");
        let title = sections.next().unwrap().trim().replace(|c: char| !c.is_alphanumeric(), "-");
        assert!(!root.join(&title).exists(), "two projects are called {title}");
        std::fs::create_dir_all(root.join(&title).join(".git")).unwrap();
        for section in sections {
            let mut lines = section.lines();
            let name = format!("{title}/{}", lines.next().unwrap());
            let mut kept: Vec<&str> = Vec::new();
            for line in lines {
                match line.trim_start().strip_prefix('^').and_then(|_| line.trim_start().split_once(' ')) {
                    Some((carets, verdict)) => {
                        let column = line.find('^').unwrap() + 1;
                        expected.insert(format!("{name}:{}:{column}-{} {verdict}", kept.len(), column + carets.len()));
                    }
                    None => kept.push(line),
                }
            }
            std::fs::create_dir_all(root.join(&name).parent().unwrap()).unwrap();
            std::fs::write(root.join(&name), kept.join("\n") + "\n").unwrap();
        }
    }
    expected
}

fn findings(root: &Path) -> BTreeSet<String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_meant"));
    let output =
        command.args(["check", "--format", "json"]).current_dir(root).env_remove("VIRTUAL_ENV").output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{}", String::from_utf8_lossy(&output.stderr));
    let describe = |line: &str| {
        let found: serde_json::Value = serde_json::from_str(line).unwrap();
        let text = |value: &serde_json::Value| value.as_str().unwrap().replace('\\', "/");
        let place = format!("{}:{}:{}-{}", text(&found["path"]), found["line"], found["column"], found["end_column"]);
        format!("{place} {}: {}", text(&found["kind"]), text(&found["suggestions"][0]["text"]))
    };
    String::from_utf8(output.stdout).unwrap().lines().map(describe).collect()
}

#[test]
fn every_fixture_has_exactly_its_findings() {
    let root = tempfile::tempdir().unwrap();
    let mut expected = BTreeSet::new();
    for entry in std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let own = unpack(&std::fs::read_to_string(&path).unwrap(), &root.path().join(name));
        expected.extend(own.into_iter().map(|finding| format!("{name}/{finding}")));
    }
    assert!(!expected.is_empty());
    let found = findings(root.path());
    let missed = expected.difference(&found).map(|finding| format!("missed      {finding}"));
    let wrong: Vec<String> = missed.chain(found.difference(&expected).map(|it| format!("unexpected  {it}"))).collect();
    assert!(wrong.is_empty(), "\n{}\n", wrong.join("\n"));
}
