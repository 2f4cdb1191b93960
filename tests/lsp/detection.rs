use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::{Folder, GO, MISSPELLED, TYPO};

const UNTITLED: &str = "untitled:Untitled-1";

fn start() -> (Folder, Client) {
    let folder = Folder::project(&[]);
    let client = Client::start(&folder, json!({"textDocument": {"diagnostic": {}}}));
    (folder, client)
}

fn flagged(buffer: &Buffer, client: &mut Client) -> Vec<String> {
    buffer.flagged(&buffer.pull(client)).into_iter().map(String::from).collect()
}

fn append(buffer: &mut Buffer, client: &mut Client, text: &str) {
    buffer.edit(client, buffer.text.len()..buffer.text.len(), text);
}

#[test]
fn python_in_an_untitled_plain_text_buffer_is_fixed() {
    let (_folder, mut client) = start();
    let mut buffer = Buffer::open(&mut client, UNTITLED, "plaintext", TYPO);
    let [diagnostic] = &buffer.pull(&mut client)[..] else { panic!() };
    assert_eq!(diagnostic["code"], "name");
    let actions = buffer.actions(&mut client, &diagnostic["range"], json!({"diagnostics": []}));
    buffer.apply(&mut client, &actions[0]);
    assert_eq!(buffer.text, TYPO.replace("totak", "total"));
    assert_eq!(buffer.pull(&mut client), [] as [Value; 0]);
}

#[test]
fn a_buffer_follows_what_is_pasted_into_it() {
    let folder = Folder::project(&[]);
    let mut client = Client::start(&folder, json!({}));
    let mut buffer = Buffer::open(&mut client, UNTITLED, "plaintext", "");
    for (text, words) in
        [(TYPO, &["calculate_totak"][..]), (MISSPELLED, &["recieve"]), (GO, &[]), (TYPO, &["calculate_totak"])]
    {
        buffer.edit(&mut client, 0..buffer.text.len(), text);
        assert_eq!(buffer.flagged(&buffer.pushed(&mut client)), words);
    }
}

#[test]
fn findings_stay_while_a_buffer_grows() {
    let (_folder, mut client) = start();
    let mut buffer = Buffer::open(&mut client, UNTITLED, "", TYPO);
    let more = "\"\"\"\nThe total is the sum of all the prices, and it is never rounded.\nWe show it to the customer.\n\"\"\"\nrates = {\n    \"tea\": 1,\n    \"milk\": 2,\n}\n";
    for line in more.split_inclusive('\n') {
        append(&mut buffer, &mut client, line);
        assert_eq!(client.request("meant/detectLanguage", buffer.id())["source"], "content");
        assert_eq!(flagged(&buffer, &mut client), ["calculate_totak"], "after {line}");
    }
}

#[test]
fn an_id_a_name_or_a_shebang_outranks_a_guess() {
    let (folder, mut client) = start();
    let (shell, python) = (format!("#!/bin/sh\n{TYPO}"), format!("#!/usr/bin/python3\n{TYPO}"));
    for (name, id, text, language, source, findings) in [
        ("a", "go", TYPO, "go", "language-id", 0),
        ("b.rb", "plaintext", TYPO, "ruby", "extension", 0),
        ("c", "plaintext", &shell, "shellscript", "shebang", 0),
        ("d.cgi", "", &python, "python", "shebang", 1),
        ("e", "text", TYPO, "python", "content", 1),
    ] {
        let buffer = Buffer::open(&mut client, &uri(&folder, name), id, text);
        let answer = client.request("meant/detectLanguage", buffer.id());
        assert_eq!([&answer["language"], &answer["candidates"][0]["language"]], [language; 2], "{name}");
        assert_eq!((&answer["source"], buffer.pull(&mut client).len()), (&json!(source), findings), "{name}");
    }
}

#[test]
fn prose_has_no_language_and_a_closed_document_no_answer() {
    let (_folder, mut client) = start();
    let note = "Please call me when you get back from the shop.\nWe need milk, eggs and some bread for tomorrow.\n";
    let buffer = Buffer::open(&mut client, UNTITLED, "plaintext", note);
    let answer = client.request("meant/detectLanguage", buffer.id());
    assert!(answer["language"].is_null() && answer["confidence"].as_f64() > Some(0.9), "{answer}");
    client.notify("textDocument/didClose", buffer.id());
    let id = client.ask("meant/detectLanguage", buffer.id());
    assert_eq!(client.response(id)["error"]["message"], "the document is not open");
}

#[test]
fn an_untagged_fence_is_offered_a_tag() {
    let (folder, mut client) = start();
    let quoted = GO.lines().map(|line| format!("> {line}\r\n")).collect::<String>();
    let text = format!("# Café\n\n> ~~~~\r\n{quoted}> ~~~~\n\n```py\n{TYPO}```\n\n```\n{MISSPELLED}```\n");
    let buffer = Buffer::open(&mut client, &uri(&folder, "a.md"), "markdown", &text);
    let mut actions = |part, context| buffer.actions(&mut client, &buffer.range_of(part), context);
    let [action] = &actions("Println", json!({"diagnostics": []}))[..] else { panic!() };
    assert_eq!(action["title"], "Tag this code block as `go`");
    assert_eq!(buffer.fixed_by(action), text.replacen("~~~~", "~~~~go", 1));
    for part in ["Café", "prices", "server"] {
        assert!(actions(part, json!({"diagnostics": []})).is_empty(), "{part}");
    }
    assert!(actions("Println", json!({"diagnostics": [], "only": ["source.fixAll"]})).is_empty());
}
