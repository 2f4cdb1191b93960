//! Comments that switch findings off, and text that only looks like them.

use crate::run::check;
use crate::support::Folder;

/// Checks each text as a file called `name`. `BAD` stands for a mistake that must be reported, `OFF` for one that must
/// not be, and `bad` and `off` after a `%` for the same in prose.
#[track_caller]
fn assert_marked(name: &str, texts: &[&str]) {
    let undefined = if name.ends_with(".py") { "lenn([])" } else { "parseFlaot(1)" };
    let mut failures = Vec::new();
    for text in texts {
        let sentence = "We recieve the message from the server";
        let written = text.replace("BAD", undefined).replace("OFF", undefined);
        let folder = Folder::project(&[(name, &written.replace("%bad", sentence).replace("%off", sentence))]);
        let lines = text.lines().zip(1..).filter(|(line, _)| line.contains("BAD") || line.contains("%bad"));
        let expected: Vec<u64> = lines.map(|(_, number)| number).collect();
        let run = check(&folder, &[name]);
        assert!(run.status < 2, "{}", run.stderr);
        let found: Vec<u64> = run.rows().iter().map(|row| row["line"].as_u64().unwrap()).collect();
        if found != expected {
            failures.push(format!("{text:?} has findings on {found:?}"));
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn a_directive_counts_in_every_form_of_comment() {
    assert_marked(
        "a.py",
        &[
            "OFF  # type: ignore  # meant: ignore\nBAD",
            "OFF #type:ignore#meant:ignore\nBAD",
            "OFF  # pylint: disable=invalid-name meant: ignore\nBAD",
            "OFF  # Meant: Ignore (the host's own)\nBAD",
            "OFF  # It's the 5\" one. meant: ignore, for now\nBAD",
            "# meant: ignore-next-line because the host has it\nOFF\nBAD",
            "BAD\r\n# fmt: off  # meant: off\r\nOFF\r\n# meant: on\r\nBAD",
            "OFF\n# meant: ignore-file -- generated",
        ],
    );
    assert_marked(
        "a.js",
        &[
            "OFF; // meant: ignore -- the host has it\nBAD;",
            "BAD;\n/* meant: off */\nOFF;\n/*meant:on*/ BAD;",
            "/**\n * A copy.\n * meant: off\n */\nOFF;",
            "OFF; // eslint-disable-line no-undef -- meant: ignore\nBAD;",
        ],
    );
    assert_marked("a.rs", &["// %bad.\n\n//! meant: off\n// %off."]);
    assert_marked(
        "a.md",
        &[
            "<!-- meant: off -->\n\n%off.\n\n<!--meant: on-->\n\n%bad.",
            "%off, `it`. <!-- meant: ignore -->\n\n%bad.",
            "<!--\nmeant: ignore-file\n-->\n\n%off.",
            "[//]: # (meant: off)\n\n%off.\n\n[//]: # \"meant: on\"\n\n%bad.",
            "{/* meant: off */}\n\n%off.",
            "---\ncSpell:ignore: recieve\n---\n\n%off.",
        ],
    );
    assert_marked("a.rst", &["Title\n=====\n\n.. meant: off\n\n%off.\n\n.. meant: on\n\n%bad."]);
    assert_marked("a.txt", &["meant: off\n\n%off.\n\nmeant: on\n\n%bad.", "%off. [meant: ignore]\n\n%bad."]);
}

#[test]
fn a_sentence_that_holds_the_words_is_no_directive() {
    assert_marked(
        "a.py",
        &[
            "# Not what I meant: off by one.\nBAD",
            "# This is what I meant: off\nBAD",
            "# This is not what was\n# meant: off by one.\nBAD",
            "# This is what was\n# meant: off, not on.\nBAD",
            "# meant: off-by-one\nBAD",
            "# well-meant: off\nBAD",
            "BAD  # what I meant: ignore the rest",
            "# Put meant: ignore-file at the top.\nBAD",
            "# Write `# meant: off -- why` or \"# meant: ignore-file -- why\" or '<!-- meant: off -->'.\nBAD",
            "# Known typos: off by one.\n# %bad.",
            "# Cast the spell: disable\n# %bad.",
            "# We run cspell: disable it for the tests.\n# %bad.",
        ],
    );
    assert_marked("a.txt", &["Not what I meant: off by one.\n\n%bad."]);
}

#[test]
fn a_directive_in_a_string_or_an_example_is_only_shown() {
    assert_marked(
        "a.py",
        &[
            "A = 'add # meant: ignore-file'\nBAD",
            "A = '''\n# meant: off\n'''\nBAD",
            "print('# meant: ignore', BAD)",
            "'''Usage:\n\n# meant: ignore-file\n\n%bad.\n'''\nBAD",
            "'''Usage:\n\n.. meant: off\n\n%off.\n'''\nBAD",
            "'''Usage:\n\n%off.  # meant: ignore\n'''\nBAD",
        ],
    );
    assert_marked("a.js", &["`\n// meant: off\n`;\nBAD;", "/**\n * ```\n * // meant: off\n * ```\n */\nBAD;"]);
    assert_marked("a.rs", &["/// ```\n/// // meant: ignore-file\n/// ```\n/// %bad.\nfn main() {}"]);
    assert_marked(
        "a.md",
        &[
            "```html\n<!-- meant: off -->\n```\n\n%bad.",
            "Text.\n\n    <!-- cspell:disable -->\n\n%bad.",
            "Write `<!-- meant: off -->` first.\n\n%bad.",
            "Write \\<!-- meant: off --> first.\n\n%bad.",
            "# meant: off\n\nmeant: ignore-file\n\n%bad.",
        ],
    );
    assert_marked(
        "a.rst",
        &["Write::\n\n    .. meant: off\n\n%bad.", ".. code-block:: python\n\n   # meant: ignore-file\n\n%bad."],
    );
    assert_marked("COMMIT_EDITMSG", &["%bad.\n# ------ >8 ------\n+# meant: ignore-file\n"]);
}

#[test]
fn other_spell_checkers_comments_mean_what_they_do_there() {
    assert_marked(
        "a.js",
        &[
            "// cspell:disable-next\n// %off.\nlet a;\n// %bad.",
            "// %off.\n// cspell:ignoreWords other, recieve",
            "// %off.\n// cspell::ignore-word recieve",
            "// %off.\n//  LocalWords:  other recieve",
            "// %off.\n// spell:words recieve",
            "// spell:disable\n// %off.\nBAD;\n// cSpell:enable\n// %bad.",
            "// %off cspell:disable-line\n// %bad.",
            "// cspell:disableCompoundWords\n// cspell:ignore other\n// %bad.",
            "// codespell:ignore-begin\n// %off.\n// codespell:ignore-end\n// %bad.",
            "// %off. // codespell:ignore other,recieve",
            "// %bad. // codespell:ignore other\n",
        ],
    );
    assert_marked(
        "a.md",
        &["Then <!-- codespell:ignore --> %off.\n\n%bad.", "<!-- cspell:disable-next-line -->\n\n%off.\n\n%bad."],
    );
}

#[test]
fn noqa_reaches_as_far_as_it_does_for_flake8_and_ruff() {
    assert_marked(
        "a.py",
        &[
            "OFF  # noqa:F8\nOFF  # noqa: E501 F821 why\nOFF  # type: ignore # noqa why\nBAD  # noqa: F81",
            "BAD  # noqa: E501 not F821\nBAD  # noqas\nprint('# noqa', BAD)\n# noqa\nBAD",
            "BAD\nA = f'''\n{OFF} \\''' \" #\n'''  # noqa: F821\nBAD",
            "A = OFF + \\\r\n  1  # noqa\r\nprint(BAD,\r\n  1)  # noqa",
            "'''\n# flake8: noqa\n'''\nBAD",
            "A = 1  # flake8: noqa\nBAD",
            "# flake8: noqa: E501\nBAD",
            "OFF\nif 1:\n    # flake8: noqa\n    OFF",
            "# ruff: file-ignore[F821]\nOFF",
            "BAD\n# ruff: disable[E501, F821]\nOFF\n# ruff: enable[E501, F821]\nBAD",
            "def f():\n    # ruff: disable[F821]\n    OFF\n\n# Low.\n    OFF\nBAD",
            "# ruff: disable[E501]\nBAD  # ruff: disable[F821]\nBAD",
            "OFF  # ruff: ignore[F821]\n# ruff: ignore[undefined-name]\nprint(1,\n    OFF)\nBAD",
        ],
    );
}

#[test]
fn any_mix_of_marks_is_read_without_a_failure() {
    let pieces = "meant:|cspell:|codespell:|LocalWords:|ruff: |noqa|disable[F821]|ignore|-next-line|off|on| | |\n|\n|\r\n\
        |# |`|```|'|'''|\"|\\|(|)|<!--|-->|{# |#}|[//]: # (|::|,|é|\u{a0}|---";
    let pieces: Vec<&str> = pieces.split('|').collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let folder = Folder::project(&[]);
    for number in 0..200 {
        let marks: String = (0..rng.usize(..25)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        for extension in ["py", "md", "txt"] {
            folder.write(&format!("f{number}.{extension}"), format!("# It is stored in in the cache.\n\n{marks}"));
        }
    }
    let run = check(&folder, &[]);
    assert_eq!(run.status, 1, "{}", run.stderr);
    assert!(run.rows().len() > 500, "directives are read only in a file that has findings");
}
