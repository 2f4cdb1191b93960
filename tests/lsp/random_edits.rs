//! What the server reuses from earlier versions of a text never shows in its findings.

use serde_json::{Value, json};

use crate::buffer::Buffer;
use crate::client::{Client, uri};
use crate::support::Folder;

const PROGRAMS: [(&str, &str, &str); 3] = [
    ("python", "cart.py", include_str!("../../examples/typos/cart.py")),
    ("javascript", "fetch.js", include_str!("../../examples/typos/fetch.js")),
    ("rust", "main.rs", include_str!("../../examples/typos/count.rs")),
];
const PIECES: [&str; 14] = ["", "", "e", "s", "_", " ", "\n", "\r\n", "(", "}", "\"", ".", "é😀", " recieve "];
const ROUNDS: usize = 12;

/// A server that answers a pull only when its findings are final.
fn open(folder: &Folder, language: &str, name: &str, text: &str) -> (Client, Buffer) {
    let mut client = Client::start(folder, json!({"textDocument": {"diagnostic": {}}}));
    let buffer = Buffer::open(&mut client, &uri(folder, name), language, text);
    (client, buffer)
}

/// Saving shows a finding that was held back while it was being typed.
fn settled(client: &mut Client, buffer: &Buffer) -> Vec<Value> {
    client.notify("textDocument/didSave", buffer.id());
    buffer.pull(client)
}

#[test]
fn random_edits_end_in_the_diagnostics_of_a_fresh_open() {
    let (mut random, mut compared) = (fastrand::Rng::with_seed(8), 0);
    for (language, name, original) in PROGRAMS {
        let folder = Folder::project(&[]);
        let (mut client, mut buffer) = open(&folder, language, name, &original.repeat(3));
        for _ in 0..ROUNDS {
            for _ in 0..random.usize(1..8) {
                let (before, offsets) = (buffer.text.clone(), Vec::from_iter(buffer.offsets()));
                let start = random.usize(..offsets.len());
                let bytes = offsets[start]..offsets[(start + random.usize(..3)).min(offsets.len() - 1)];
                let piece = random.choice(PIECES.into_iter().chain(original.split_inclusive('\n')).collect::<Vec<_>>());
                buffer.edit(&mut client, bytes, piece.unwrap());
                settled(&mut client, &buffer);
                // Half are undone, or the text would soon parse no more, and nothing of its tree would be reused.
                if random.bool() {
                    buffer.edit(&mut client, 0..buffer.text.len(), &before);
                }
            }
            let (mut fresh_client, fresh) = open(&folder, language, name, &buffer.text);
            let expected = settled(&mut fresh_client, &fresh);
            assert_eq!(settled(&mut client, &buffer), expected, "{}", buffer.text);
            compared += expected.len();
        }
    }
    assert!(compared > PROGRAMS.len() * ROUNDS);
}
