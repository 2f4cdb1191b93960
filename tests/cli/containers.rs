//! Notebooks, and the fixes in components. `tests/fixtures/components.txt` has the findings in those.

use std::fs;

use serde_json::{Value, json};

use crate::run::{Run, check, check_stdin};
use crate::support::Folder;

fn cell(cell_type: &str, source: &str) -> Value {
    let lines: Vec<&str> = source.split_inclusive('\n').collect();
    json!({"cell_type": cell_type, "metadata": {}, "source": lines})
}

fn code(source: &str) -> Value {
    cell("code", source)
}

fn notebook_in(language: &str, cells: &[Value]) -> String {
    let notebook = json!({"cells": cells, "metadata": {"kernelspec": {"language": language}}, "nbformat": 4});
    serde_json::to_string_pretty(&notebook).unwrap()
}

fn project(cells: &[Value]) -> Folder {
    Folder::project(&[("study.ipynb", &notebook_in("python", cells))])
}

fn fixes(cells: &[Value]) -> Vec<String> {
    check(&project(cells), &[]).fixes()
}

#[test]
fn a_position_is_that_of_the_stored_file_with_its_cell() {
    let cells = [cell("markdown", "# Study"), code("samples = [1]"), code("\nprint(\"é\\t\", smaples)")];
    let folder = project(&cells);
    let rows = check(&folder, &[]).rows();
    let [row] = &rows[..] else { panic!("{rows:?}") };
    let stored = fs::read_to_string(folder.path("study.ipynb")).unwrap();
    let line = stored.lines().nth(row["line"].as_u64().unwrap() as usize - 1).unwrap();
    let rest: String = line.chars().skip(row["column"].as_u64().unwrap() as usize - 1).collect();
    assert_eq!((&*rest, &row["cell"], &row["cell_line"]), ("smaples)\"", &json!(3), &json!(2)));

    let shown = Run::of(folder.meant().arg("check"), "").stdout;
    let origin = format!("study.ipynb:{}:{}", row["line"], row["column"]);
    for part in [&origin, "2 | print(\"é\\t\", smaples)\n", "cell 3:2:14"] {
        assert!(shown.contains(part), "{shown}");
    }
}

#[test]
fn a_fix_changes_only_the_bytes_of_the_typo() {
    let stored = concat!(
        r#"{"nbformat":4,  "cells":[{"source":"samples = '\u00e9\ud83d\ude00\/'\nprint(smaples)","cell_type":"code","#,
        "\r\n",
        r#""outputs":[{"text":["smaples becuase \\"]}]},"#,
        r#"{"cell_type":"markdown","source":["\"\u00e9\"\n\nWe drop the first row bec", "uase it is empty, and we recieve the rest."]}]}"#,
    );
    let folder = Folder::project(&[("study.ipynb", stored)]);
    let rest = check(&folder, &["--fix"]);
    let fixed = stored.replace("print(smaples)", "print(samples)").replace("recieve", "receive");
    assert_eq!(fs::read_to_string(folder.path("study.ipynb")).unwrap(), fixed);
    assert_eq!(rest.rows().iter().map(|row| &row["text"]).collect::<Vec<_>>(), ["bec\", \"uase"]);
}

#[test]
fn magics_bind_their_names_and_hide_no_typo() {
    let cells = [
        code(
            "%matplotlib inline\nfiles = []\nfile = !ls\ndisplays = outputs = 2\nif files:\n    !echo fiels \\\n  fiels",
        ),
        code("%%capture output\nprint(file, output, outputs, 1\n  % dispalys)\nfiels?"),
        code("%%bash\necho $flies"),
        code("%timeit -n 3 -o [len(filse)]\n%time total = 1\ndisplay(total, displays, _, _3)"),
    ];
    assert_eq!(fixes(&cells), ["name: dispalys -> displays", "name: filse -> files"]);
}

#[test]
fn a_magic_may_bring_in_any_name() {
    let uses = code("plots = []\nplot(plots, polts)");
    assert_eq!(fixes(&[code("%pylab inline"), uses.clone()]), ["name: polts -> plots"]);
    assert_eq!(fixes(&[code("%run setup.ipynb"), uses]), ["name: polts -> plots"]);
}

#[test]
fn a_broken_cell_spoils_no_other() {
    let cells = [code("samples = [1]\nsample = (1, \"\"\""), code("results = [sample]"), code("print(reuslts)")];
    assert_eq!(fixes(&cells), ["name: reuslts -> results"]);
    assert_eq!(fixes(&[code("what ( is this"), code("whiel True:\n    pass")]), ["keyword: whiel -> while"]);
}

#[test]
fn a_name_from_a_deleted_cell_is_no_typo() {
    let mut has_run = code("print(sample, smaples)");
    has_run["execution_count"] = json!(7);
    let cells = [code("frame1 = samples = x_train = [1]"), code("print(frame2, y_train, x_test)"), has_run];
    assert_eq!(fixes(&cells), ["name: smaples -> samples"]);
}

#[test]
fn a_member_of_a_library_takes_more_evidence() {
    let calls = "from plotting import axes\naxes.set_xlim(0, 1)\naxes.set_ylim(0, 1)\naxes.set_zlim(0, 1)\n[].apend(1)";
    let mut has_run = code(calls);
    has_run["execution_count"] = json!(1);
    assert_eq!(fixes(&[has_run]), ["member: apend -> append"]);
}

#[test]
fn markdown_is_prose_but_for_its_formulas() {
    let formulas = "It costs $5.\n\nWe let $a \\becuase wich b$ be\n$$\nwe recieve the sum\n$$\n\\begin{align}\nwe recieve the sum\n\\end{align}";
    let cells = [
        cell("markdown", formulas),
        cell("markdown", "```\nnot closed"),
        cell("raw", "We recieve the sum."),
        cell("markdown", "---\nThe sum is definately too large."),
        cell("markdown", "---"),
    ];
    assert_eq!(fixes(&cells), ["spelling: definately -> definitely"]);
}

#[test]
fn another_kernel_has_only_its_markdown_checked() {
    let cells = [code("samples = 1\nprint(smaples)"), cell("markdown", "We recieve the sum here.")];
    let folder = Folder::project(&[("study.ipynb", &notebook_in("R", &cells))]);
    assert_eq!(check(&folder, &[]).fixes(), ["spelling: recieve -> receive"]);
}

#[test]
fn a_directive_holds_for_cells_of_both_kinds() {
    let (typo, slip) = (code("samples = 1\nprint(smaples)"), cell("markdown", "We recieve the sum here."));
    assert_eq!(fixes(&[typo.clone(), slip.clone()]).len(), 2);
    assert!(fixes(&[code("# meant: ignore-file"), typo.clone(), slip.clone()]).is_empty());
    assert!(fixes(&[cell("markdown", "<!-- meant: off -->"), typo, slip]).is_empty());
}

#[test]
fn outputs_may_be_larger_than_any_other_file() {
    let mut plot = code("samples = 1\nprint(smaples)");
    plot["outputs"] = json!([{"output_type": "display_data", "data": {"image/png": "IMAGE"}}]);
    let stored = notebook_in("python", &[plot]).replace("IMAGE", &"A".repeat(17 << 20));
    let folder = Folder::project(&[("study.ipynb", &stored)]);
    assert_eq!(check(&folder, &[]).fixes(), ["name: smaples -> samples"]);
}

#[test]
fn a_malformed_notebook_is_named_with_its_fault() {
    for (stored, fault) in [
        ("{\n\"cells\": [", "not valid JSON: EOF while parsing a list at line 2"),
        ("[1]", "no list of `cells`"),
        (r#"{"nbformat": 3, "worksheets": []}"#, "nbformat 3"),
        (
            r#"{"cells": [{"cell_type": "code", "source": []}, {"cell_type": "code", "source": [1]}]}"#,
            "cell 2 is malformed",
        ),
    ] {
        let folder = Folder::project(&[("study.ipynb", stored)]);
        check(&folder, &["study.ipynb"]).assert_told(2, fault);
        check(&folder, &[]).assert_told(0, fault);
    }
    assert_eq!(check(&Folder::project(&[("new.ipynb", "")]), &["new.ipynb"]).status, 0);
}

#[test]
fn standard_input_may_be_a_notebook() {
    let stored = notebook_in("python", &[code("samples = 1\nprint(smaples)")]);
    let run = check_stdin(&Folder::project(&[]), &["--language", "jupyter", "-"], &stored);
    assert_eq!(run.fixes(), ["name: smaples -> samples"]);
}

#[test]
fn no_binding_that_a_template_mentions_is_renamed() {
    let script = "<script setup>\nconst recievedCount = 1;\nconsole.log(recievedCount);\n</script>\n";
    for (rest, is_renamed) in [
        ("<template><p>Hello</p></template>", true),
        ("<template><p>{{ recievedCount }}</p></template>", false),
        ("<template><recieved-count /></template>", false),
        ("<template><p v-for=\"receivedCount in 3\" /></template>", false),
        ("<style>p { order: v-bind(recievedCount) }</style>", false),
    ] {
        let folder = Folder::project(&[("Inbox.vue", &format!("{script}{rest}\n"))]);
        check(&folder, &["--fix"]);
        let expected = if is_renamed { script.replace("recieved", "received") } else { script.to_owned() };
        assert_eq!(fs::read_to_string(folder.path("Inbox.vue")).unwrap(), format!("{expected}{rest}\n"));
    }
}
