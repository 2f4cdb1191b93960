//! The cache shortens a run, and changes nothing else.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use fastrand::Rng;

use crate::run::{Run, check};
use crate::support::{Folder, IMPORTER, LIBRARY, MISSPELLED, SITE, TYPO};

/// Each file with the texts that it may have. They bear on each other's findings.
const FILES: &[(&str, &[&str])] = &[
    ("library.py", &[LIBRARY, "def calculate_totak(prices):\n    return sum(prices)\n", "def broken(:\n"]),
    ("main.py", &[IMPORTER, TYPO, "from postbox import estimate_postgae\n", "print(open.calculate_totak, lenn)\n"]),
    ("README.md", &[MISSPELLED, "The colour of the frobnicator is is red.\n"]),
    ("vendor/copy.py", &[TYPO, "import builtins\nbuiltins.calculate_totak = 1\n"]),
    ("tool", &["#!/usr/bin/env python3\nfrom library import calculate_totak\n", "#!/bin/sh\n# We recieve it.\n"]),
    ("web/package.json", &["{}", r#"{"dependencies": {"postbox": "1"}}"#, "{"]),
    ("web/app.js", &["import { sendParcle } from 'postbox';\nsendParcle();\n", "showBanenr();\n"]),
    ("web/banner.js", &["function showBanner() {}\n", "function showBanenr() {}\n"]),
    ("web/node_modules/postbox/index.js", &["export function sendParcel() {}\n", "export function sendParcle() {}\n"]),
    ("src/main.rs", &["mod shape;\nfn main() { shape::Circle.diametre(); }\n"]),
    ("src/shape.rs", &["pub struct Circle;\nimpl Circle { pub fn diameter(&self) {} }\n", "pub struct Circle;\n"]),
    (".venv/pyvenv.cfg", &[""]),
    (".venv/lib/python3.12/site-packages/postbox.py", &["estimate_postage = 1\n", "estimate_postgae = 1\n"]),
    (".other/lib/python3.12/site-packages/postbox.py", &["estimate_postage = 2\n", "estimate_postgae = 2\n"]),
    (".gitignore", &["library.py\n", "web/\n"]),
    (
        "meant.toml",
        &[
            "words = ['recieve']\n",
            "globals = ['calculate_totak', 'showBanenr']\n",
            "dialect = 'american'\n",
            "exclude = ['library.py']\n",
            "[kinds]\nspelling = 'off'\nword-choice = 'off'\n",
            "[kinds]\nname = 'error'\nimport = 'off'\n",
        ],
    ),
];

/// Waits until the files' stamps are trusted, as nearly all are in a real project.
fn settle() {
    std::thread::sleep(Duration::from_millis(130));
}

/// It has so much other code that one edit does not make its snapshot stale.
fn project() -> Folder {
    let folder = Folder::project(&Vec::from_iter(FILES.iter().map(|(name, texts)| (*name, texts[0]))));
    fs::remove_file(folder.path(".gitignore")).unwrap();
    folder.write("meant.toml", "");
    folder.write("vendor/ballast.py", String::from_iter((0..1500).map(|it| format!("value_{it} = [{it}, len]\n"))));
    settle();
    folder
}

fn cached_files(folder: &Folder) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder.path(".cache/meant-projects")).unwrap().map(|entry| entry.unwrap().path());
    let mut paths = Vec::from_iter(paths.filter(|path| !path.ends_with("CACHEDIR.TAG")));
    paths.sort();
    paths
}

fn meant_check(folder: &Folder) -> Command {
    let mut command = folder.meant();
    command.args(["check", "--format", "json"]);
    command
}

fn output(run: Run) -> (i32, String, String) {
    (run.status, run.stdout, run.stderr)
}

/// How many files a run analysed, and how many it checked.
fn work(folder: &Folder, arguments: &[&str]) -> (usize, usize) {
    let run = check(folder, &[arguments, &["--stats"]].concat());
    let line = run.stderr.lines().find(|line| line.starts_with("Analysed")).unwrap();
    let numbers = Vec::from_iter(line.split([' ', '.']).filter_map(|word| word.parse().ok()));
    (numbers[0], numbers[1])
}

#[test]
fn only_what_changed_is_analysed_and_nothing_is_checked_twice() {
    let folder = Folder::project(&[("library.py", LIBRARY), ("main.py", IMPORTER), ("README.md", MISSPELLED)]);
    settle();
    assert_eq!(work(&folder, &[]), (3, 3));
    assert_eq!(work(&folder, &[]), (0, 0));
    assert_eq!(work(&folder, &["main.py"]), (0, 1));
    assert_eq!(work(&folder, &["main.py"]), (0, 0));
    folder.write("library.py", LIBRARY);
    assert_eq!(work(&folder, &[]), (0, 0));
    folder.write("library.py", TYPO);
    assert_eq!(work(&folder, &[]), (1, 3));
    assert_eq!(work(&folder, &["--no-cache"]), (3, 3));
}

#[test]
fn of_the_folders_above_a_project_only_what_was_looked_for_counts() {
    let folder = Folder::plain();
    folder.write("web/package.json", "{}");
    folder.write("web/app.js", "import { sendParcle } from 'postbox';\n");
    settle();
    assert_eq!(check(&folder, &["web"]).status, 0);
    folder.write("notes.txt", "");
    assert_eq!(work(&folder, &["web"]), (0, 0));
    folder.write("node_modules/postbox/index.js", "export function sendParcel() {}\n");
    assert_eq!(check(&folder, &["web"]).status, 1);
}

#[test]
fn after_any_change_a_run_equals_one_with_no_cache() {
    for seed in 0..2 {
        let (folder, mut rng, mut is_active) = (project(), Rng::with_seed(seed), false);
        let mut outputs = std::collections::BTreeSet::new();
        for step in 0..20 {
            let (name, texts) = FILES[rng.usize(..FILES.len())];
            match rng.usize(..8) {
                0 => is_active = !is_active,
                1 => _ = fs::remove_file(folder.path(name)),
                _ => folder.write(name, rng.choice(texts).unwrap()),
            }
            (rng.usize(..4) > 0).then(settle);
            let targets = [&[][..], &[], &["main.py"], &["web"]][rng.usize(..4)];
            let run = |flags: &[&str]| {
                let mut command = meant_check(&folder);
                command.args(targets).args(flags).envs(is_active.then(|| ("VIRTUAL_ENV", folder.path(".other"))));
                output(Run::of(&mut command, ""))
            };
            let expected = run(&["--no-cache"]);
            assert_eq!(run(&[]), expected, "seed {seed}, step {step}");
            outputs.insert(expected);
        }
        assert!(outputs.len() > 5, "the changes changed little");
    }
}

#[test]
fn an_edit_that_keeps_the_size_and_the_time_is_seen() {
    let folder = Folder::project(&[("main.py", "from library import calculate_totak\n"), (".venv/pyvenv.cfg", "")]);
    for name in ["library.py".to_owned(), format!("{SITE}/library.py")] {
        folder.write(&name, LIBRARY);
        settle();
        assert_eq!(check(&folder, &["main.py"]).status, 1);
        let modified = folder.path(&name).metadata().unwrap().modified().unwrap();
        folder.write(&name, LIBRARY.replace("total", "totak"));
        fs::File::options().append(true).open(folder.path(&name)).unwrap().set_modified(modified).unwrap();
        settle();
        assert_eq!(check(&folder, &["main.py"]).status, 0, "{name}");
        fs::remove_file(folder.path(&name)).unwrap();
    }
}

#[test]
fn another_active_environment_is_seen() {
    let folder = Folder::project(&[("main.py", "from library import calculate_totak\n")]);
    for (name, text, status) in [(".one", LIBRARY, 1), (".two", "calculate_totak = 1\n", 0)] {
        folder.write(&format!("{name}/lib/python3.12/site-packages/library.py"), text);
        settle();
        assert_eq!(Run::of(meant_check(&folder).env("VIRTUAL_ENV", folder.path(name)), "").status, status);
    }
}

#[test]
fn damage_is_passed_over_and_mended() {
    let (folder, mut rng) = (project(), Rng::with_seed(1));
    let runs = [&[][..], &["main.py"]].map(|targets| (targets, output(check(&folder, targets))));
    for step in 0..20 {
        let paths = cached_files(&folder);
        let contents = Vec::from_iter(paths.iter().map(|path| fs::read(path).unwrap()));
        for (number, path) in paths.iter().enumerate() {
            let mut bytes = contents[number].clone();
            let at = rng.usize(..bytes.len().max(1));
            match step % 5 {
                0 => bytes.truncate(at),
                1 => bytes.clone_from(&contents[(number + 1) % paths.len()]),
                2 => bytes = b"Some other program wrote this.".to_vec(),
                // The summaries come last, and are read only when they are needed.
                3 => bytes.iter_mut().rev().take(100).for_each(|byte| *byte = !*byte),
                _ => bytes.iter_mut().skip(at).take(1).for_each(|byte| *byte ^= 1 << rng.u8(..8)),
            }
            fs::write(path, bytes).unwrap();
        }
        let (targets, expected) = &runs[step % 2];
        assert_eq!(&output(check(&folder, targets)), expected, "step {step}");
        assert_eq!(work(&folder, targets), (0, 0), "step {step}");
    }
}

#[test]
fn runs_may_share_it_and_be_killed() {
    let (folder, mut rng) = (project(), Rng::with_seed(2));
    for step in 0..4 {
        folder.write("vendor/ballast.py", format!("value_{step} = 1\n").repeat(1000));
        let start = || meant_check(&folder).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let [mut killed, first, second] = [start(), start(), start()];
        // As near to the middle of a write as can be told from outside.
        let before = fs::read_dir(folder.path(".cache/meant-projects")).map_or(1, Iterator::count);
        let is_writing = || fs::read_dir(folder.path(".cache/meant-projects")).map_or(0, Iterator::count) > before;
        while killed.try_wait().unwrap().is_none() && !is_writing() {
            std::thread::sleep(Duration::from_micros(rng.u64(..500)));
        }
        killed.kill().and_then(|()| killed.wait()).unwrap();
        let expected = check(&folder, &["--no-cache"]).stdout;
        for run in [first, second] {
            assert_eq!(run.wait_with_output().unwrap().stdout, expected.as_bytes());
        }
        assert_eq!(check(&folder, &[]).stdout, expected);
    }
}

#[test]
fn a_cache_that_is_off_or_cannot_be_made_is_skipped_in_silence() {
    let folder = Folder::project(&[("a.py", TYPO)]);
    let expected = output(check(&folder, &["--no-cache"]));
    assert_eq!(output(Run::of(meant_check(&folder).env("MEANT_NO_CACHE", "1"), "")), expected);
    assert_eq!(output(Run::of(meant_check(&folder).env("MEANT_CACHE_DIR", folder.path("a.py/cache")), "")), expected);
    assert!(!folder.path(".cache").exists());
}

#[test]
fn many_projects_need_few_open_files() {
    let folder = Folder::project(&[]);
    for number in 0..40 {
        folder.write(&format!("package{number}/pyproject.toml"), "");
        folder.write(&format!("package{number}/a.py"), TYPO);
    }
    let expected = output(check(&folder, &[]));
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -n 24; exec \"$0\" check --format json", env!("CARGO_BIN_EXE_meant")]);
    shell.envs(folder.meant().get_envs().filter_map(|(name, value)| Some((name, value?))));
    assert_eq!(output(Run::of(shell.current_dir(folder.path("")).env("RAYON_NUM_THREADS", "2"), "")), expected);
}

#[test]
fn a_cache_inside_the_project_is_not_checked_and_hides_nothing() {
    let folder = Folder::project(&[("src/a.py", TYPO)]);
    let expected = output(check(&folder, &["--no-cache"]));
    for place in [".", "src", "src"] {
        assert_eq!(output(Run::of(meant_check(&folder).env("MEANT_CACHE_DIR", place), "")), expected);
    }
    assert!(folder.path("src/meant-projects").exists());
}

#[test]
fn it_is_private_and_is_not_used_if_others_can_write_to_it() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::project(&[("a.py", TYPO)]);
    let own = folder.path(".cache/meant-projects");
    assert_eq!(work(&folder, &[]), (1, 1));
    assert!(
        cached_files(&folder).iter().chain([&own]).all(|it| it.metadata().unwrap().permissions().mode() & 0o77 == 0)
    );
    fs::set_permissions(own, fs::Permissions::from_mode(0o777)).unwrap();
    assert_eq!(work(&folder, &[]), (1, 1));
}
