//! The server, the editors' plugins and the hooks cover the files that `meant check` does.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::{Folder, GO, MISSPELLED};

const TABLE: &str = include_str!("../../src/prose/other_files/notations.toml");

fn start(folder: &Folder) -> Client {
    let actions = json!({"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}});
    Client::start(folder, json!({"textDocument": {"diagnostic": {}, "codeAction": actions}}))
}

#[test]
fn each_language_id_in_the_table_is_served() {
    let folder = Folder::project(&[]);
    let mut client = start(&folder);
    for (id, row) in TABLE.parse::<toml::Table>().unwrap() {
        let list = |key| row.get(key).map_or("", |it| it.as_str().unwrap()).split_whitespace();
        let mut marks = list("line").take(1).map(|it| (it, "")).chain(list("block").zip(list("block").skip(1)));
        let (opener, closer) = marks.next().unwrap_or_default();
        for id in list("ids").chain([id.as_str()]) {
            let text = format!("{opener} {} {closer}\n", MISSPELLED.trim_end());
            let buffer = Buffer::open(&mut client, &format!("untitled:{id}"), id, text.trim_start());
            assert_eq!(buffer.flagged(&buffer.pull(&mut client)), ["recieve"], "{id}");
        }
    }
}

#[test]
fn a_files_name_can_still_show_that_it_is_data() {
    let folder = Folder::project(&[]);
    let (mut client, text) = (start(&folder), format!("# {MISSPELLED}"));
    for (name, id, count) in [
        ("a.yaml", "yaml", 1),
        ("a.yaml", "plaintext", 1),
        ("a.unheard", "unheard", 1),
        ("pyproject.toml", "toml", 1),
        ("pnpm-lock.yaml", "yaml", 0),
        ("locales/fr.yml", "yaml", 0),
        ("a.svg", "xml", 0),
        ("a.log", "log", 0),
    ] {
        let buffer = Buffer::open(&mut client, &uri(&folder, name), id, &text);
        assert_eq!(buffer.pull(&mut client).len(), count, "{name}");
    }
}

#[test]
fn a_line_is_ignored_by_a_comment_of_its_own_language() {
    let page = format!("<p>\n  {MISSPELLED}</p>\n");
    let (element, raw) = (format!("const a = {page}"), format!("var a = `\n{MISSPELLED}`\n"));
    for (name, text, comment) in [
        ("a.go", GO, Some("\n// meant: ignore-next-line\n// We")),
        ("a.css", ".recieve {}\n", Some("/* meant: ignore-next-line */\n.")),
        ("a.html", &page, Some("\n  <!-- meant: ignore-next-line -->\n  The")),
        ("a.tsx", &element, Some("\n  {/* meant: ignore-next-line */}\n  The")),
        ("a.go", &raw, None),
    ] {
        let folder = Folder::project(&[]);
        let mut client = start(&folder);
        let mut buffer = Buffer::open(&mut client, &uri(&folder, name), "", text);
        let context = json!({"diagnostics": buffer.pull(&mut client)});
        let actions = buffer.actions(&mut client, &buffer.range_of("recieve"), context);
        let ignore = actions.iter().find(|action| action["title"] == "Ignore this line");
        assert!(!actions.is_empty() && ignore.is_some() == comment.is_some(), "{name}");
        if let Some((ignore, comment)) = ignore.zip(comment) {
            buffer.apply(&mut client, ignore);
            assert!(buffer.text.contains(comment) && buffer.pull(&mut client).is_empty(), "{}", buffer.text);
        }
    }
}

/// A list of languages in any of them would fall behind the table.
#[test]
fn the_plugins_and_hooks_leave_the_choice_of_files_to_meant() {
    let read = |name: &str| fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(name)).unwrap();
    let extension: Value = read("editors/vscode/package.json").parse().unwrap();
    assert_eq!(extension["activationEvents"], json!(["onLanguage"]));
    assert!(read("editors/vscode/src/server.ts").contains(
        r#"documentSelector = [{ scheme: "file" }, { scheme: "untitled" }, { scheme: "vscode-notebook-cell" }]"#
    ));
    assert!(!read("editors/nvim/lsp/meant.lua").contains("filetypes ="));
    let hooks: Vec<Value> = serde_norway::from_str(&read(".pre-commit-hooks.yaml")).unwrap();
    let on_files = Vec::from_iter(hooks.iter().filter(|hook| hook["stages"].is_null()));
    let takes_all = |hook: &&Value| hook["types"] == json!(["text"]) && hook["entry"] == "meant check --force-exclude";
    assert!(on_files.len() == 2 && on_files.iter().all(takes_all));
}
