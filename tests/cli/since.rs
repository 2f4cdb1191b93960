//! `--since`, against the real git.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use serde_json::json;

use crate::run::Run;
use crate::support::{Folder, IMPORTER, LIBRARY, MISSPELLED, TYPO};

/// A line to put after [`TYPO`], with a typo of its own at column 7.
const ADDED: &str = "print(calculate_totla([2]))\n";

/// Cuts git off from the user's settings, and from a repository whose hook runs these tests.
fn isolate<'c>(command: &'c mut Command, folder: &Folder, place: &str) -> &'c mut Command {
    for (name, _) in std::env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"GIT_")) {
        command.env_remove(name);
    }
    command.env("GIT_CONFIG_NOSYSTEM", "1").env("GIT_CONFIG_GLOBAL", "/dev/null");
    command.env("GIT_CEILING_DIRECTORIES", folder.path("").parent().unwrap()).current_dir(folder.path(place))
}

#[track_caller]
fn git(folder: &Folder, arguments: &[&str]) {
    let mut command = Command::new("git");
    isolate(&mut command, folder, "").args(["-c", "user.name=Test", "-c", "user.email=test@example.com"]);
    let run = Run::of(command.args(arguments), "");
    assert_eq!(run.status, 0, "{run:#?}");
}

fn commit(folder: &Folder) {
    git(folder, &["add", "--all"]);
    git(folder, &["commit", "--allow-empty", "--message", "Change"]);
}

/// A repository whose `main` has `files`, on the branch `topic`.
fn repository(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::project(files);
    folder.write(".gitignore", ".cache\n");
    git(&folder, &["init", "--initial-branch", "main"]);
    commit(&folder);
    git(&folder, &["switch", "--create", "topic"]);
    folder
}

fn clone(origin: &Folder, options: &[&str]) -> Folder {
    let (folder, url) = (Folder::plain(), format!("file://{}", origin.path("").display()));
    git(&folder, &[&["clone"], options, &[&url, "."]].concat());
    folder
}

fn meant(folder: &Folder, place: &str, arguments: &[&str], stdin: &str) -> Run {
    Run::of(isolate(&mut folder.meant(), folder, place).arg("check").args(arguments), stdin)
}

fn since(folder: &Folder, reference: &str) -> Run {
    meant(folder, "", &["--format", "json", &format!("--since={reference}")], "")
}

#[track_caller]
fn assert_new(folder: &Folder, reference: &str, places: &[&str]) {
    let run = since(folder, reference);
    assert!(run.places() == places && run.status == i32::from(!places.is_empty()), "expected {places:?}: {run:#?}");
}

fn read(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path(name)).unwrap()
}

#[test]
fn committed_staged_unstaged_and_untracked_lines_count() {
    let folder = repository(&[("a.py", TYPO), ("b.py", TYPO), ("c.py", TYPO), ("old.py", TYPO)]);
    assert_new(&folder, "main", &[]);
    folder.write("a.py", [TYPO, ADDED].concat());
    commit(&folder);
    folder.write("b.py", [TYPO, ADDED].concat());
    git(&folder, &["add", "b.py"]);
    folder.write("c.py", [TYPO, ADDED].concat());
    folder.write("d.py", TYPO);
    assert_new(&folder, "main", &["a.py:5:7", "b.py:5:7", "c.py:5:7", "d.py:4:7"]);
    assert_new(&folder, "HEAD", &["b.py:5:7", "c.py:5:7", "d.py:4:7"]);
}

#[test]
fn a_line_that_only_moves_down_or_up_is_old_and_one_that_is_edited_is_new() {
    let folder = repository(&[("down.py", TYPO), ("up.py", &format!("import os\n\n{TYPO}")), ("edited.py", TYPO)]);
    folder.write("down.py", format!("import os\n\n\n{TYPO}{ADDED}"));
    folder.write("up.py", TYPO);
    folder.write("edited.py", TYPO.replace("[1]", "[3]"));
    assert_new(&folder, "main", &["down.py:8:7", "edited.py:4:7"]);
}

#[test]
fn what_the_base_has_done_since_does_not_count() {
    let folder = repository(&[("a.py", TYPO), ("b.py", TYPO)]);
    folder.write("a.py", [TYPO, ADDED].concat());
    commit(&folder);
    git(&folder, &["switch", "main"]);
    folder.write("b.py", LIBRARY);
    folder.write("c.py", TYPO);
    commit(&folder);
    git(&folder, &["switch", "topic"]);
    assert_new(&folder, "main", &["a.py:5:7"]);
    git(&folder, &["merge", "--no-commit", "main"]);
    assert_new(&folder, "main", &["a.py:5:7"]);
    commit(&folder);
    assert_new(&folder, "main", &["a.py:5:7"]);
}

#[test]
fn a_renamed_file_is_followed() {
    for (added, places) in [("", &[][..]), (ADDED, &["shop/new.py:5:7"])] {
        let folder = repository(&[("old.py", TYPO), ("other.py", LIBRARY)]);
        fs::remove_file(folder.path("old.py")).unwrap();
        fs::remove_file(folder.path("other.py")).unwrap();
        folder.write("shop/new.py", [TYPO, added].concat());
        assert_new(&folder, "main", places);
        git(&folder, &["add", "--all"]);
        assert_new(&folder, "main", places);
        commit(&folder);
        assert_new(&folder, "main", places);
    }
}

#[test]
fn a_file_that_shares_little_with_a_deleted_one_is_new() {
    let folder = repository(&[("old.md", MISSPELLED)]);
    fs::remove_file(folder.path("old.md")).unwrap();
    folder.write(
        "new.md",
        [MISSPELLED, "\nIt then answers the client, and waits for the next message to come.\n"].concat(),
    );
    assert_new(&folder, "main", &["new.md:1:17"]);
}

#[test]
fn unchanged_files_give_their_names_but_are_not_checked() {
    let folder = repository(&[("library.py", LIBRARY), ("old.py", TYPO)]);
    folder.write("new.py", IMPORTER);
    assert_new(&folder, "main", &["new.py:3:7"]);
    meant(&folder, "", &["--since", "main"], "").assert_told(1, "1 finding in 1 file.");
}

#[test]
fn odd_paths_are_found_from_a_subfolder() {
    let (inside, outside) = ("my shop/größe \"1\".py", "other.py");
    let folder = repository(&[(inside, TYPO), (outside, TYPO), ("was here.md", MISSPELLED)]);
    folder.write(inside, [TYPO, ADDED].concat());
    folder.write(outside, [TYPO, ADDED].concat());
    git(&folder, &["mv", "was here.md", "my shop/is here.md"]);
    let places = |path| meant(&folder, "my shop", &["--format", "json", "--since", "main", path], "").places();
    assert_eq!(places("."), ["größe \"1\".py:5:7"]);
    assert_eq!(places("../other.py"), ["../other.py:5:7"]);
}

#[test]
fn line_ends_are_no_change() {
    let crlf = |text: &str| text.replace('\n', "\r\n");
    let origin = repository(&[("lf.py", TYPO), ("crlf.py", &crlf(TYPO)), ("unended.py", TYPO.trim_end())]);
    let converted = clone(&origin, &["--config", "core.autocrlf=true"]);
    assert_eq!(read(&converted, "lf.py"), crlf(TYPO));
    meant(&converted, "", &["--since", "HEAD"], "").assert_told(0, "0 findings in 0 files.");
    for folder in [origin, converted] {
        ["lf.py", "crlf.py", "unended.py"].iter().for_each(|name| folder.write(name, crlf(&[TYPO, ADDED].concat())));
        assert_new(&folder, "HEAD", &["crlf.py:5:7", "lf.py:5:7", "unended.py:5:7"]);
    }
}

#[test]
fn encodings_are_no_change() {
    let folder = repository(&[]);
    let utf_16 = |text: &str| Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes));
    let legacy = [TYPO.trim_end().as_bytes(), b"  # caf\xe9\n"].concat();
    folder.write("guessed.py", &legacy);
    folder.write("converted.py", &legacy);
    folder.write("wide.py", utf_16(TYPO));
    commit(&folder);
    // With these, the file looks like Windows-1251.
    let russian = b"# \xef\xf0\xe8\xe2\xe5\xf2 \xe4\xee\xf0\xee\xe3\xee\xe9 \xec\xe8\xf0\n".repeat(20);
    folder.write("guessed.py", [&legacy, ADDED.as_bytes(), &russian].concat());
    folder.write("converted.py", format!("{}  # café\n{ADDED}", TYPO.trim_end()));
    folder.write("wide.py", utf_16(&[TYPO, ADDED].concat()));
    assert_new(&folder, "HEAD", &["converted.py:5:7", "guessed.py:5:7", "wide.py:5:7"]);
}

#[test]
fn a_line_at_the_end_of_a_cell_leaves_the_one_before_it_old() {
    let notebook = |source: &str| {
        let lines = Vec::from_iter(source.trim_end().split_inclusive('\n'));
        let cells = [json!({"cell_type": "code", "metadata": {}, "source": lines})];
        format!("{:#}", json!({"cells": cells, "metadata": {"kernelspec": {"language": "python"}}, "nbformat": 4}))
    };
    let folder = repository(&[("study.ipynb", &notebook(TYPO))]);
    folder.write("study.ipynb", notebook(&[TYPO, ADDED].concat()));
    assert_eq!(since(&folder, "main").fixes(), ["name: calculate_totla -> calculate_total"]);
}

#[test]
fn every_format_and_the_patch_hold_only_what_is_new() {
    let folder = repository(&[("a.py", &format!("{TYPO}\n\n\n\n"))]);
    folder.write("a.py", format!("{TYPO}\n\n\n\n{ADDED}"));
    for flag in ["--format=text", "--format=json", "--format=sarif", "--format=github", "--diff"] {
        let run = meant(&folder, "", &["--since", "main", flag], "");
        assert!(run.status == 1 && run.stdout.contains("_totla") && !run.stdout.contains("_totak"), "{run:#?}");
    }
}

#[test]
fn fixing_leaves_old_lines_but_for_the_uses_of_a_renamed_name() {
    let module = |declared: &str, start: u8, added: &str| {
        format!("{TYPO}{added}def main():\n    {declared} = {start}\n    return {declared} + {declared}\n")
    };
    let old = module("recieved_count", 1, "");
    let folder = repository(&[("declaration.py", &old), ("use.py", &old)]);
    folder.write("declaration.py", module("recieved_count", 2, ADDED));
    folder.write("use.py", old.replace(" + ", " * "));
    meant(&folder, "", &["--since", "main", "--fix"], "").assert_told(0, "2 fixed, 0 findings left");
    assert_eq!(read(&folder, "declaration.py"), module("received_count", 2, &ADDED.replace("totla", "total")));
    assert_eq!(read(&folder, "use.py"), old.replace(" + ", " * "));
}

#[test]
fn standard_input_is_compared_with_the_file_that_it_stands_for() {
    let folder = repository(&[("a.py", TYPO)]);
    let run = |name, text| meant(&folder, "", &["--since=main", "--format=json", "--stdin-filename", name], text);
    let longer = [TYPO, ADDED].concat();
    assert_eq!(run("a.py", &longer).places(), ["a.py:5:7"]);
    assert_eq!(run("unsaved/b.py", TYPO).places(), ["unsaved/b.py:4:7"]);
    assert_eq!(meant(&folder, "", &["--since=main", "--fix", "--stdin-filename=a.py"], TYPO).stdout, TYPO);
    meant(&folder, "", &["--since=main", "--language=python", "-"], TYPO).assert_told(2, "needs --stdin-filename");
}

#[test]
fn links_and_submodules_add_no_lines() {
    let (folder, other) = (repository(&[("a.py", TYPO)]), repository(&[("b.py", TYPO)]));
    symlink("a.py", folder.path("link.py")).unwrap();
    symlink(other.path("b.py"), folder.path("far.py")).unwrap();
    let url = other.path("").display().to_string();
    git(&folder, &["-c", "protocol.file.allow=always", "submodule", "add", &url, "part"]);
    assert!(meant(&folder, "", &[], "").stdout.contains("part/b.py"));
    assert_new(&folder, "main", &[]);
    for path in ["part", "part/b.py", &url] {
        meant(&folder, "", &["--since", "main", path], "").assert_told(2, "is not part of this repository");
    }
}

#[test]
fn what_cannot_be_compared_is_told_with_what_to_do() {
    let folder = Folder::project(&[("a.py", TYPO)]);
    since(&folder, "main").assert_told(2, "in no git repository. Run meant in a clone");

    let folder = repository(&[("a.py", TYPO)]);
    for reference in ["mian", "", "main..topic", "^main", "main:a.py", "--output=written", "-h"] {
        since(&folder, reference).assert_told(2, "no such commit. Name a branch");
    }
    let mut without_git = folder.meant();
    Run::of(without_git.env("PATH", folder.path("none")).args(["check", "--since=main"]), "").assert_told(2, "Install");
    since(&clone(&folder, &[]), "main").assert_told(2, "Use `--since origin/main`");

    git(&folder, &["switch", "--orphan", "apart"]);
    since(&folder, "main").assert_told(2, "has no commit yet");
    commit(&folder);
    since(&folder, "main").assert_told(2, "no history in common");
}

#[test]
fn a_shallow_clone_works_once_it_has_done_as_it_is_told() {
    let origin = repository(&[("a.py", TYPO)]);
    origin.write("a.py", [TYPO, ADDED].concat());
    commit(&origin);
    for branches in ["--single-branch", "--no-single-branch"] {
        let folder = clone(&origin, &["--depth=1", branches]);
        assert_new(&folder, "HEAD", &[]);
        let advice = "git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'";
        since(&folder, "origin/main").assert_told(2, advice);
        git(&folder, &Vec::from_iter(advice.split(' ').skip(1).map(|word| word.trim_matches('\''))));
        assert_new(&folder, "origin/main", &["a.py:5:7"]);
    }
}

/// A program that leaves the file `.git/ran`, and fails.
fn telltale(folder: &Folder, name: &str) -> String {
    folder.write(name, format!("#!/bin/sh\ntouch '{}'\nexit 1\n", folder.path(".git/ran").display()));
    fs::set_permissions(folder.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    format!("'{}'", folder.path(name).display())
}

#[test]
fn no_program_of_the_repository_is_run() {
    let folder = repository(&[("a.py", TYPO), ("b.md", MISSPELLED), (".gitattributes", "* filter=own diff=own\n")]);
    git(&folder, &["mv", "b.md", "c.md"]);
    folder.write("a.py", [TYPO, ADDED].concat());
    let program = telltale(&folder, ".git/program");
    let keys = "core.fsmonitor core.pager pager.ls-tree pager.cat-file core.sshCommand core.alternateRefsCommand \
        diff.external diff.own.command diff.own.textconv filter.own.clean filter.own.smudge filter.own.process gpg.program";
    keys.split(' ').for_each(|key| git(&folder, &["config", key, &program]));
    for hook in ["post-index-change", "reference-transaction", "post-checkout"] {
        telltale(&folder, &format!(".git/hooks/{hook}"));
    }
    assert_new(&folder, "main", &["a.py:5:7"]);
    since(&folder, ":a.py").assert_told(2, "no such commit");
    assert!(!folder.path(".git/ran").exists());
    git(&folder, &["ls-files"]);
    assert!(folder.path(".git/ran").exists());
}

#[test]
fn a_partial_clone_fetches_nothing_and_works_once_it_has_done_as_it_is_told() {
    let origin = repository(&[("a.py", TYPO), ("left out/b.py", LIBRARY)]);
    origin.write("a.py", [TYPO, ADDED].concat());
    origin.write("new.md", MISSPELLED);
    commit(&origin);
    git(&origin, &["config", "uploadpack.allowFilter", "true"]);
    let folder = clone(&origin, &["--filter=blob:none", "--sparse"]);
    git(&folder, &["config", "remote.origin.uploadpack", &telltale(&folder, ".git/program")]);
    let run = since(&folder, "origin/main");
    run.assert_told(2, "meant fetches nothing");
    assert!(!folder.path(".git/ran").exists());

    git(&folder, &["config", "--unset", "remote.origin.uploadpack"]);
    git(&folder, &Vec::from_iter(run.stderr.rsplit('`').nth(1).unwrap().split(' ').skip(1)));
    assert_new(&folder, "origin/main", &["a.py:5:7", "new.md:1:17"]);
}
