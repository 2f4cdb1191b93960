//! Types and other facts, apart from any finding.

use crate::support::Folder;

fn facts(name: &str, source: &str) -> String {
    let folder = Folder::project(&[(name, source)]);
    let output = folder.meant().args(["facts", name]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Each line that holds ` ==> ` is code, and then a variable with the type that it must have.
#[track_caller]
fn assert_types(name: &str, annotated: &str) {
    let source: Vec<&str> = annotated.lines().map(|line| line.split(" ==> ").next().unwrap()).collect();
    let facts = facts(name, &source.join("\n"));
    let expected: Vec<&str> = annotated.lines().filter_map(|line| Some(line.split_once(" ==> ")?.1)).collect();
    let inferred = |expected: &&str| {
        let start = &expected[..expected.find(": ").unwrap() + 2];
        facts.lines().filter_map(|line| line.strip_prefix("  Variable ")).find(|it| it.starts_with(start))
    };
    assert_eq!(expected.iter().map(|it| inferred(it).unwrap_or("not bound")).collect::<Vec<_>>(), expected);
}

#[test]
fn python_types_follow_annotations_calls_and_elements() {
    assert_types(
        "a.py",
        "\
import unread
class Shelf:
    def titles(self) -> list[str]: ...
    async def count(self) -> int: ...
shelf = Shelf() ==> shelf: Shelf
titles = shelf.titles() ==> titles: list<str>
for title in titles: pass ==> title: str
first = titles[0].upper() ==> first: str
later = shelf.count() ==> later: pending int
number, word = 1, 'a' ==> word: str
either = shelf if titles else 1 ==> either: int | Shelf
thing = unread.make() ==> thing: foreign
loop = loop.next ==> loop: ?
",
    );
}

#[test]
fn javascript_types_follow_constructors_promises_and_comments() {
    assert_types(
        "a.mjs",
        "\
class Shelf { async load() { return new Shelf(); } }
const shelf = new Shelf(); ==> shelf: Shelf
const loading = shelf.load(); ==> loading: pending Shelf
const words = 'a b'.split(' '); ==> words: Array<String>
for (const word of words) {} ==> word: String
/** @type {Shelf} */
const claimed = unread(); ==> claimed: ? | Shelf
",
    );
}

#[test]
fn rust_types_follow_generics_patterns_and_deref() {
    assert_types(
        "a.rs",
        "\
struct Shelf { titles: Vec<String> }
fn open() -> Option<Box<Shelf>> { None }
fn main() {
    let Some(boxed) = open() else { return }; ==> boxed: Box<Shelf>
    let titles = boxed.titles; ==> titles: Vec<String>
    for title in titles.iter() {} ==> title: String
    let pair = (true, 'a'); ==> pair: (bool, char)
    let letter = pair.1; ==> letter: char
    let tried = open()?; ==> tried: Box<Shelf>
}
",
    );
}

#[test]
fn a_label_is_bound_in_a_block_of_its_own() {
    let expected = "scope 0 Module\nscope 1 Module\nscope 2 Block in 0\n  Label out: ?\nscope 3 Block in 2\nreference at 20..23 in 3 Read out: ?\n";
    assert_eq!(facts("a.js", "out: for (;;) break out;\n"), expected);
}

#[test]
fn code_that_adds_globals_opens_the_module() {
    for (name, source, is_open) in [
        ("a.py", "exec(code)", true),
        ("a.py", "locals().update(a)", true),
        ("a.py", "vars()['a'] = 1", true),
        ("a.py", "modules[__name__]", true),
        ("a.py", "print(locals(), modules[other])", false),
        ("a.js", "eval(code)", true),
        ("a.js", "other(eval)", false),
    ] {
        assert_eq!(facts(name, source).starts_with("scope 0 Module (open)"), is_open, "{source}");
    }
}

#[test]
fn a_guard_is_known_by_what_it_names_and_not_by_its_letters() {
    for (source, is_guarded) in [
        ("from sys import version_info as running\nif running < (3, 9): old", true),
        ("import os as system\nif system.name == 'nt': old", true),
        ("import user\nif user.name == 'nt': old", false),
        ("try: old\nexcept (OSError, ImportError): pass", true),
        ("try: old\nexcept CsvImportError: pass", false),
    ] {
        assert_eq!(facts("a.py", source).contains("(guarded) old:"), is_guarded, "{source}");
    }
}
