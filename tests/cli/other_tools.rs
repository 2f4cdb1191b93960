//! The settings of typos, codespell and cspell.

use crate::run::check;
use crate::support::{Folder, MISSPELLED, TYPO};

const DOCUMENT: &str = "docs/old/a.md";
const SCRIPT: &str = "src/b.py";

fn project(settings: &[(&str, &str)]) -> Folder {
    let folder = Folder::project(&[(DOCUMENT, MISSPELLED), (SCRIPT, &format!("# {MISSPELLED}{TYPO}"))]);
    settings.iter().for_each(|(name, text)| folder.write(name, text));
    folder
}

/// Asserts which files have their finding in prose, and that the finding in code stays.
#[track_caller]
fn assert_prose_in(settings: &[(&str, &str)], expected: &[&str]) {
    let run = check(&project(settings), &[DOCUMENT, SCRIPT]);
    let paths = |kind| -> Vec<String> {
        let rows = run.rows().into_iter().filter(|row| row["kind"] == kind);
        rows.map(|row| row["path"].as_str().unwrap().replace('\\', "/")).collect()
    };
    assert_eq!(paths("spelling"), expected, "{settings:?} {}", run.stderr);
    assert_eq!(paths("name"), [SCRIPT], "{settings:?}");
}

#[test]
fn excluded_paths_keep_prose_findings_out() {
    for file in [
        ("_typos.toml", "files.extend-exclude = ['old/']"),
        ("typos.toml", "files.extend-exclude = ['*.{md,py}', '!b.py']"),
        ("pyproject.toml", "[tool.typos.files]\nextend-exclude = ['/docs']"),
        (".typos.toml", "type.md.check-file = false"),
        (".typos.toml", "[type.ours]\nextend-glob = ['a.*']\ncheck-file = false"),
        (".codespellrc", "[codespell]\nskip = *.svg,.*,old"),
        (".codespellrc", "[codespell]\nskip = ./docs/*.md"),
        ("setup.cfg", "[codespell]\nskip =\n  *.svg,\n  docs/old"),
        ("pyproject.toml", "[tool.codespell]\nskip = ['*/docs/*']"),
        ("cspell.json", r#"{"ignorePaths": ["docs/**"]}"#),
        ("cspell.json", r#"{"globRoot": "docs", "ignorePaths": ["/old"]}"#),
        (".config/cspell.yaml", "ignorePaths: ['/docs/*/a.{md,txt}']"),
        (".vscode/settings.json", r#"{"cSpell.ignorePaths": ["docs/old"]}"#),
        ("cspell.json", r#"{"overrides": [{"filename": ["*.md"], "enabled": false}]}"#),
    ] {
        assert_prose_in(&[file], &[SCRIPT]);
    }
    assert_prose_in(&[(".codespellrc", "[codespell]\nskip = b.py,./old")], &[DOCUMENT]);
    assert_prose_in(&[("typos.toml", "files.extend-exclude = ['/old']")], &[DOCUMENT, SCRIPT]);
    assert_prose_in(&[(".vscode/settings.json", r#"{"cSpell.enabled": false}"#)], &[DOCUMENT, SCRIPT]);
}

#[test]
fn fix_leaves_the_prose_of_an_excluded_file() {
    let folder = project(&[("typos.toml", "files.extend-exclude = ['docs']")]);
    check(&folder, &["--fix"]);
    let [document, script] = [DOCUMENT, SCRIPT].map(|name| std::fs::read_to_string(folder.path(name)).unwrap());
    assert_eq!(document, MISSPELLED);
    assert!(script.contains("receive"), "{script}");
}

#[test]
fn a_bad_pattern_is_named_and_costs_no_other() {
    let file = ("typos.toml", "files.extend-exclude = ['[z-a]', 'docs']");
    check(&project(&[file]), &[]).assert_told(1, "typos.toml: a pattern is not used: error parsing glob '[z-a]'");
    assert_prose_in(&[file], &[SCRIPT]);
}

#[test]
fn cspell_is_read_under_each_of_its_names() {
    for name in ["cSpell.json", ".cspell.jsonc", ".cspell.yaml", ".cspell.yml", ".config/cspell.json"] {
        assert_prose_in(&[(name, r#"{"words": ["recieve"]}"#)], &[]);
    }
    assert_prose_in(&[("cspell.config.toml", "words = ['recieve']")], &[]);
}

#[test]
fn cspells_marks_on_a_word_are_understood() {
    let both: &[&str] = &[DOCUMENT, SCRIPT];
    for (entry, expected) in [("~recieve", &[][..]), ("*Recieve*", &[]), ("!recieve", both), ("recieve+", both)] {
        assert_prose_in(&[("cspell.yaml", &format!("words: ['{entry}']"))], expected);
    }
}

#[test]
fn a_dictionary_counts_where_it_is_enabled() {
    let listed = "dictionaryDefinitions: [{name: ours, path: ./ours.dic}]\n";
    let inline = "dictionaryDefinitions: [{name: ours, words: [recieve]}]\n";
    for definition in [listed, inline] {
        for (rest, expected) in [
            ("", &[DOCUMENT, SCRIPT][..]),
            ("dictionaries: [ours]", &[]),
            ("languageSettings: [{languageId: 'c,python', dictionaries: [ours]}]", &[DOCUMENT]),
            ("languageSettings: [{languageId: '!python', dictionaries: [ours]}]", &[SCRIPT]),
            ("languageSettings: [{languageId: '*', locale: fr, dictionaries: [ours]}]", &[DOCUMENT, SCRIPT]),
            ("dictionaries: [ours]\noverrides: [{filename: 'src/**', dictionaries: ['!ours']}]", &[SCRIPT]),
        ] {
            assert_prose_in(&[("cspell.yaml", &format!("{definition}{rest}")), ("ours.dic", "recieve\n")], expected);
        }
    }
    let custom = r#"{"cSpell.customDictionaries": {"ours": {"path": "${workspaceRoot}/ours.dic"}}}"#;
    assert_prose_in(&[(".vscode/settings.json", custom), ("ours.dic", "recieve # Ours.\n")], &[]);
}

#[test]
fn imports_are_followed_even_in_a_circle() {
    let shared =
        "import: ../cspell.json\ndictionaryDefinitions: [{name: ours, path: ours.dic}]\nignorePaths: [src, '**/old']";
    let files = [("tools/shared.yaml", shared), ("tools/ours.dic", "recieve")];
    for (own, expected) in [
        (r#"{"import": ["./tools/shared.yaml", "@absent/ext.json"]}"#, &[SCRIPT][..]),
        (r#"{"import": "tools/shared.yaml", "dictionaries": ["ours"]}"#, &[]),
    ] {
        assert_prose_in(&[("cspell.json", own), files[0], files[1]], expected);
    }
}

#[test]
fn typos_words_count_for_their_type_and_its_identifiers_in_their_case() {
    for (settings, expected) in [
        ("type.py.extend-words.Recieve = 'Recieve'", &[DOCUMENT][..]),
        ("default.extend-identifiers.recieve = 'recieve'", &[]),
        ("default.extend-identifiers.Recieve = 'Recieve'", &[DOCUMENT, SCRIPT]),
    ] {
        assert_prose_in(&[("typos.toml", settings)], expected);
    }
}
