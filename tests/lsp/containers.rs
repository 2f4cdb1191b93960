//! Notebook documents and components.

use serde_json::{Value, json};

use crate::buffer::{Buffer, PUBLISH};
use crate::client::{Client, uri};
use crate::support::Folder;

const MARKUP: u8 = 1;
const CODE: u8 = 2;

fn cell_uri(name: &str) -> String {
    format!("vscode-notebook-cell:/study.ipynb#{name}")
}

fn slot(name: &str, language: &str) -> Value {
    json!({"kind": if language == "markdown" { MARKUP } else { CODE }, "document": cell_uri(name)})
}

fn item(name: &str, language: &str, text: &str) -> Value {
    json!({"uri": cell_uri(name), "languageId": language, "version": 0, "text": text})
}

/// A server with a notebook open. Each cell is a name, a language and a text.
fn open(folder: &Folder, cells: &[(&str, &str, &str)]) -> Client {
    let mut client = Client::start(folder, json!({}));
    assert!(client.capabilities["notebookDocumentSync"]["notebookSelector"].is_array());
    let slots: Vec<Value> = cells.iter().map(|(name, language, _)| slot(name, language)).collect();
    let items: Vec<Value> = cells.iter().map(|(name, language, text)| item(name, language, text)).collect();
    let notebook =
        json!({"uri": uri(folder, "study.ipynb"), "notebookType": "jupyter-notebook", "version": 0, "cells": slots});
    client.notify("notebookDocument/didOpen", json!({"notebookDocument": notebook, "cellTextDocuments": items}));
    client
}

fn change(client: &mut Client, folder: &Folder, cells: Value) {
    let notebook = json!({"uri": uri(folder, "study.ipynb"), "version": 1});
    client.notify("notebookDocument/didChange", json!({"notebookDocument": notebook, "change": {"cells": cells}}));
}

/// Waits until the cell is given so many diagnostics.
#[track_caller]
fn pushed(client: &mut Client, name: &str, count: usize) -> Value {
    let fits =
        |params: &Value| params["uri"] == cell_uri(name) && params["diagnostics"].as_array().unwrap().len() == count;
    let diagnostics = client.take(|it| it["method"] == PUBLISH && fits(&it["params"]))["params"]["diagnostics"].take();
    client.unread.retain(|message| message["params"]["uri"] != cell_uri(name));
    diagnostics
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

fn first_fix(client: &mut Client, name: &str, range: &Value) -> Value {
    let request = json!({"textDocument": {"uri": cell_uri(name)}, "range": range, "context": {"diagnostics": []}});
    client.request("textDocument/codeAction", request)[0]["edit"]["changes"].take()
}

#[test]
fn each_cell_has_its_own_diagnostics_and_fixes() {
    let folder = Folder::project(&[("library.py", "def calculate_total():\n    pass\n")]);
    let cells = [
        ("a", "python", "%matplotlib inline\nimport library\nsamples = [1]"),
        ("b", "markdown", "We recieve the total here."),
        ("c", "python", "library.calculate_totak()\nprint('é😀', smaples)"),
        ("d", "shellscript", "%%bash\necho $fiels"),
    ];
    let mut client = open(&folder, &cells);
    assert_eq!(pushed(&mut client, "b", 1)[0]["range"], range(0, 3, 10));
    let typo = &pushed(&mut client, "c", 2)[1];
    assert_eq!(typo["range"], range(1, 13, 20));
    assert_eq!(typo["relatedInformation"][0]["location"], json!({"uri": cell_uri("a"), "range": range(2, 0, 7)}));
    let edits = json!({cell_uri("c"): [{"range": range(1, 13, 20), "newText": "samples"}]});
    assert_eq!(first_fix(&mut client, "c", &typo["range"]), edits);

    let notebook = json!({"uri": uri(&folder, "study.ipynb")});
    client.notify("notebookDocument/didSave", json!({"notebookDocument": notebook}));
    client.notify("notebookDocument/didClose", json!({"notebookDocument": notebook, "cellTextDocuments": []}));
    pushed(&mut client, "b", 0);
    pushed(&mut client, "c", 0);
}

#[test]
fn a_change_in_one_cell_shows_in_the_others() {
    let folder = Folder::project(&[]);
    let mut client = open(&folder, &[("a", "python", "samples = [1]"), ("b", "python", "print(smaples)")]);
    pushed(&mut client, "b", 1);

    let array = json!({"start": 1, "deleteCount": 0, "cells": [slot("new", "python")]});
    let opened = [item("new", "python", "smaples = samples  # meant: ignore")];
    change(&mut client, &folder, json!({"structure": {"array": array, "didOpen": opened}}));
    pushed(&mut client, "b", 0);

    let array = json!({"start": 1, "deleteCount": 1});
    change(&mut client, &folder, json!({"structure": {"array": array, "didClose": [{"uri": cell_uri("new")}]}}));
    pushed(&mut client, "b", 1);

    // One key at the end of the first cell, so that the other waits for the pause.
    let document = json!({"uri": cell_uri("a"), "version": 1});
    let changes = [json!({"range": range(0, 0, 0), "text": "#"})];
    change(&mut client, &folder, json!({"textContent": [{"document": document, "changes": changes}]}));
    pushed(&mut client, "b", 0);
}

#[test]
fn a_rename_reaches_the_other_cells() {
    let folder = Folder::project(&[]);
    let mut client = open(&folder, &[("a", "python", "recieved_count = 1"), ("b", "python", "print(recieved_count)")]);
    let typo = &pushed(&mut client, "a", 1)[0];
    let edit = |range| json!([{"range": range, "newText": "received"}]);
    let edits = json!({cell_uri("a"): edit(range(0, 0, 8)), cell_uri("b"): edit(range(0, 6, 14))});
    assert_eq!(first_fix(&mut client, "a", &typo["range"]), edits);
}

#[test]
fn a_rename_in_a_module_reaches_the_cells_of_an_open_notebook() {
    let (folder, library) = (Folder::project(&[("study.ipynb", "")]), "def recieve_all(): ...\n");
    folder.write("mail.py", library);
    let mut client = open(&folder, &[("a", "python", "import mail"), ("b", "python", "\nmail.recieve_all()")]);
    let buffer = Buffer::open(&mut client, &uri(&folder, "mail.py"), "python", library);
    buffer.until_flagged(&mut client, &["recieve"]);
    let actions = buffer.actions(&mut client, &buffer.range_of("recieve"), json!({"diagnostics": []}));
    let edit = |range| json!([{"range": range, "newText": "receive"}]);
    let edits = json!({&buffer.uri: edit(range(0, 4, 11)), cell_uri("b"): edit(range(1, 5, 12))});
    assert_eq!(actions[0]["edit"]["changes"], edits);
}

#[test]
fn findings_in_a_component_keep_their_places_while_the_user_types() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(
        &folder,
        json!({"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": true}}}),
    );
    let text = "<template><p>We recieve the total here.</p></template>\n\
        <script setup>\nconst counter = 0;\nconsole.log(cuonter);\nconsole.log(counter);\n</script>\n";
    let mut buffer = Buffer::open(&mut client, &uri(&folder, "Counter.vue"), "vue", text);
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), ["recieve", "cuonter"]);
    let at = buffer.find("<p>").end;
    buffer.edit(&mut client, at..at, " ");
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), ["recieve", "cuonter"]);
    let at = buffer.find("counter").start + 3;
    buffer.edit(&mut client, at..at + 1, "");
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), ["recieve", "cuonter", "couter"]);
}
