use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::{Folder, MISNAMED, MISSPELLED, TYPO};

const WARNING: u8 = 2;
const INFORMATION: u8 = 3;

fn start() -> (Folder, Client) {
    let folder = Folder::project(&[]);
    let client = Client::start(&folder, json!({"textDocument": {"diagnostic": {}}}));
    (folder, client)
}

/// Opens `text`, and gives the first fix of its first diagnostic.
fn first_fix(text: &str) -> (Buffer, Value) {
    let (folder, mut client) = start();
    let buffer = Buffer::open(&mut client, &uri(&folder, "a.py"), "python", text);
    let range = buffer.pull(&mut client)[0]["range"].take();
    let action = buffer.actions(&mut client, &range, json!({"diagnostics": []})).swap_remove(0);
    (buffer, action)
}

#[test]
fn code_that_an_editor_calls_plain_text_goes_by_its_extension() {
    let (folder, mut client) = start();
    let buffer = Buffer::open(&mut client, &uri(&folder, "a.py"), "plaintext", TYPO);
    assert_eq!(buffer.pull(&mut client)[0]["severity"], WARNING);
}

#[test]
fn prose_gets_quiet_diagnostics_and_data_gets_none() {
    let prose = [("a.md", "markdown"), ("a.txt", "text"), ("NOTES", "plaintext"), ("a.rst", ""), ("m", "gitcommit")];
    let data = [("requirements.txt", "plaintext"), ("LICENSE", "text"), ("a.log", "plaintext")];
    for (files, expected) in [(&prose[..], &["recieve"][..]), (&data, &[])] {
        for (name, language) in files {
            let (folder, mut client) = start();
            let buffer = Buffer::open(&mut client, &uri(&folder, name), language, MISSPELLED);
            let diagnostics = buffer.pull(&mut client);
            assert_eq!(buffer.flagged(&diagnostics), expected, "{name}");
            assert!(diagnostics.iter().all(|it| it["severity"] == INFORMATION && it["code"] == "spelling"));
        }
    }
}

#[test]
fn the_fix_of_a_declaration_changes_its_uses_too() {
    let (buffer, action) = first_fix(MISNAMED);
    assert_eq!(action["title"], "Change to `received` in this declaration and 2 uses");
    assert_eq!(action["isPreferred"], true);
    assert_eq!(buffer.fixed_by(&action), MISNAMED.replace("recieved", "received"));
}

#[test]
fn a_rename_that_may_miss_uses_says_so_and_is_not_preferred() {
    let (_, action) = first_fix("def recieve_all(): ...\n\nrecieve_all()\n");
    assert_eq!(action["title"], "Change to `receive` in this declaration and 1 use (public)");
    assert_eq!(action["isPreferred"], false);
}
