//! Writes `models/rust-conditions.txt`: the keys and values of `cfg` that the compiler knows, for all its targets.

use std::fs;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::manifest::{Manifest, corpora_dir};

pub fn run(_: &Manifest) -> Result<()> {
    // `--print cfg` shows only what is set, and so lacks `doc`, `miri` and most target features. The full list is
    // behind an unstable option.
    let output = Command::new("rustc")
        .args(["-Zunstable-options", "--print", "check-cfg", "--check-cfg", "cfg()", "-"])
        .env("RUSTC_BOOTSTRAP", "1")
        .stdin(Stdio::null())
        .output()
        .context("cannot run `rustc`")?;
    ensure!(output.status.success(), "`rustc` failed: {}", String::from_utf8_lossy(&output.stderr));
    let mut table = String::new();
    for line in String::from_utf8(output.stdout)?.lines() {
        let parsed = line.strip_prefix("cfg(").and_then(|it| it.split_once(", values("));
        let (key, list) = parsed.with_context(|| format!("`rustc` printed `{line}`"))?;
        let values: Vec<&str> = list.split('"').skip(1).step_by(2).filter(|it| !it.is_empty()).collect();
        if list.contains("none()") {
            table += &format!("{key}\n");
        }
        if !values.is_empty() {
            table += &format!("{key} = {}\n", values.join(" "));
        }
    }
    Ok(fs::write(corpora_dir().join("models/rust-conditions.txt"), table)?)
}
