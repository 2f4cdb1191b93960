use serde_json::{Value, json};

use crate::buffer::{Buffer, PUBLISH};
use crate::client::{Client, uri};
use crate::support::{Folder, TYPO};

#[test]
fn exit_ends_the_process_with_the_status_that_the_protocol_prescribes() {
    let folder = Folder::project(&[]);
    for (shuts_down, status) in [(true, 0), (false, 1)] {
        let mut client = Client::start(&folder, json!({}));
        Buffer::open(&mut client, &uri(&folder, "a.py"), "python", TYPO);
        if shuts_down {
            client.request("shutdown", Value::Null);
        }
        client.notify("exit", Value::Null);
        assert_eq!(client.exit_status(), Some(status));
    }
}

#[test]
fn the_end_of_input_ends_the_process_while_its_requests_are_unanswered() {
    let folder = Folder::project(&[]);
    let mut client =
        Client::start(&folder, json!({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}}));
    client.close_input();
    assert_eq!(client.exit_status(), Some(1));
}

#[test]
fn a_request_before_initialize_is_refused_and_the_server_goes_on() {
    let folder = Folder::project(&[]);
    let mut client = Client::spawn(&folder);
    let id = client.ask("textDocument/diagnostic", json!({"textDocument": {"uri": "untitled:a"}}));
    assert_eq!(client.response(id)["error"]["code"], -32002);
    assert_eq!(client.initialize(json!({"capabilities": {}})).capabilities["textDocumentSync"]["change"], 2);
}

#[test]
fn closing_clears_the_diagnostics_for_good() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let mut buffer = Buffer::open(&mut client, &uri(&folder, "a.py"), "python", TYPO);
    buffer.until_flagged(&mut client, &["calculate_totak"]);
    buffer.replace(&mut client, "[1]", "[2]");
    client.notify("textDocument/didClose", buffer.id());

    // The worker has passed the closed document by the time it answers for a later one.
    Buffer::open(&mut client, &uri(&folder, "b.py"), "python", "").pushed(&mut client);
    let last =
        client.unread.iter().rfind(|message| message["method"] == PUBLISH && message["params"]["uri"] == buffer.uri);
    assert_eq!(last.unwrap()["params"]["diagnostics"], json!([]));
}

#[test]
fn a_client_that_pulls_gets_no_pushes_and_its_waiting_pulls_block_no_edits() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({"textDocument": {"diagnostic": {}}}));
    assert_eq!(client.capabilities["diagnosticProvider"]["interFileDependencies"], true);
    let mut buffer = Buffer::open(&mut client, &uri(&folder, "a.py"), "python", TYPO);
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), ["calculate_totak"]);

    buffer.replace(&mut client, "totak", "totaj");
    let pulls: Vec<u64> = (0..200).map(|_| client.ask("textDocument/diagnostic", buffer.id())).collect();
    buffer.replace(&mut client, "totaj", "total");
    assert_eq!(client.response(pulls[199])["result"]["items"], json!([]));
    assert!(client.unread.iter().all(|message| message["method"] != PUBLISH));
}

#[test]
fn code_actions_ignore_other_servers_and_obey_the_filter() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let buffer = Buffer::open(&mut client, &uri(&folder, "a.py"), "python", TYPO);
    let (typo, elsewhere) = (buffer.range_of("calculate_totak"), buffer.range_of("sum"));
    let mut titles = |range, context| -> Vec<Value> {
        buffer.actions(&mut client, range, context).iter().take(1).map(|action| action["title"].clone()).collect()
    };
    let named = |source| json!({"diagnostics": [{"range": typo, "message": "", "source": source, "data": [7]}]});

    assert_eq!(titles(&typo, json!({"diagnostics": [], "only": ["quickfix"]})), ["Change to `calculate_total`"]);
    assert_eq!(titles(&elsewhere, named("meant")), ["Change to `calculate_total`"]);
    assert!(titles(&elsewhere, named("other")).is_empty());
    assert!(titles(&typo, json!({"diagnostics": [], "only": ["source.organizeImports"]})).is_empty());
}

#[test]
fn unknown_documents_and_languages_get_empty_answers() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let mut buffer = Buffer::open(&mut client, &uri(&folder, "a.bin"), "hexdump", TYPO);
    buffer.replace(&mut client, "[1]", "[2]");
    assert!(buffer.pull(&mut client).is_empty());
    assert!(buffer.actions(&mut client, &buffer.range_of("calculate_totak"), json!({"diagnostics": []})).is_empty());
}

#[test]
fn a_buffer_past_the_size_limit_gets_one_notice() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let mut buffer = Buffer::open(&mut client, &uri(&folder, "a.py"), "python", &"\n".repeat(17 << 20));
    assert!(client.next("window/showMessage")["message"].as_str().unwrap().contains("larger than 16 MiB"));
    buffer.edit(&mut client, 0..0, "\n");
    assert!(buffer.pushed(&mut client).is_empty());
    assert!(client.unread.iter().all(|message| message["method"] != "window/showMessage"));
}

#[test]
fn an_optional_request_is_refused_and_an_optional_notification_ignored_without_a_word_to_the_user() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    client.notify("$/unknown", json!({}));
    for (id, method) in [(json!(70), "$/unknown"), (json!("seventy"), "$/setTrace"), (json!(0), "unknown")] {
        client.send(json!({"id": id, "method": method}));
        assert_eq!(client.take(|message| message["id"] == id)["error"]["code"], -32601);
    }
    Buffer::open(&mut client, &uri(&folder, "a.py"), "python", TYPO).pushed(&mut client);
    assert!(client.unread.iter().all(|message| message["method"] == PUBLISH), "{:?}", client.unread);
}
