//! Programs with misspelled names print the same before and after `--fix`.

use std::fs;
use std::process::Command;

use fastrand::Rng;

use crate::run::check;
use crate::support::Folder;

const PROGRAMS: usize = 16;
/// A word, and two slips of it. A program has one function for each.
const WORDS: &[[&str; 3]] = &[
    ["default", "defualt", "defautl"],
    ["received", "recieved", "receieved"],
    ["calculate", "calcualte", "caluclate"],
    ["separator", "seperator", "separtor"],
    ["environment", "enviroment", "enviornment"],
    ["threshold", "threshhold", "treshold"],
];
const NOUNS: &[&str] = &["value", "count", "price", "limit", "label", "total", "width", "index"];

/// Bodies of a function that takes `seed`. `$a` and `$b` are two slips of the name `$r`.
const PYTHON: &[&str] = &[
    "$a = seed + 1\nreturn $a * 2",
    "def $a(step):\n    return step + seed\nreturn $a(2)",
    "return [$a * seed for $a in range(3)]",
    "$a = 1\n$r = 2\nreturn $a, $r",
    "$a = 1\n$b = 2\nreturn $a, $b",
    "$a = seed\nreturn (lambda $r: $r + $a)(10)",
    "$r = seed\ndef inner():\n    $a = 5\n    return $a + $r\nreturn inner()",
    "$a = 0\ndef bump():\n    nonlocal $a\n    $a += seed\nbump()\nreturn $a",
    "$a = seed\nreturn sorted(locals())",
    "$a = seed\nreturn f'{$a=}'",
    "$a = seed\nreturn eval(''.join(reversed('$z')))",
    "@register\ndef $a():\n    return seed\nreturn sorted(REGISTRY)",
    "def $a():\n    return seed\nreturn register($a).__name__",
    "class $a:\n    pass\nreturn type($a()).__name__",
    "def inner($a=1):\n    return $a\nreturn inner(**{'$z'[::-1]: seed})",
    "box = Box()\nbox.$a = seed\nreturn vars(box)",
];
const PYTHON_START: &str = "REGISTRY = {}\n\nclass Box:\n    pass\n\n\
    def register(function):\n    REGISTRY[function.__name__] = function\n    return function\n\n";

const JAVASCRIPT: &[&str] = &[
    "const $a = seed + 1;\nreturn $a * 2;",
    "function $a(step) { return step + seed; }\nreturn $a(2);",
    "return [1, 2].map(($a) => $a * seed);",
    "const $a = 1, $r = 2;\nreturn [$a, $r];",
    "var $a = 1, $b = 2;\nreturn [$a, $b];",
    "const $a = seed;\nreturn (($r) => $r + $a)(10);",
    "const $r = seed;\n{\n  const $a = 5;\n  return $a + $r;\n}",
    "const $a = seed;\nreturn { $a };",
    "const { $a } = JSON.parse(`{\"${reverse('$z')}\": 3}`);\nreturn $a;",
    "let $a;\n({ $a } = { [reverse('$z')]: seed });\nreturn $a;",
    "const $a = seed;\nreturn eval(reverse('$z'));",
    "const $a = () => seed;\nreturn $a.name;",
    "function $a() {}\nreturn decorate($a);",
    "class $a {}\nreturn new $a().constructor.name;",
    "const box = { $r: seed };\nreturn String(box.$a);",
];
const JAVASCRIPT_START: &str = "export const reverse = (text) => [...text].reverse().join('');\n\
    export const decorate = (method) => method.name;\n";

/// A body with its names filled in. `$z` is `$a` backwards, which hides it from a search of the text.
fn body(templates: &[&str], number: usize, join: fn(&str, &str) -> String, rng: &mut Rng) -> String {
    // The first three are safe to fix, and each program starts with one of them.
    let template = templates[rng.usize(..if number == 0 { 3 } else { templates.len() })];
    let noun = NOUNS[rng.usize(..NOUNS.len())];
    let [right, first, second] = WORDS[number].map(|word| join(word, noun));
    let backwards: String = first.chars().rev().collect();
    template.replace("$z", &backwards).replace("$a", &first).replace("$b", &second).replace("$r", &right)
}

fn python(rng: &mut Rng) -> String {
    let function = |number| {
        let body = body(PYTHON, number, |word, noun| format!("{word}_{noun}"), rng);
        format!("def case_{number}(seed):\n    {}\n\nprint(case_{number}({number}))\n\n", body.replace('\n', "\n    "))
    };
    PYTHON_START.to_owned() + &(0..WORDS.len()).map(function).collect::<String>()
}

fn javascript(rng: &mut Rng) -> String {
    let function = |number| {
        let camel_case = |word: &str, noun: &str| format!("{word}{}{}", noun[..1].to_uppercase(), &noun[1..]);
        let body = body(JAVASCRIPT, number, camel_case, rng);
        format!("function case{number}(seed) {{\n{body}\n}}\nconsole.log(JSON.stringify(case{number}({number})));\n")
    };
    JAVASCRIPT_START.to_owned() + &(0..WORDS.len()).map(function).collect::<String>()
}

fn assert_same_output(interpreter: &str, name: &str, program: fn(&mut Rng) -> String) {
    if std::env::var_os("CI").is_none() && Command::new(interpreter).arg("--version").output().is_err() {
        eprintln!("skipped: {interpreter} is not installed");
        return;
    }
    let mut changed = 0;
    for seed in 0..PROGRAMS {
        let before = program(&mut Rng::with_seed(seed as u64));
        let folder = Folder::project(&[(name, &before)]);
        let run = || Command::new(interpreter).arg(folder.path(name)).output().unwrap();
        let expected = run();
        assert!(expected.status.success(), "{before}\n{}", String::from_utf8_lossy(&expected.stderr));
        // A second run sees the names that the first one made.
        (0..2).for_each(|_| drop(check(&folder, &["--fix"])));
        let after = fs::read_to_string(folder.path(name)).unwrap();
        assert!(run() == expected, "seed {seed}:\n{before}\nbecame\n{after}");
        changed += usize::from(after != before);
    }
    assert!(changed >= PROGRAMS / 2, "only {changed} programs were fixed");
}

#[test]
fn python_programs_print_the_same() {
    assert_same_output("python3", "program.py", python);
}

#[test]
fn javascript_programs_print_the_same() {
    assert_same_output("node", "program.mjs", javascript);
}
