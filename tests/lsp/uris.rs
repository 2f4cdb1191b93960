//! URIs with characters that should have been escaped.

use serde_json::json;

use crate::buffer::{Buffer, PUBLISH};
use crate::client::{Client, uri};
use crate::support::{Folder, IMPORTER, LIBRARY, TYPO};

const FLAGGED: [&str; 1] = ["calculate_totak"];

#[test]
fn a_document_is_served_under_the_clients_own_spelling() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let names = ["pages/[id].py", "[[...all]]/%5Bmixed].py", "a^b.py", "a|b.py", "{a}`.py", "é 😀.py", "100%.py"];
    for uri in names.map(|name| uri(&folder, "") + name).into_iter().chain(["untitled:[No Name]".to_owned()]) {
        let mut buffer = Buffer::open(&mut client, &uri, "python", TYPO);
        let diagnostics = buffer.until_flagged(&mut client, &FLAGGED);
        assert_eq!(diagnostics[0]["relatedInformation"][0]["location"]["uri"], uri);
        let actions = buffer.actions(&mut client, &diagnostics[0]["range"], json!({"diagnostics": diagnostics}));
        assert!(actions.iter().any(|action| action["command"]["arguments"][0]["uri"] == uri));
        buffer.apply(&mut client, &actions[0]);
        buffer.until_flagged(&mut client, &[]);
        client.notify("textDocument/didClose", buffer.id());
        client.take(|it| it["method"] == PUBLISH && it["params"] == json!({"uri": uri, "diagnostics": []}));
    }
}

#[test]
fn a_root_and_its_watched_files_are_found_on_disk() {
    let (folder, elsewhere) = (Folder::plain(), Folder::plain());
    let root = uri(&folder, "[site]");
    for (key, value) in [("rootUri", json!(root)), ("workspaceFolders", json!([{"uri": root, "name": "site"}]))] {
        folder.write("[site]/library.py", LIBRARY);
        let mut client = Client::spawn(&elsewhere).initialize(json!({"capabilities": {}, key: value}));
        let buffer = Buffer::open(&mut client, &uri(&folder, "%5Bsite%5D/main.py"), "python", IMPORTER);
        buffer.until_flagged(&mut client, &FLAGGED);

        folder.write("[site]/library.py", format!("{LIBRARY}calculate_totak = calculate_total\n"));
        let changes = ["[site]/^.py", "[site]/library.py"].map(|name| json!({"uri": uri(&folder, name), "type": 2}));
        client.notify("workspace/didChangeWatchedFiles", json!({"changes": changes}));
        buffer.until_flagged(&mut client, &[]);
    }
}

#[test]
fn nothing_in_another_servers_diagnostic_fails_a_code_action() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let buffer = Buffer::open(&mut client, &uri(&folder, "a.py"), "python", TYPO);
    let range = buffer.range_of(FLAGGED[0]);
    let foreign = json!([
        {"range": range, "message": "", "source": "other", "codeDescription": {"href": "rules:[a|b]"}},
        {"range": range, "message": {"kind": "markdown", "value": ""}, "code": 1.5, "codeDescription": {}},
    ]);
    let actions = buffer.actions(&mut client, &range, json!({"diagnostics": foreign}));
    assert_eq!(buffer.fixed_by(&actions[0]), TYPO.replace("totak", "total"));
}
