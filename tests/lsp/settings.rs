//! How the editor's settings arrive.

use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::{Folder, MISSPELLED, TYPO};

const ASK: &str = "workspace/configuration";
const NAME: &str = "calculate_totak";
const WORD: &str = "recieve";

/// A client that pulls, and whose options accept [`WORD`].
fn start(can_be_asked: bool) -> (Folder, Client, Buffer) {
    let folder = Folder::project(&[]);
    let capabilities = json!({"textDocument": {"diagnostic": {}}, "workspace": {"configuration": can_be_asked}});
    let params = json!({"capabilities": capabilities, "initializationOptions": {"words": [WORD]}});
    let mut client = Client::spawn(&folder).initialize(params);
    let buffer = Buffer::open(&mut client, &uri(&folder, "a.py"), "python", &format!("{TYPO}# {MISSPELLED}"));
    (folder, client, buffer)
}

fn change(client: &mut Client, settings: Value) {
    client.notify("workspace/didChangeConfiguration", json!({"settings": settings}));
}

fn question(client: &mut Client) -> Value {
    let mut request = client.take(|message| message["method"] == ASK);
    assert_eq!(request["params"]["items"], json!([{"section": "meant"}]));
    request["id"].take()
}

/// Returns once the server has taken the answer.
fn answer(client: &mut Client, id: Value, section: Value) {
    client.send(json!({"id": id, "result": [section]}));
    let after = client.ask("unknown", Value::Null);
    client.response(after);
}

#[test]
fn a_change_without_a_section_for_this_server_changes_nothing() {
    let (_folder, mut client, buffer) = start(false);
    for (sent, flagged) in [
        (Value::Null, &[NAME][..]),
        (json!({"meant": {"words": [NAME]}}), &[WORD]),
        (json!({"words": [NAME, WORD]}), &[]),
        (json!({"meant": {}}), &[NAME, WORD]),
    ] {
        change(&mut client, sent);
        for other in [json!({}), Value::Null, json!([]), json!({"pylsp": {"words": []}}), json!({"meant": null})] {
            change(&mut client, other.clone());
            assert_eq!(buffer.flagged(&buffer.pull(&mut client)), flagged, "{other}");
        }
    }
    assert!(client.unread.iter().all(|message| message["method"] != ASK));
}

#[test]
fn the_editor_is_asked_at_the_start_and_after_each_change_that_says_nothing() {
    let (_folder, mut client, buffer) = start(true);
    for (section, flagged, next_change) in [
        (Value::Null, &[NAME][..], json!({})),
        (json!({"words": [NAME]}), &[WORD], Value::Null),
        (Value::Null, &[WORD], json!({"pylsp": {}})),
        (json!({}), &[NAME], json!({})),
    ] {
        let id = question(&mut client);
        answer(&mut client, id, section.clone());
        assert_eq!(buffer.flagged(&buffer.pull(&mut client)), flagged, "{section}");
        change(&mut client, next_change);
    }
}

#[test]
fn an_answer_that_is_late_holds_nothing_up_and_undoes_nothing() {
    let (_folder, mut client, buffer) = start(true);
    let id = question(&mut client);
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), [NAME]);
    change(&mut client, json!({"meant": {"words": [NAME]}}));
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), [WORD]);
    answer(&mut client, id, json!({"words": []}));
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), [WORD]);

    change(&mut client, Value::Null);
    client.close_input();
    assert_eq!(client.exit_status(), Some(1));
}
