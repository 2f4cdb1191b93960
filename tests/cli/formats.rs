use serde_json::json;

use crate::run::Run;
use crate::support::{Folder, MISSPELLED, TYPO};

fn run(folder: &Folder, arguments: &[&str]) -> Run {
    Run::of(folder.meant().args(arguments), "")
}

#[test]
fn sarif_has_the_rule_place_and_fix_of_each_finding() {
    let folder = Folder::project(&[("a b/é.py", TYPO), ("b.md", MISSPELLED)]);
    let [log] = run(&folder, &["check", "--format", "sarif"]).rows().try_into().unwrap();
    let results = &log["runs"][0]["results"];
    for rule in log["runs"][0]["tool"]["driver"]["rules"].as_array().unwrap() {
        assert!(
            ["shortDescription", "fullDescription", "help"].iter().all(|key| rule[key]["text"].is_string()),
            "{rule}"
        );
    }
    let region = json!({"startLine": 4, "startColumn": 7, "endLine": 4, "endColumn": 22});
    assert_eq!(
        results[0]["locations"][0]["physicalLocation"],
        json!({"artifactLocation": {"uri": "a%20b/%C3%A9.py"}, "region": region})
    );
    let replacement = json!({"deletedRegion": region, "insertedContent": {"text": "calculate_total"}});
    assert_eq!(results[0]["fixes"][0]["artifactChanges"][0]["replacements"], json!([replacement]));
    assert_eq!(
        [&log["version"], &results[0]["ruleId"], &results[0]["level"], &results[1]["level"]],
        ["2.1.0", "name", "warning", "note"]
    );
}

#[test]
fn a_clean_run_still_gives_a_sarif_log() {
    let run = run(&Folder::project(&[("a.py", "pass\n")]), &["check", "--format", "sarif"]);
    assert_eq!((run.status, &run.rows()[0]["runs"][0]["results"]), (0, &json!([])));
}

#[test]
fn a_github_annotation_escapes_its_path() {
    let folder = Folder::project(&[("100%,a.py", TYPO)]);
    let expected = "::warning file=100%25%2Ca.py,line=4,endLine=4,col=7,endColumn=22,title=meant (name)::\
        `calculate_totak` is not defined. Did you mean `calculate_total`?\n";
    assert_eq!(run(&folder, &["check", "--format", "github"]).stdout, expected);
}

#[cfg(unix)]
#[test]
fn no_format_lets_a_file_steer_a_terminal_or_a_runner() {
    let text = format!("{} # \x1b[2J \u{9b} ##[error]\n'''\n ::set-env name=A::b\n'''\n", TYPO.trim_end());
    let folder = Folder::project(&[("a\x1b\u{9b}##[error]\n::set-env name=A::b.py", &text)]);
    for flag in ["--format=text", "--format=json", "--format=sarif", "--format=github"] {
        let Run { stdout, stderr, .. } = run(&folder, &["check", flag]);
        let all = stdout + &stderr;
        assert!(all.contains("calculate_total") && !all.contains(['\x1b', '\u{9b}']) && !all.contains("##["), "{all}");
        assert!(!all.lines().any(|line| line.trim_start().starts_with("::set-env")), "{all}");
    }
}

#[test]
fn statistics_go_to_standard_error() {
    let run = run(&Folder::project(&[("a.py", TYPO)]), &["check", "--stats", "--format", "json"]);
    run.assert_told(1, "4 lines in 1 file: ");
    assert!(run.stderr.contains(" s  parse\n") && run.rows().len() == 1);
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(run(&Folder::plain(), &["completions", shell]).stdout.contains("stdin-filename"));
    }
}
