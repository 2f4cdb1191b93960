//! A client that takes code actions only as commands.

use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::{Folder, TYPO};

fn offered(capabilities: Value) -> (Folder, Client, Buffer, Vec<Value>) {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, capabilities);
    let buffer = Buffer::open(&mut client, &uri(&folder, "[a].py"), "python", TYPO);
    let actions = buffer.actions(&mut client, &buffer.range_of("calculate_totak"), json!({"diagnostics": []}));
    assert_eq!(actions[0]["title"], "Change to `calculate_total`");
    (folder, client, buffer, actions)
}

#[test]
fn every_action_is_a_command_that_the_server_has_declared() {
    for capabilities in [json!({"workspace": {"applyEdit": true}}), json!({"textDocument": {"codeAction": {}}})] {
        let (_folder, mut client, buffer, actions) = offered(capabilities);
        assert_eq!(client.capabilities["codeActionProvider"], true);
        let declared = client.capabilities["executeCommandProvider"]["commands"].as_array().unwrap();
        assert!(actions.iter().all(|it| declared.contains(&it["command"]) && it["edit"].is_null()), "{actions:?}");
        assert!(actions.iter().any(|it| it["command"] == "meant.addWord"));

        client.request("workspace/executeCommand", actions[0].clone());
        assert_eq!(buffer.fixed_by(&client.next("workspace/applyEdit")), TYPO.replace("totak", "total"));
    }
}

#[test]
fn a_command_does_not_edit_a_text_that_has_changed_since() {
    let (_folder, mut client, mut buffer, actions) = offered(json!({"workspace": {"applyEdit": true}}));
    buffer.edit(&mut client, 0..0, "\n");
    let id = client.ask("workspace/executeCommand", actions[0].clone());
    assert_eq!(client.response(id)["error"]["code"], -32801);
    assert!(client.unread.iter().all(|message| message["method"] != "workspace/applyEdit"));
}

#[test]
fn a_client_that_takes_literals_gets_the_edit_in_place() {
    let literals = json!({"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}});
    let (_folder, _client, buffer, actions) =
        offered(json!({"textDocument": literals, "workspace": {"applyEdit": true}}));
    assert_eq!(buffer.fixed_by(&actions[0]), TYPO.replace("totak", "total"));
}
