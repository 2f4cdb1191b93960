//! Renames across the project.
//!
//! In the files here, `§` is `recieve` before the rename and `receive` after it, and `‹old¦new›` is any other change.
//! The action is asked for at the first `§` of the first file. A `recieve` that is written out has to stay.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::Folder;

type Files<'a> = &'a [(&'a str, &'a str)];

fn version(text: &str, is_after: bool) -> String {
    let pieces = text.split(['‹', '¦', '›']).enumerate();
    let kept = pieces.filter(|(at, _)| at % 3 == 0 || (at % 3 == 2) == is_after).map(|(_, piece)| piece);
    kept.collect::<String>().replace('§', if is_after { "receive" } else { "recieve" })
}

fn project(files: Files) -> Folder {
    let folder = Folder::project(&[]);
    files.iter().for_each(|(name, text)| folder.write(name, version(text, false)));
    folder
}

fn action_at(client: &mut Client, buffer: &Buffer, template: &str) -> Value {
    let at = version(&template[..template.find('§').unwrap()], false).len();
    // A pull waits for the index.
    assert!(!buffer.pull(client).is_empty(), "nothing is flagged in {}", buffer.text);
    let actions = buffer.actions(client, &buffer.range(at..at + 1), json!({"diagnostics": []}));
    actions.into_iter().next().unwrap_or_else(|| panic!("no action at {at} of {}", buffer.text))
}

fn start(folder: &Folder) -> Client {
    Client::start(folder, json!({"textDocument": {"diagnostic": {}}}))
}

fn edited(client: &Client, folder: &Folder, name: &str, text: &str, action: &Value) -> String {
    let file = Buffer::closed(client, &uri(folder, name), text);
    if action["edit"]["changes"][&file.uri].is_null() { file.text } else { file.fixed_by(action) }
}

/// Makes the rename on disk, and compares the files and what the title says after "Change to `receive` in".
#[track_caller]
fn rename_in(folder: &Folder, files: Files, summary: &str) {
    let mut client = start(folder);
    let buffer = Buffer::open(&mut client, &uri(folder, files[0].0), "", &version(files[0].1, false));
    let action = action_at(&mut client, &buffer, files[0].1);
    for (name, text) in files {
        let after = edited(&client, folder, name, &version(text, false), &action);
        assert!(after == version(text, true), "{}\n{name} became\n{after}", action["title"]);
        folder.write(name, after);
    }
    assert_eq!(action["title"], format!("Change to `receive` in {summary}"));
    assert!(action["isPreferred"] == false || !summary.contains('('));
}

#[track_caller]
fn assert_renamed(files: Files, summary: &str) {
    rename_in(&project(files), files, summary);
}

/// The same for a program, which has to print what it did before.
#[track_caller]
fn assert_runs_alike(command: &[&str], files: Files, summary: &str) {
    let folder = project(files);
    let run = || Command::new(command[0]).args(&command[1..]).current_dir(folder.path("")).output();
    let before = run();
    rename_in(&folder, files, summary);
    if before.is_err() && std::env::var_os("CI").is_none() {
        return eprintln!("not run: {} is not installed", command[0]);
    }
    let (before, after) = (before.unwrap(), run().unwrap());
    assert!(before.status.success() && !before.stdout.is_empty(), "{before:?}");
    assert_eq!(before, after);
}

const PYTHON: &[&str] = &["python3", "-B", "main.py"];
const NODE: &[&str] = &["node", "main.js"];
const MODULES: (&str, &str) = ("package.json", r#"{"type": "module"}"#);

#[test]
fn a_python_function_is_followed_through_every_sort_of_import() {
    let main = "import shop.mail\nimport shop.mail as post\nfrom shop import §_all\n\
        from shop.mail import §_all as take\nimport other\n\n\
        def count():\n    recieve_all = 5\n    return recieve_all\n\n\
        print(§_all(), take(), shop.mail.§_all(), post.§_all(), f'{shop.§_all()}')\n\
        print(count(), other.recieve_all(), other.starred())\n";
    let files = [
        ("shop/mail.py", "def §_all():\n    return 1\n"),
        ("shop/mail.pyi", "def §_all() -> int: ...\n"),
        ("shop/__init__.py", "from .mail import §_all\n\n__all__ = ['§_all']\n"),
        ("star.py", "from shop import *\n\ndef starred():\n    return §_all()  # Not recieve_all.\n"),
        ("other.py", "from star import starred\n\ndef recieve_all():\n    return 2\n"),
        ("main.py", main),
    ];
    assert_runs_alike(PYTHON, &files, "this declaration and 10 uses in 5 files (public)");
}

#[test]
fn a_python_method_takes_its_overrides_and_unknown_receivers_along() {
    let main = "from base import Inbox\nfrom child import Loud\n\n\
        def drain(box):\n    return box.§_mail()\n\n\
        print(Inbox().§_mail(), Loud().§_mail(), drain(Loud()), Inbox.§_mail(Loud()))\n";
    let child =
        "from base import Inbox\n\nclass Loud(Inbox):\n    def §_mail(self):\n        return super().§_mail() + 1\n";
    let files = [
        ("base.py", "class Inbox:\n    def §_mail(self):\n        return 1\n"),
        ("child.py", child),
        ("main.py", main),
    ];
    assert_runs_alike(PYTHON, &files, "this declaration and 6 uses in 3 files (public)");
}

#[test]
fn an_unknown_receiver_is_left_and_counted_if_another_class_has_the_name() {
    let main = "from inbox import Inbox\n\nclass Radio:\n    def recieve_mail(self): ...\n\n\
        def drain(box):\n    return box.recieve_mail(), getattr(box, 'recieve_mail')\n\n\
        Inbox().§_mail()\nRadio().recieve_mail()\n";
    let files = [("inbox.py", "class Inbox:\n    def §_mail(self): ...\n"), ("main.py", main)];
    assert_renamed(&files, "this declaration and 1 use in 2 files (public; also in strings; 1 possible use left)");
}

#[test]
fn a_python_parameter_is_followed_to_keyword_arguments() {
    let inbox = "class Inbox:\n    def open(self, §_limit=1):\n        return §_limit\n\n\
        class Loud(Inbox):\n    def open(self, §_limit=2):\n        return §_limit * 2\n";
    let main = "from inbox import Inbox, Loud\n\ndef other(recieve_limit):\n    return recieve_limit\n\n\
        def drain(box):\n    return box.open(§_limit=3)\n\n\
        recieve_limit = 4\nprint(Inbox().open(§_limit=recieve_limit), drain(Loud()), other(recieve_limit=5))\n";
    assert_runs_alike(
        PYTHON,
        &[("inbox.py", inbox), ("main.py", main)],
        "this declaration and 5 uses in 2 files (public)",
    );
}

#[test]
fn a_field_of_a_dataclass_is_followed_to_its_constructor_and_its_writes() {
    let stats = "from dataclasses import dataclass\n\n@dataclass\nclass Stats:\n    §_count: int\n\n\
        \x20   def bump(self):\n        self.§_count = self.§_count + 1\n";
    let main = "from stats import Stats\n\nstats = Stats(§_count=1)\nstats.§_count = 4\nstats.§_count += 1\n\
        stats.bump()\nprint(stats.§_count)\n";
    assert_runs_alike(
        PYTHON,
        &[("stats.py", stats), ("main.py", main)],
        "this declaration and 6 uses in 2 files (public)",
    );
}

#[test]
fn an_export_is_followed_through_modules_and_a_shorthand_keeps_its_key() {
    let main = "import { §All, §All as take } from './index.js';\nimport * as mail from './mail.js';\n\
        const other = (recieveAll) => recieveAll + 1;\n\
        console.log(§All(), take(), mail.§All(), other(1), Object.keys({ ‹recieveAll¦recieveAll: receiveAll› }));\n";
    let files = [
        ("mail.js", "export function §All() {\n  return 1;\n}\n"),
        ("index.js", "export { §All } from './barrel.js';\n"),
        ("barrel.js", "export * from './mail.js';\n"),
        ("main.js", main),
        MODULES,
    ];
    assert_runs_alike(NODE, &files, "this declaration and 6 uses in 3 files (public)");
}

#[test]
fn an_export_is_followed_through_require() {
    let main = "const { §All } = require('./mail');\nconst { §All: take } = require('./mail.js');\n\
        const mail = require('./mail');\nconsole.log(§All(), take(), mail.§All());\n";
    for (exports, uses) in [("module.exports = { §All };", 5), ("exports.§All = §All;\nexports.§All();", 7)] {
        let mail = format!("function §All() {{\n  return 1;\n}}\n{exports}\n");
        let summary = format!("this declaration and {uses} uses in 2 files (public)");
        assert_runs_alike(NODE, &[("mail.js", &mail), ("main.js", main)], &summary);
    }
}

#[test]
fn a_default_import_of_the_same_name_follows() {
    let mail = "export default function §All() {\n  return 1;\n}\n";
    let main = "import §All from './mail.js';\nimport take from './mail.js';\nconsole.log(§All(), take());\n";
    let summary = "this declaration and 2 uses in 2 files";
    assert_runs_alike(NODE, &[("mail.js", mail), ("main.js", main), MODULES], summary);
    let mail = "const §All = () => 1;\nmodule.exports = §All;\n";
    let main = "const §All = require('./mail');\nconsole.log(§All());\n";
    assert_runs_alike(NODE, &[("mail.js", mail), ("main.js", main)], &summary.replace("2 uses", "3 uses"));
}

#[test]
fn a_javascript_field_is_followed_into_patterns_and_writes() {
    let stats = "export class Stats {\n  §Count = 1;\n  bump() {\n    this.§Count++;\n  }\n}\n";
    let main = "import { Stats } from './stats.js';\nconst stats = new Stats();\nstats.§Count = 3;\n\
        function reset(any) {\n  any.§Count = 7;\n  return any.§Count;\n}\n\
        function show({ §Count }) {\n  return §Count;\n}\n\
        let recieveCount;\n({ ‹recieveCount¦receiveCount: recieveCount› } = stats);\n\
        console.log(recieveCount, reset(stats), stats.bump(), show(stats));\n";
    let files = [("stats.js", stats), ("main.js", main), MODULES];
    assert_runs_alike(NODE, &files, "this declaration and 7 uses in 2 files (public)");
}

#[test]
fn a_member_of_an_interface_is_followed_to_classes_literals_and_attributes() {
    let view = "import type { Stats } from './stats';\n\
        export class Counter implements Stats {\n  constructor(public §Count: number) {}\n}\n\
        export const first: Stats = { §Count: 1 };\n\
        export function all(recieveCount: number): Stats[] {\n  return [{ ‹recieveCount¦receiveCount: recieveCount› }];\n}\n\
        export const Badge = (props: Stats) => <b>{props.§Count}</b>;\n\
        export const badge = <Badge §Count={Badge({ §Count: 2 }) ? 1 : 0} />;\n\
        all(1).push({ §Count: 3 });\n\
        export const body = JSON.stringify({ recieveCount: first.§Count });\n";
    let files = [("stats.ts", "export interface Stats {\n  §Count: number;\n}\n"), ("view.tsx", view)];
    assert_renamed(&files, "this declaration and 8 uses in 2 files (public; 1 possible use left)");
}

#[test]
fn both_tags_of_a_component_are_renamed() {
    let page =
        "import { Mail_§_box } from './box';\nexport const page = <Mail_§_box>{[1].map((it) => it)}</Mail_§_box>;\n";
    let files = [("box.jsx", "export const Mail_§_box = () => null;\n"), ("page.jsx", page)];
    assert_renamed(&files, "this declaration and 3 uses in 2 files (public)");
}

const CRATE: (&str, &str) = ("Cargo.toml", "[package]\nname = \"shop\"\nedition = \"2021\"\n");

#[test]
fn a_rust_function_is_followed_through_paths_and_macros() {
    let main = "mod mail;\nmod post;\nuse mail::{§_all, §_all as take};\n\
        macro_rules! twice {\n    ($it:expr) => { $it + $it };\n}\n\
        fn main() {\n    let total = §_all() + take() + crate::post::§_all() + twice!(mail::§_all()) + twice!(§_all());\n\
        \x20   let recieve_all = total;\n    println!(\"{recieve_all}\");\n}\n";
    let files = [
        ("src/mail.rs", "pub fn §_all() -> u32 {\n    1\n}\n"),
        ("src/post.rs", "pub use super::mail::§_all;\n"),
        ("src/main.rs", main),
        CRATE,
    ];
    assert_renamed(&files, "this declaration and 7 uses in 3 files (public)");
}

#[test]
fn a_rust_field_is_followed_into_literals_and_patterns_and_its_getter_stays() {
    let main = "mod child;\nstruct Stats {\n    §_count: u32,\n}\n\
        impl Stats {\n    fn recieve_count(&self) -> u32 {\n        self.§_count\n    }\n}\n";
    let child = "use crate::Stats;\nfn new(recieve_count: u32) -> Stats {\n    Stats { ‹recieve_count¦receive_count: recieve_count› }\n}\n\
        fn sum(stats: Stats) -> u32 {\n    let Stats { ref §_count } = Stats { §_count: stats.recieve_count() };\n\
        \x20   log!(stats.§_count, stats.recieve_count());\n    *§_count\n}\n";
    assert_renamed(&[("src/main.rs", main), ("src/child.rs", child), CRATE], "this declaration and 6 uses in 2 files");
}

#[test]
fn a_method_of_a_trait_takes_its_implementations_along() {
    let radio = "use crate::Inbox;\npub struct Post;\npub struct Radio;\n\
        impl Inbox for Post {\n    fn §_mail(&self) {}\n}\nimpl Radio {\n    fn recieve_mail(&self) {}\n}\n\
        fn drain<T: Inbox>(any: T, post: Post, radio: Radio, other: &dyn Inbox) {\n\
        \x20   any.§_mail();\n    post.§_mail();\n    other.§_mail();\n    Inbox::§_mail(&post);\n    radio.recieve_mail();\n}\n";
    let files =
        [("src/lib.rs", "mod radio;\npub trait Inbox {\n    fn §_mail(&self);\n}\n"), ("src/radio.rs", radio), CRATE];
    assert_renamed(&files, "this declaration and 5 uses in 2 files (public)");
}

#[test]
fn a_format_string_is_followed_where_it_captures_the_name() {
    let main = "fn main() {\n    let §_count = 1;\n    println!(\"{§_count:§_count$}\");\n\
        \x20   log::info!(target: name(), \"{§_count:?} {{recieve_count}}\");\n\
        \x20   log::info!(\"{recieve_count}\", recieve_count = 2);\n    route!(\"/{recieve_count}\");\n}\n";
    assert_renamed(
        &[("src/main.rs", main), CRATE],
        "this declaration and 3 uses (also in strings; 1 possible use left)",
    );
}

#[test]
fn a_global_is_followed_to_other_scripts_and_pages() {
    let page = "<script src=\"mail.js\"></script>\n<button onclick=\"§All()\">Go</button>\n";
    let files = [("mail.js", "function §All() {}\n"), ("main.js", "§All();\nwindow.§All();\n"), ("index.html", page)];
    assert_renamed(&files, "this declaration and 3 uses in 3 files (public)");
}

#[test]
fn a_module_with_a_file_of_its_own_says_so() {
    let files =
        [("src/lib.rs", "mod §_mail;\nuse §_mail::Post;\n"), ("src/recieve_mail.rs", "pub struct Post;\n"), CRATE];
    assert_renamed(&files, "this declaration and 1 use (its file must be renamed too; other uses may exist)");
}

#[test]
fn templates_and_notebooks_are_followed() {
    let vue = "<script setup>\nimport { §All } from './mail.js';\n</script>\n\
        <template><b @click=\"§All()\" :title=\"`${§All()}`\">{{ §All() }}</b></template>\n";
    let options = "<script>\nimport { §All } from './mail.js';\nexport default { methods: { ‹recieveAll¦recieveAll: receiveAll› } };\n\
        </script>\n<template>{{ recieveAll() }}</template>\n";
    let svelte = "<script>\nimport { §All } from './mail.js';\n</script>\n\
        {#if §All()}<b on:click={() => §All()}>It's {$§All}</b>{/if}<Box {recieveAll} />\n";
    let files =
        [("mail.js", "export function §All() {}\n"), ("A.vue", vue), ("B.vue", options), ("C.svelte", svelte), MODULES];
    assert_renamed(&files, "this declaration and 10 uses in 4 files (public; 1 possible use left)");

    let row = "<script setup lang=\"ts\">\ndefineProps(['row']);\n</script>\n<template>{{ row.§Count }}</template>\n";
    let files = [("stats.ts", "export interface Stats {\n  §Count: number;\n}\n"), ("Row.vue", row)];
    assert_renamed(&files, "this declaration and 1 use in 2 files (public)");

    let cells = json!([{"cell_type": "code", "source": "import mail\nprint(\"é\")\nmail.§_all()\n!echo recieve_all"}]);
    let notebook = json!({"cells": cells}).to_string();
    let files = [("mail.py", "def §_all(): ...\n"), ("study.ipynb", &notebook)];
    assert_renamed(&files, "this declaration and 1 use in 2 files (public; 1 possible use left)");
}

#[test]
fn what_is_not_the_users_own_is_not_edited() {
    let files = [
        ("mail.py", "def §_all(): ...\n"),
        ("main.py", "import mail\nimport radio\n\nmail.§_all()\nradio.recieve_all()\n"),
        ("vendor/copy.py", "import mail\n\nmail.recieve_all()\n"),
        ("made.py", "# Generated by a tool. DO NOT EDIT.\nfrom mail import recieve_all\n"),
        ("old/draft.py", "from mail import recieve_all\n"),
        ("meant.toml", "exclude = ['old']\n"),
    ];
    assert_renamed(&files, "this declaration and 1 use in 2 files (public; 4 possible uses left)");
}

#[test]
fn a_clash_with_the_new_name_is_told() {
    let taken = "(the new name is taken; public)";
    for (library, main, uses) in [
        ("def §_all(): ...\n", "from mail import §_all\n\nreceive_all = 1\n", "1 use"),
        ("def §_all(): ...\n", "from mail import §_all\n\ndef f(receive_all):\n    §_all()\n", "2 uses"),
        (
            "class A:\n    def §_all(self): ...\n",
            "from mail import A\nclass B(A):\n    def receive_all(self): A().§_all()\n",
            "1 use",
        ),
    ] {
        assert_renamed(
            &[("mail.py", library), ("main.py", main)],
            &format!("this declaration and {uses} in 2 files {taken}"),
        );
    }
    let hides = "receive_all = 1\n\ndef f():\n    §_all = 2\n    return §_all + receive_all\n";
    assert_renamed(&[("a.py", hides)], "this declaration and 1 use (the new name is taken)");
    let apart = "def f():\n    §_all = 2\n    return §_all\n\ndef g(receive_all):\n    return receive_all\n";
    assert_renamed(&[("a.py", apart)], "this declaration and 1 use");
}

#[test]
fn unsaved_text_counts_and_closed_files_are_decoded() {
    const LIBRARY: &str = "def §_all(): ...\n";
    const USER: &str = "import mail\r\nprint('é😀', mail.§_all())\r\n";
    const MARKED: &str = "import mail; mail.§_all()\n";
    const LATIN: &str = "# coding: latin-1\nimport mail\nprint('é', mail.§_all())\n";
    for encoding in ["utf-8", "utf-16", "utf-32"] {
        let folder = project(&[("mail.py", LIBRARY), ("open.py", MARKED), ("new.py", "")]);
        let units = "\u{feff}".encode_utf16().chain(version(USER, false).encode_utf16().collect::<Vec<_>>());
        folder.write("wide.py", Vec::from_iter(units.flat_map(u16::to_le_bytes)));
        folder.write("marked.py", format!("\u{feff}{}", version(MARKED, false)));
        folder.write("latin.py", Vec::from_iter(version(LATIN, false).chars().map(|c| c as u8)));
        let offer = json!({"general": {"positionEncodings": [encoding]}, "textDocument": {"diagnostic": {}}});
        let mut client = Client::start(&folder, offer);
        let buffer = Buffer::open(&mut client, &uri(&folder, "mail.py"), "python", &version(LIBRARY, false));
        Buffer::open(&mut client, &uri(&folder, "new.py"), "python", &version(USER, false));
        // A key that no pause has followed yet.
        let mut typed_in = Buffer::open(&mut client, &uri(&folder, "open.py"), "python", &version(MARKED, false));
        buffer.pull(&mut client);
        typed_in.edit(&mut client, 6..6, " ");
        folder.write("late.py", version(USER, false));

        let action = action_at(&mut client, &buffer, LIBRARY);
        let typed = MARKED.replace("import", "import ");
        let texts = [USER, USER, USER, MARKED, LATIN, &typed];
        for (name, text) in ["wide.py", "new.py", "late.py", "marked.py", "latin.py", "open.py"].into_iter().zip(texts)
        {
            assert_eq!(edited(&client, &folder, name, &version(text, false), &action), version(text, true), "{name}");
        }
        assert!(action["title"].as_str().unwrap().ends_with("6 uses in 7 files (public; 1 file is not UTF-8)"));
        assert_eq!(fs::read_to_string(folder.path("new.py")).unwrap(), "");
    }
}

#[cfg(unix)]
#[test]
fn a_file_with_two_paths_is_edited_once() {
    let files = [("mail.py", "def §_all(): ...\n"), ("main.py", "import alias\n\nalias.§_all()\n")];
    let folder = project(&files);
    std::os::unix::fs::symlink("mail.py", folder.path("alias.py")).unwrap();
    rename_in(&folder, &files, "this declaration and 1 use in 2 files (public)");
}
