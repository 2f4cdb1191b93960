use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::{Folder, IMPORTER, LIBRARY};

const TYPO: [&str; 1] = ["calculate_totak"];
/// Makes the name that `IMPORTER` uses a real one.
const ALIAS: &str = "calculate_totak = calculate_total\n";

fn open_importer(capabilities: Value) -> (Folder, Client, Buffer) {
    let folder = Folder::project(&[("library.py", LIBRARY)]);
    let mut client = Client::start(&folder, capabilities);
    let buffer = Buffer::open(&mut client, &uri(&folder, "main.py"), "python", IMPORTER);
    (folder, client, buffer)
}

fn tell_changed(client: &mut Client, folder: &Folder, name: &str) {
    client.notify("workspace/didChangeWatchedFiles", json!({"changes": [{"uri": uri(folder, name), "type": 2}]}));
}

#[test]
fn indexing_shows_progress_and_then_findings_rest_on_other_files() {
    let (folder, mut client, buffer) = open_importer(json!({"window": {"workDoneProgress": true}}));
    let token = client.next("window/workDoneProgress/create")["token"].take();
    for kind in ["begin", "end"] {
        let progress = client.next("$/progress");
        assert_eq!((&progress["token"], &progress["value"]["kind"]), (&token, &json!(kind)));
    }
    let declared = &buffer.until_flagged(&mut client, &TYPO)[0]["relatedInformation"][0]["location"];
    let range = json!({"start": {"line": 0, "character": 4}, "end": {"line": 0, "character": 19}});
    assert_eq!(*declared, json!({"uri": uri(&folder, "library.py"), "range": range}));
}

#[test]
fn another_buffer_overrides_its_file_until_it_is_closed() {
    let (folder, mut client, buffer) = open_importer(json!({}));
    buffer.until_flagged(&mut client, &TYPO);
    let mut library = Buffer::open(&mut client, &uri(&folder, "library.py"), "python", LIBRARY);
    library.edit(&mut client, LIBRARY.len()..LIBRARY.len(), ALIAS);
    buffer.until_flagged(&mut client, &[]);
    client.notify("textDocument/didClose", library.id());
    buffer.until_flagged(&mut client, &TYPO);
}

#[test]
fn watched_files_update_the_index() {
    let watches = json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}});
    let (folder, mut client, buffer) = open_importer(watches);
    assert_eq!(
        client.next("client/registerCapability")["registrations"][0]["method"],
        "workspace/didChangeWatchedFiles"
    );
    buffer.until_flagged(&mut client, &TYPO);

    folder.write("library.py", format!("{LIBRARY}{ALIAS}"));
    tell_changed(&mut client, &folder, "library.py");
    buffer.until_flagged(&mut client, &[]);

    std::fs::remove_file(folder.path("library.py")).unwrap();
    folder.write("library/__init__.py", LIBRARY);
    tell_changed(&mut client, &folder, "library");
    buffer.until_flagged(&mut client, &TYPO);
}

#[test]
fn without_a_watcher_saving_catches_up_with_the_disk() {
    let (folder, mut client, buffer) = open_importer(json!({}));
    buffer.until_flagged(&mut client, &TYPO);
    folder.write("library.py", format!("{LIBRARY}{ALIAS}"));
    client.notify("textDocument/didSave", buffer.id());
    buffer.until_flagged(&mut client, &[]);
}

#[test]
fn a_client_that_pulls_is_refreshed_when_another_file_changes() {
    let pulls = json!({"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": true}}});
    let (folder, mut client, buffer) = open_importer(pulls);
    let pull_until = |client: &mut Client, words: &[&str]| {
        while buffer.flagged(&buffer.pull(client)) != words {
            client.next("workspace/diagnostic/refresh");
        }
    };
    pull_until(&mut client, &TYPO);
    Buffer::open(&mut client, &uri(&folder, "library.py"), "python", &format!("{LIBRARY}{ALIAS}"));
    pull_until(&mut client, &[]);
}

#[test]
fn a_client_that_cannot_be_refreshed_gets_its_answer_after_indexing() {
    let (_folder, mut client, buffer) = open_importer(json!({"textDocument": {"diagnostic": {}}}));
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), TYPO);
}

#[test]
fn each_workspace_folder_is_a_project_of_its_own() {
    let (first, second) = (Folder::plain(), Folder::plain());
    first.write("library.py", format!("{LIBRARY}{ALIAS}"));
    second.write("library.py", LIBRARY);
    let mut client = Client::start(&first, json!({"textDocument": {"diagnostic": {}}}));
    let [in_first, mut in_second] =
        [&first, &second].map(|at| Buffer::open(&mut client, &uri(at, "main.py"), "python", IMPORTER));
    assert!(client.next("window/logMessage")["message"].as_str().unwrap().contains("it is in no project"));

    let event = json!({"added": [{"uri": uri(&second, ""), "name": "second"}], "removed": []});
    client.notify("workspace/didChangeWorkspaceFolders", json!({"event": event}));
    in_second.replace(&mut client, "[1]", "[2]");
    assert_eq!(in_second.flagged(&in_second.pull(&mut client)), TYPO);
    assert!(in_first.pull(&mut client).is_empty());
}
