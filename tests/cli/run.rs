use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::support::Folder;

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command, stdin: &str) -> Run {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A run that fails early never reads its input.
        let _ = child.stdin.take().unwrap().write_all(stdin.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { status: output.status.code().expect("killed by a signal"), stdout, stderr }
    }

    pub fn rows(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Each finding as `path:line:column`.
    pub fn places(&self) -> Vec<String> {
        let path = |row: &Value| row["path"].as_str().unwrap().replace('\\', "/");
        self.rows().iter().map(|row| format!("{}:{}:{}", path(row), row["line"], row["column"])).collect()
    }

    /// Each finding as `kind: text -> first suggestion`.
    pub fn fixes(&self) -> Vec<String> {
        let describe = |row: &Value| format!("{}: {} -> {}", row["kind"], row["text"], row["suggestions"][0]["text"]);
        self.rows().iter().map(|row| describe(row).replace('"', "")).collect()
    }

    #[track_caller]
    pub fn assert_told(&self, status: i32, words: &str) {
        assert!(self.status == status && self.stderr.contains(words), "expected {status} and {words:?}: {self:#?}");
    }
}

pub fn check(folder: &Folder, arguments: &[&str]) -> Run {
    check_stdin(folder, arguments, "")
}

pub fn check_stdin(folder: &Folder, arguments: &[&str], stdin: &str) -> Run {
    Run::of(folder.meant().args(["check", "--format", "json"]).args(arguments), stdin)
}
