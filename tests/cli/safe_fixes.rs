//! `--fix` changes code only where it is proved that a correct program stays the same.

use std::fs;

use crate::run::check;
use crate::support::Folder;

/// The findings about a file, and its text after `--fix`.
fn fixed(name: &str, text: &str) -> (Vec<String>, String) {
    let folder = Folder::project(&[(name, text)]);
    let findings = check(&folder, &[]).fixes();
    check(&folder, &["--fix"]);
    (findings, fs::read_to_string(folder.path(name)).unwrap())
}

#[track_caller]
fn assert_reported_and_left(cases: &[(&str, &str)]) {
    for (name, text) in cases {
        let (findings, after) = fixed(name, text);
        assert!(!findings.is_empty() && after == *text, "{text}\nbecame\n{after}\nwith {findings:?}");
    }
}

#[test]
fn a_name_is_not_renamed_to_one_that_is_taken() {
    assert_reported_and_left(&[
        ("a.py", "def f():\n    defualt_value = 1\n    default_value = 2\n    return defualt_value, default_value\n"),
        ("a.py", "default_value = 2\ndef f():\n    defualt_value = 1\n    return defualt_value, default_value\n"),
        ("a.py", "def f():\n    defualt_value = 1\n    return lambda default_value: defualt_value\n"),
        ("a.py", "from lib import *\ndef f():\n    defualt_value = 1\n    return defualt_value, default_value\n"),
        ("a.mjs", "export function f(defaultValue) {\n  const defualtValue = 1;\n  return defualtValue;\n}\n"),
        (
            "a.rs",
            "pub fn f(default_value: u8) {\n    let defualt_value = 1;\n    log!(default_value);\n    drop(defualt_value);\n}\n",
        ),
    ]);
}

#[test]
fn two_names_are_not_renamed_to_one() {
    let text =
        "def f():\n    recieved_count = 1\n    receieved_count = 2\n    return recieved_count, receieved_count\n";
    let (findings, after) = fixed("a.py", text);
    assert_eq!(findings.len(), 2);
    assert_eq!(after, text.replace("recieved", "received"));
}

#[test]
fn two_fixes_in_one_name_do_not_lead_to_a_name_that_is_taken() {
    let text = "def f(received_message):\n    recieved_mesage = 1\n    return recieved_mesage, received_message\n";
    let (findings, after) = fixed("a.py", text);
    assert_eq!((findings.len(), after.matches("received_message").count()), (2, 2), "{after}");
}

#[test]
fn a_name_that_a_program_can_read_is_not_renamed() {
    assert_reported_and_left(&[
        ("a.py", "def f():\n    defualt_value = 1\n    return locals()\n"),
        ("a.py", "def f(code):\n    defualt_value = 1\n    return eval(code)\n"),
        ("a.py", "def f():\n    defualt_value = 1\n    return f'{defualt_value=}'\n"),
        ("a.py", "def f(command):\n    @command\n    def calcualte_price(): ...\n"),
        ("a.py", "def f(register):\n    def calcualte_price(): ...\n    register(calcualte_price)\n"),
        ("a.py", "def f():\n    class DefualtValue: ...\n    return DefualtValue()\n"),
        ("a.py", "def f(defualt_value):\n    return defualt_value\n"),
        ("a.mjs", "export function f() {\n  const defualtValue = 1;\n  return { defualtValue };\n}\n"),
        ("a.mjs", "export function f(code) {\n  const defualtValue = 1;\n  return eval(code);\n}\n"),
        ("a.mjs", "export function f() {\n  const calcualtePrice = () => 1;\n  return calcualtePrice.name;\n}\n"),
        ("a.mjs", "const defualtValue = 1;\nexport { defualtValue };\n"),
        ("a.js", "function calcualtePrice() {}\n"),
        ("a.rs", "#[no_mangle]\nfn calcualte_sum() {}\n"),
        ("a.rs", "extern \"C\" {\n    fn calcualte_sum();\n}\n"),
        ("a.rs", "#[macro_export]\nmacro_rules! defualt_port {\n    () => {};\n}\n"),
        ("a.rs", "pub\nfn calcualte_area() {}\n"),
        ("a.rs", "#[derive(Debug)]\nstruct DefualtValue;\n"),
        ("a.rs", "#[tracing::instrument]\nfn f(defualt_value: u8) -> u8 {\n    defualt_value\n}\n"),
    ]);
}

#[test]
fn a_name_that_nothing_else_sees_is_renamed() {
    for (name, text) in [
        ("a.py", "def f():\n    defualt_value = 1\n    return defualt_value\n\ndef g(default_value): ...\n"),
        ("a.py", "def f():\n    def defualt_value(): ...\n    return defualt_value()\n"),
        ("a.mjs", "const defualtValue = 1;\nexport const f = (a) => ({ value: defualtValue + a.defaultValue });\n"),
        ("a.rs", "#[inline]\nfn defualt_port() {}\n\npub fn republish() {\n    defualt_port();\n}\n"),
    ] {
        assert_eq!(fixed(name, text).1, text.replace("defualt", "default"));
    }
}

#[test]
fn a_name_that_may_be_two_words_is_not_renamed() {
    assert_reported_and_left(&[("a.py", "def f(rows):\n    acount, bcount = rows\n    return max(acount, bcount)\n")]);
}

#[test]
fn names_in_another_language_are_not_renamed() {
    let text =
        "def listar(usuario, materia, sessao):\n    e_atual = usuario.logado\n    return e_atual, materia, sessao\n";
    assert_eq!(fixed("a.py", text).1, text);
}

#[test]
fn a_spelling_that_avoids_a_keyword_is_no_typo() {
    assert_eq!(fixed("a.mjs", "export function f() {\n  const defualt = 1;\n  return defualt;\n}\n").0, [""; 0]);
}

#[test]
fn a_fix_in_a_shorthand_keeps_the_key() {
    let text = "export function body(userName) {\n  return { user_name };\n}\n";
    let (findings, after) = fixed("a.mjs", text);
    assert_eq!(findings, ["name: user_name -> user_name: userName"]);
    assert!([text.to_owned(), text.replace("user_name", "user_name: userName")].contains(&after));
    assert_reported_and_left(&[("a.mjs", "export function body(subtotal) {\n  return { subtoatl };\n}\n")]);
}

#[test]
fn code_that_may_be_right_is_left() {
    assert_reported_and_left(&[
        // Another name, which may only lack its import.
        ("a.py", "def f(invoices):\n    return invoice\n"),
        // The failure is caught, or is none.
        ("a.py", "def f(subtotal):\n    try:\n        return subtoatl\n    except Exception:\n        return 0\n"),
        ("a.mjs", "const cart = { subtotal: 1 };\nexport const f = () => cart.subtoatl;\n"),
        ("a.mjs", "export function f(subtotal) {\n  try {\n    return subtoatl;\n  } catch {}\n}\n"),
        // A page may give a script any global.
        ("a.js", "function f(subtotal) {\n  return subtoatl;\n}\n"),
    ]);
}

#[test]
fn a_fixed_import_keeps_its_uses() {
    let text = "from collections import defualtdict\n\nprint(defualtdict(list))\n";
    assert_eq!(fixed("a.py", text).1, text.replace("defualt", "default"));
}

#[test]
fn every_copy_of_a_typo_is_found_and_fixed() {
    let lines = (0..300).map(|number| format!("print(subtoatl, {number})\n"));
    let text = String::from_iter(["subtotal = 1\n".to_owned()].into_iter().chain(lines));
    let (findings, after) = fixed("a.py", &text);
    assert_eq!((findings.len(), after), (300, text.replace("subtoatl", "subtotal")));
}
