//! The shared floors name no language, so that a new one is a folder and a line in the registry.

use std::path::{Path, PathBuf};

use meant::Language;

const SHARED: &[&str] = &["syntax", "resolve", "check", "correct", "workspace"];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|it| it == "rs")).collect()
}

/// Whether a line of code picks a language out, calls something after one, or knows a grammar's kinds of node.
fn names_a_language(line: &str) -> bool {
    let code: String = line.split('"').step_by(2).collect::<Vec<_>>().join("\"");
    // That crate is named for the language that it is written in.
    let code = code.split("//").next().unwrap().replace("xxhash_rust", "");
    let is_named = |language: &Language| {
        code.contains(&format!("Language::{language:?}"))
            || code.split(|c: char| !c.is_alphanumeric()).any(|word| word == language.id())
    };
    let tests_a_kind = ["kind() == \"", "kind() != \"", "kind().ends_with(\"", ".child(\"", "node.field(\""]
        .iter()
        .any(|it| code.contains(it));
    let is_fixed_table = code.contains("OnceLock<") && code.contains(&format!("; {}]", Language::ALL.len()));
    Language::ALL.iter().any(is_named) || code.contains("crate::languages") || tests_a_kind || is_fixed_table
}

#[test]
fn shared_code_names_no_language() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut faults = Vec::new();
    for path in SHARED.iter().flat_map(|floor| sources(&root.join(floor))) {
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.lines().take_while(|&line| line != "#[cfg(test)]").zip(1..);
        let naming = code.filter(|(line, _)| names_a_language(line));
        faults.extend(naming.map(|(line, number)| format!("{}:{number}: {}", path.display(), line.trim())));
    }
    assert!(faults.is_empty(), "ask the language's traits instead:\n{}", faults.join("\n"));
}

#[test]
fn each_way_to_name_a_language_is_seen() {
    for line in [
        "if language == Language::Rust {",
        "self.python_module(file)",
        "node.kind() == \"string\"",
        "static ALL: [OnceLock<Library>; 3]",
    ] {
        assert!(names_a_language(&line.replace('3', &Language::ALL.len().to_string())), "{line}");
    }
    assert!(!names_a_language("let trust = \"rust\"; // As in Language::Python."));
}
