//! Input past a limit, or made to loop. Each run has a cap on its memory and its processor time.
#![cfg(unix)]

use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::run::{Run, check};
use crate::support::{Folder, TYPO};

/// Checks `files` beside a sound one, whose finding must still come.
#[track_caller]
fn check_capped(files: &[(&str, &str)]) -> Run {
    let folder = Folder::project(files);
    folder.write("sound.py", TYPO);
    let mut shell = Command::new("sh");
    let script = "ulimit -d 2000000; ulimit -t 60; exec \"$0\" check --format json";
    shell.args(["-c", script, env!("CARGO_BIN_EXE_meant")]).current_dir(folder.path(""));
    shell.env("MEANT_CACHE_DIR", folder.path(".cache"));
    let run = Run::of(shell.env("XDG_CONFIG_HOME", folder.path(".home")).env("RAYON_NUM_THREADS", "2"), "");
    assert!(run.status == 1 && run.places().contains(&"sound.py:4:7".to_owned()), "{}", run.stderr);
    run
}

#[test]
fn a_hundred_thousand_brackets_get_a_notice() {
    let nested = format!("{}\n{}", "[\n".repeat(100_000), "]\n".repeat(100_000));
    for (name, text) in [
        ("a.py", format!("x = {nested}")),
        ("a.js", format!("x = {nested}")),
        ("a.rs", format!("const X: T = {nested};")),
    ] {
        check_capped(&[(name, &text)])
            .assert_told(1, &format!("{name}: not checked: it is nested more than 4000 levels deep"));
    }
    let unclosed = "(\n".repeat(100_000);
    check_capped(&[("a.py", &unclosed), ("a.js", &unclosed), ("a.rs", &unclosed), ("a.md", &">[*".repeat(100_000))]);
}

#[test]
fn nesting_and_chains_within_the_limit_are_checked() {
    let nested = format!("{TYPO}x = {}1{}\n", "[\n".repeat(3900), "]\n".repeat(3900));
    let chained = format!("{TYPO}x = ''{}\n", "\\\n.strip()".repeat(1900));
    assert_eq!(check_capped(&[("a.py", &nested), ("b.py", &chained)]).rows().len(), 3);
}

#[test]
fn a_file_past_the_size_limit_gets_a_notice() {
    check_capped(&[("a.py", &"pass\n".repeat(3_400_000))])
        .assert_told(1, "a.py: not checked: it is larger than 16 MiB");
}

#[test]
fn a_huge_line_or_token_hides_nothing_beside_it() {
    let padding = "pass\n".repeat(5000);
    let token = format!("{TYPO}{padding}print({0})  # {0}\n", "ab".repeat(500_000));
    let line = format!("{TYPO}{padding}# {}\n", "the words go on and on ".repeat(40_000));
    let places = check_capped(&[("a.py", &token), ("b.py", &line)]).places();
    assert_eq!(places[..2], ["a.py:4:7", "b.py:4:7"]);
}

#[test]
fn cycles_of_imports_bases_and_aliases_end() {
    check_capped(&[
        ("a.py", "from b import *\nfrom b import x\nclass A(B): ...\nT = U\nU = T\nA().missing(x.y, T().z)\n"),
        ("b.py", "from a import *\nfrom a import x\nclass B(A): ...\n"),
        (
            "a.mjs",
            "export * from './b.mjs';\nimport { B, q } from './b.mjs';\nexport class A extends B {}\nnew A().missing(q);\n",
        ),
        ("b.mjs", "export * from './a.mjs';\nimport { A } from './a.mjs';\nexport class B extends A {}\n"),
        (
            "lib.rs",
            "#[path = \"lib.rs\"] mod again;\nmod a { pub use super::b::*; }\nmod b { pub use super::a::*; }\ntype T = U;\ntype U = T;\n\
            struct S;\nimpl std::ops::Deref for S { type Target = S; }\ntrait P: Q {}\ntrait Q: P {}\n\
            fn f(t: T, p: &dyn P) { t.missing(a::x, S.missing(), p.missing()); }\n",
        ),
    ]);
}

#[test]
fn tabs_and_decomposed_accents_give_the_findings_of_the_plain_file() {
    let plain = "def f(café):\n    # The café will recieve the naïve résumé.\n    return café.strip() + lenn(café)\n";
    let fixes = |text: &str| check_capped(&[("a.py", text)]).fixes();
    assert_eq!(fixes(plain).len(), 3);
    assert_eq!(fixes(&plain.replace("    ", "\t")), fixes(plain));
    assert_eq!(fixes(&plain.replace('é', "e\u{301}").replace('ï', "i\u{308}")), fixes(plain));
    // Python compares names in their normal form.
    assert_eq!(fixes(&plain.replacen('é', "e\u{301}", 1)), fixes(plain));
}

#[test]
fn files_and_folders_that_vanish_during_a_run_do_no_harm() {
    let folder = Folder::project(&[("sound.py", TYPO)]);
    let is_over = AtomicBool::new(false);
    let runs = std::thread::scope(|scope| {
        scope.spawn(|| {
            while !is_over.load(Ordering::Relaxed) {
                (0..20).for_each(|number| folder.write(&format!("brief/{number}.py"), "pass\n"));
                std::fs::remove_dir_all(folder.path("brief")).unwrap();
            }
        });
        let runs = [(); 10].map(|()| check(&folder, &[]));
        is_over.store(true, Ordering::Relaxed);
        runs
    });
    for run in runs {
        assert_eq!((run.status, run.places()), (1, vec!["sound.py:4:7".to_owned()]), "{}", run.stderr);
    }
}

#[cfg(debug_assertions)]
#[test]
fn a_panic_costs_one_file_and_is_told() {
    let folder = Folder::project(&[("a.py", TYPO), ("b.py", TYPO)]);
    let run = Run::of(folder.meant().env("MEANT_PANIC_IN", "a.py").args(["check", "--format=json"]), "");
    run.assert_told(2, "a.py: not checked");
    assert_eq!(run.places(), ["b.py:4:7"]);
}
