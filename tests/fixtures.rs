//! Runs the real binary on the projects in `tests/fixtures/`. A finding that no carets ask for fails the test, so
//! every fixture also guards against false alarms.
//!
//! `=== title` starts a project and `--- path` a file in it. A line of carets, a kind and a first suggestion, as in
//! `^^^^^ name: items`, expects a finding above the carets, and is not part of the file.
//!
//! Each project is a test, called `file::title`: `cargo test --test fixtures python-names::`.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::sync::{Arc, OnceLock};

use libtest_mimic::{Arguments, Failed, Trial};
use serde_json::Value;

/// A reference is reported if its suggestions together are likelier than the first, and the best than the second.
const REPORTING_LINES: (f64, f64) = (0.5, 0.25);
/// A finding this close to a line would come and go with each fit of the ranker.
const MARGIN: f64 = 0.1;
const REFERENCE_KINDS: &[&str] = &["name", "member", "import", "argument"];

#[derive(Default)]
struct Project {
    /// Its folder, as `file/title`.
    folder: String,
    files: Vec<(String, String)>,
    expected: BTreeSet<String>,
}

impl Project {
    fn parse(fixture: &str, text: &str) -> Project {
        let mut sections = text.split("\n--- ");
        let title = sections.next().unwrap().trim().replace(|c: char| !c.is_alphanumeric(), "-");
        let mut project = Project { folder: format!("{fixture}/{title}"), ..Project::default() };
        for section in sections {
            let mut lines = section.lines();
            let (name, mut kept) = (lines.next().unwrap(), Vec::new());
            for line in lines {
                match line.trim_start().split_once(' ').filter(|(carets, _)| carets.starts_with('^')) {
                    Some((carets, finding)) => {
                        let column = line.find('^').unwrap() + 1;
                        project.expected.insert(format!(
                            "{name}:{}:{column}-{} {finding}",
                            kept.len(),
                            column + carets.len()
                        ));
                    }
                    None => kept.push(line),
                }
            }
            project.files.push((name.to_owned(), kept.join("\n") + "\n"));
        }
        project
    }

    fn write(&self, root: &Path) {
        let folder = root.join(&self.folder);
        assert!(!folder.exists(), "two projects are called {}", self.folder);
        std::fs::create_dir_all(folder.join(".git")).unwrap();
        for (name, text) in &self.files {
            std::fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
            std::fs::write(folder.join(name), text).unwrap();
        }
    }

    /// Compares those of `findings` that are its own with its carets.
    fn verify(&self, findings: &[Value]) -> Result<(), Failed> {
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        let (mut found, mut faults) = (BTreeSet::new(), Vec::new());
        for finding in findings {
            let path = text(&finding["path"]).replace('\\', "/");
            let Some(name) = path.strip_prefix(&format!("{}/", self.folder)) else { continue };
            let place = format!("{name}:{}:{}-{}", finding["line"], finding["column"], finding["end_column"]);
            let line = format!("{place} {}: {}", text(&finding["kind"]), text(&finding["suggestions"][0]["text"]));
            faults.extend(is_marginal(finding).then(|| format!("marginal    {line}: {}", finding["suggestions"])));
            found.insert(line);
        }
        faults.extend(self.expected.difference(&found).map(|it| format!("missed      {it}")));
        faults.extend(found.difference(&self.expected).map(|it| format!("unexpected  {it}")));
        if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
    }
}

fn is_marginal(finding: &Value) -> bool {
    let confidences = || finding["suggestions"].as_array().unwrap().iter().map(|it| it["confidence"].as_f64().unwrap());
    let (total, best) = (confidences().sum::<f64>(), confidences().fold(0.0, f64::max));
    REFERENCE_KINDS.iter().any(|kind| finding["kind"] == *kind)
        && (total < REPORTING_LINES.0 + MARGIN || best < REPORTING_LINES.1 + MARGIN)
}

fn projects() -> Vec<Arc<Project>> {
    let mut projects = Vec::new();
    for entry in std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures")).unwrap() {
        let path = entry.unwrap().path();
        let (name, text) = (path.file_stem().unwrap().to_str().unwrap(), std::fs::read_to_string(&path).unwrap());
        projects.extend(format!("\n{text}").split("\n=== ").skip(1).map(|it| Arc::new(Project::parse(name, it))));
    }
    projects.sort_by(|a, b| a.folder.cmp(&b.folder));
    projects
}

fn check(projects: &[Arc<Project>]) -> Result<Vec<Value>, String> {
    let root = tempfile::tempdir().unwrap();
    projects.iter().for_each(|project| project.write(root.path()));
    let mut command = Command::new(env!("CARGO_BIN_EXE_meant"));
    command.args(["check", "--format", "json"]).current_dir(&root).env("MEANT_CACHE_DIR", root.path().join(".cache"));
    let output = command.env_remove("VIRTUAL_ENV").output().unwrap();
    if !matches!(output.status.code(), Some(0 | 1)) {
        return Err(String::from_utf8_lossy(&output.stderr).into_owned());
    }
    Ok(String::from_utf8(output.stdout).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect())
}

fn main() -> ExitCode {
    // One run of the binary serves all the projects that are asked for, which is much quicker than one for each.
    static SELECTED: OnceLock<Vec<Arc<Project>>> = OnceLock::new();
    static FINDINGS: OnceLock<Result<Vec<Value>, String>> = OnceLock::new();
    let trial = |project: &Arc<Project>| {
        let project = project.clone();
        Trial::test(project.folder.replace('/', "::"), move || {
            project.verify(FINDINGS.get_or_init(|| check(SELECTED.wait())).as_ref()?)
        })
    };
    let (arguments, projects) = (Arguments::from_args(), projects());
    assert!(projects.iter().any(|project| !project.expected.is_empty()));
    SELECTED.get_or_init(|| projects.iter().filter(|it| !arguments.is_filtered_out(&trial(it))).cloned().collect());
    libtest_mimic::run(&arguments, projects.iter().map(trial).collect()).exit_code()
}
