//! A word is not flagged while it is being typed.

use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::Client;
use crate::support::{Folder, LIBRARY};

/// Types the last letter of a misspelled name, below another one.
fn type_a_typo(folder: &Folder, capabilities: Value) -> (Client, Buffer) {
    let mut client = Client::start(folder, capabilities);
    let text = format!("{LIBRARY}print(calculate_toatl([]))\nprint(calculate_tota([]))\n");
    let mut buffer = Buffer::open(&mut client, "untitled:typing", "python", &text);
    let end = buffer.find("calculate_tota").end;
    buffer.edit(&mut client, end..end, "k");
    (client, buffer)
}

const EARLIER: [&str; 1] = ["calculate_toatl"];
const BOTH: [&str; 2] = ["calculate_toatl", "calculate_totak"];

/// A machine that stalls for the whole pause rightly holds nothing back, so it gets another try.
fn is_held_back(attempt: impl Fn() -> bool) {
    assert!((0..3).any(|_| attempt()), "the word being typed was flagged at once");
}

#[test]
fn the_word_being_typed_is_flagged_only_after_a_pause() {
    is_held_back(|| {
        let folder = Folder::plain();
        let (mut client, buffer) = type_a_typo(&folder, json!({}));
        let held = buffer.flagged(&buffer.pushed(&mut client)) == EARLIER;
        held && buffer.flagged(&buffer.pushed(&mut client)) == BOTH
    });
}

#[test]
fn an_edit_elsewhere_shows_it_at_once() {
    let folder = Folder::plain();
    let (mut client, mut buffer) = type_a_typo(&folder, json!({}));
    buffer.replace(&mut client, "[]", "[1]");
    assert_eq!(buffer.flagged(&buffer.pushed(&mut client)), BOTH);
}

#[test]
fn a_slip_inside_a_word_is_not_held_back() {
    let folder = Folder::plain();
    let (mut client, mut buffer) = type_a_typo(&folder, json!({}));
    buffer.replace(&mut client, "totak", "total");
    let inside = buffer.find("_total").start;
    buffer.edit(&mut client, inside..inside, "e");
    assert_eq!(buffer.flagged(&buffer.pushed(&mut client)), ["calculate_toatl", "calculatee_total"]);
}

fn pull_and_refresh() -> Value {
    json!({"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": true}}})
}

#[test]
fn saving_shows_it_at_once() {
    let folder = Folder::plain();
    let (mut client, buffer) = type_a_typo(&folder, pull_and_refresh());
    client.notify("textDocument/didSave", buffer.id());
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), BOTH);
}

#[test]
fn a_client_that_pulls_is_told_to_pull_again_after_the_pause() {
    is_held_back(|| {
        let folder = Folder::plain();
        let (mut client, buffer) = type_a_typo(&folder, pull_and_refresh());
        buffer.flagged(&buffer.pull(&mut client)) == EARLIER && {
            client.next("workspace/diagnostic/refresh");
            buffer.flagged(&buffer.pull(&mut client)) == BOTH
        }
    });
}

#[test]
fn a_client_that_cannot_be_told_gets_its_answer_after_the_pause() {
    let folder = Folder::plain();
    let (mut client, buffer) = type_a_typo(&folder, json!({"textDocument": {"diagnostic": {}}}));
    assert_eq!(buffer.flagged(&buffer.pull(&mut client)), BOTH);
}
