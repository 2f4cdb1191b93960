//! What a broken or dying editor does to the server.

use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::{Folder, TYPO};

#[track_caller]
fn assert_serving(client: &mut Client) {
    Buffer::open(client, "untitled:next", "python", TYPO).until_flagged(client, &["calculate_totak"]);
}

#[test]
fn a_malformed_message_gets_an_error_and_the_next_is_served() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let deep = "[".repeat(100_000);
    for (body, id, code) in [
        ("{\"jsonrpc\":", Value::Null, -32700),
        ("", Value::Null, -32700),
        (&deep, Value::Null, -32700),
        ("[1]", Value::Null, -32600),
        (r#"{"id": 77, "method": 5}"#, json!(77), -32600),
    ] {
        client.send_body(body);
        let answer = client.take(|message| message["error"].is_object());
        assert_eq!((&answer["id"], &answer["error"]["code"]), (&id, &json!(code)), "{answer}");
    }
    client.send_bytes(b"no header\r\n\r\nContent-Length: many\r\n\r\nContent-Length: 2\r\n\r\n\xff\xfe and more");
    assert_serving(&mut client);
}

#[test]
fn a_message_past_the_size_limit_is_skipped_with_a_notice() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    client.send_body(&" ".repeat((128 << 20) + 1));
    assert!(client.next("window/showMessage")["message"].as_str().unwrap().ends_with("it is larger than 128 MiB"));
    assert_serving(&mut client);
}

#[test]
fn a_lone_surrogate_keeps_its_place() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let item = json!({"uri": uri(&folder, "a.py"), "languageId": "python", "version": 1, "text": "'HALF \\ud83d PAIR'; lenn([])"});
    let message = json!({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": item}});
    client.send_body(&message.to_string().replace("HALF", "\\ud83d").replace("PAIR", "\\ud83d\\ude00"));
    let pushed = client.next("textDocument/publishDiagnostics");
    assert_eq!(pushed["diagnostics"][0]["range"]["start"]["character"], "'? \\ud83d ??'; ".len());
}

#[cfg(unix)]
#[test]
fn the_server_ends_with_its_editor_though_its_input_stays_open() {
    let mut editor = std::process::Command::new("sleep").arg("60").spawn().unwrap();
    let folder = Folder::project(&[]);
    let mut client = Client::spawn(&folder).initialize(json!({"capabilities": {}, "processId": editor.id()}));
    assert_serving(&mut client);
    editor.kill().unwrap();
    editor.wait().unwrap();
    assert_eq!(client.exit_status(), Some(1));
}

#[test]
fn each_spelling_of_a_uri_is_answered_as_it_was_sent() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let escaped = uri(&folder, "a.py").replace("a.py", "%61.py");
    for uri in ["file:///c%3A/My%20Code/a.py", "file:///C:/My%20Code/b.py", "untitled:c%3A/c.py", &escaped] {
        Buffer::open(&mut client, uri, "python", "lenn([])\n").until_flagged(&mut client, &["lenn"]);
    }
}

#[cfg(debug_assertions)]
#[test]
fn a_panic_costs_one_document_and_is_told() {
    let folder = Folder::project(&[]);
    let mut client =
        Client::spawn_from(folder.meant().env("MEANT_PANIC_IN", "a.py")).initialize(json!({"capabilities": {}}));
    Buffer::open(&mut client, &uri(&folder, "a.py"), "python", TYPO);
    client.take(|message| message["params"]["message"].as_str().is_some_and(|it| it.contains("a panic was asked for")));
    Buffer::open(&mut client, &uri(&folder, "b.py"), "python", TYPO).until_flagged(&mut client, &["calculate_totak"]);
}

/// A limit on the size of files kills the server in the middle of a write, or fails it as a full disk does.
#[cfg(unix)]
#[test]
fn adding_a_word_that_is_cut_short_leaves_the_old_list_whole() {
    let settings = format!("{}words = []\n", "# A long comment.\n".repeat(500));
    for trap in ["", "trap '' XFSZ;"] {
        let folder = Folder::project(&[("meant.toml", &settings)]);
        let mut shell = std::process::Command::new("sh");
        let script = format!("{trap} ulimit -c 0; ulimit -f 2; exec \"$0\" \"$@\"");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_meant")]).env("XDG_CONFIG_HOME", folder.path(".home"));
        shell.env("MEANT_CACHE_DIR", folder.path(".cache"));
        let mut client = Client::spawn_from(&mut shell).initialize(json!({"capabilities": {}}));
        let argument = json!({"uri": uri(&folder, "a.md"), "word": "recieve", "scope": "project"});
        let id = client.ask("workspace/executeCommand", json!({"command": "meant.addWord", "arguments": [argument]}));
        if trap.is_empty() {
            assert_eq!(client.exit_status(), None);
        } else {
            assert!(client.response(id)["error"]["message"].as_str().unwrap().contains("`recieve` was not added"));
        }
        assert_eq!(std::fs::read_to_string(folder.path("meant.toml")).unwrap(), settings);
    }
}
