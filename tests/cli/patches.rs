//! `--diff` against `--fix`, by way of git and patch, and links.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{MetadataExt, symlink};
use std::process::Command;

use crate::run::{Run, check};
use crate::support::{Folder, TYPO};

/// The body of a module that is hard to put in a patch, each with a path that is too.
fn awkward_files() -> Vec<(&'static str, Vec<u8>)> {
    let commented = |comment: &[u8]| [TYPO.trim_end().as_bytes(), b"  # ", comment].concat();
    vec![
        ("with space/a b.py", TYPO.into()),
        ("quote\"\ttab/é.py", commented(b"\x0c \x1b[2J ##[error]\n")),
        ("marked/a.py", format!("\u{feff}{TYPO}").into()),
        ("latin/a.py", commented(b"caf\xe9")),
        ("wide/a.py", format!("\u{feff}{TYPO}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("cr/a.py", TYPO.replace('\n', "\r").into()),
        ("crlf/a.py", TYPO.replace('\n', "\r\n").into()),
    ]
}

fn awkward_folder() -> Folder {
    let folder = Folder::project(&[]);
    for (name, bytes) in awkward_files() {
        folder.write(name, bytes);
        fs::write(folder.path(name).with_file_name("meant.toml"), "").unwrap();
    }
    symlink("a.py", folder.path("crlf/link.py")).unwrap();
    folder
}

#[test]
fn applying_the_patch_equals_fixing() {
    let fixed = awkward_folder();
    assert_eq!(check(&fixed, &["--fix"]).status, 0);
    for tool in [&["git", "apply"][..], &["patch", "-p1", "-i"]] {
        for is_on_runner in [false, true] {
            let folder = awkward_folder();
            let mut command = folder.meant();
            command.args(["check", "--diff"]).arg(folder.path("cr/..")).env_remove("GITHUB_ACTIONS");
            folder.write(
                "patch",
                command.envs(is_on_runner.then_some(("GITHUB_ACTIONS", "true"))).output().unwrap().stdout,
            );
            let applied =
                Command::new(tool[0]).args(&tool[1..]).arg("patch").current_dir(folder.path("")).output().unwrap();
            assert!(applied.status.success(), "{applied:?}");
            for (name, before) in awkward_files() {
                let after = fs::read(folder.path(name)).unwrap();
                assert!(after != before && after == fs::read(fixed.path(name)).unwrap(), "{tool:?} {name}");
            }
        }
    }
}

#[test]
fn a_runner_is_told_to_obey_nothing_in_a_patch() {
    let folder = Folder::project(&[("a.py", &format!("{TYPO}'''\n::set-env name=A::b\n'''\n"))]);
    let patch = Run::of(folder.meant().args(["check", "--diff"]).env("GITHUB_ACTIONS", "true"), "").stdout;
    let token = patch.lines().next().unwrap().strip_prefix("::stop-commands::").unwrap();
    assert!(patch.contains("\n ::set-env") && patch.ends_with(&format!("\n::{token}::\n")), "{patch}");
}

#[test]
fn hard_links_stay_linked() {
    let folder = Folder::project(&[("a.py", &TYPO.replace("totak", "totall"))]);
    fs::hard_link(folder.path("a.py"), folder.path("b.py")).unwrap();
    assert_eq!(check(&folder, &["--fix", "--no-cache"]).status, 0);
    assert_eq!(fs::read_to_string(folder.path("b.py")).unwrap(), TYPO.replace("totak", "total"));
    assert_eq!(folder.path("a.py").metadata().unwrap().nlink(), 2);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
}
