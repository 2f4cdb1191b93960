//! The editor's side of a document, with its own plain arithmetic for positions.

use std::ops::Range;

use serde_json::{Value, json};

use crate::client::Client;

pub const PUBLISH: &str = "textDocument/publishDiagnostics";

pub struct Buffer {
    pub uri: String,
    pub text: String,
    pub version: i64,
    encoding: Value,
}

impl Buffer {
    pub fn open(client: &mut Client, uri: &str, language: &str, text: &str) -> Buffer {
        let item = json!({"uri": uri, "languageId": language, "version": 0, "text": text});
        client.notify("textDocument/didOpen", json!({"textDocument": item}));
        Buffer::closed(client, uri, text)
    }

    /// A file as the editor would load it to make an edit, of which the server is not told.
    pub fn closed(client: &Client, uri: &str, text: &str) -> Buffer {
        let encoding = client.capabilities["positionEncoding"].clone();
        Buffer { uri: uri.to_owned(), text: text.to_owned(), version: 0, encoding }
    }

    pub fn id(&self) -> Value {
        json!({"textDocument": {"uri": self.uri}})
    }

    /// The bytes of the last occurrence of `part`.
    pub fn find(&self, part: &str) -> Range<usize> {
        let start = self.text.rfind(part).unwrap();
        start..start + part.len()
    }

    pub fn range_of(&self, part: &str) -> Value {
        self.range(self.find(part))
    }

    pub fn edit(&mut self, client: &mut Client, bytes: Range<usize>, text: &str) {
        self.send_change(client, json!({"range": self.range(bytes.clone()), "text": text}));
        self.text.replace_range(bytes, text);
    }

    /// Replaces the last occurrence of `old`.
    pub fn replace(&mut self, client: &mut Client, old: &str, new: &str) {
        self.edit(client, self.find(old), new);
    }

    pub fn send_change(&mut self, client: &mut Client, change: Value) {
        self.version += 1;
        let document = json!({"uri": self.uri, "version": self.version});
        client.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": [change]}));
    }

    /// The next diagnostics pushed for this version.
    #[track_caller]
    pub fn pushed(&self, client: &mut Client) -> Vec<Value> {
        let is_current = |params: &Value| params["uri"] == self.uri && params["version"] == self.version;
        let message = client.take(|message| message["method"] == PUBLISH && is_current(&message["params"]));
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// Takes pushes until one flags exactly these words, in order, and returns it.
    #[track_caller]
    pub fn until_flagged(&self, client: &mut Client, words: &[&str]) -> Vec<Value> {
        loop {
            let diagnostics = self.pushed(client);
            if self.flagged(&diagnostics) == words {
                return diagnostics;
            }
        }
    }

    pub fn pull(&self, client: &mut Client) -> Vec<Value> {
        client.request("textDocument/diagnostic", self.id())["items"].as_array().unwrap().clone()
    }

    pub fn flagged(&self, diagnostics: &[Value]) -> Vec<&str> {
        diagnostics.iter().map(|diagnostic| &self.text[self.bytes(&diagnostic["range"])]).collect()
    }

    pub fn actions(&self, client: &mut Client, range: &Value, context: Value) -> Vec<Value> {
        let params = json!({"textDocument": {"uri": self.uri}, "range": range, "context": context});
        client.request("textDocument/codeAction", params).as_array().unwrap().clone()
    }

    pub fn apply(&mut self, client: &mut Client, action: &Value) {
        let [edit] = action["edit"]["changes"][&self.uri].as_array().unwrap().as_slice() else { panic!("{action}") };
        self.edit(client, self.bytes(&edit["range"]), edit["newText"].as_str().unwrap());
    }

    /// The text after all the edits of an action.
    pub fn fixed_by(&self, action: &Value) -> String {
        let mut edits: Vec<&Value> = action["edit"]["changes"][&self.uri].as_array().unwrap().iter().collect();
        edits.sort_by_key(|edit| self.bytes(&edit["range"]).start);
        edits.iter().rev().fold(self.text.clone(), |mut text, edit| {
            text.replace_range(self.bytes(&edit["range"]), edit["newText"].as_str().unwrap());
            text
        })
    }

    /// Every offset at which a cursor can be.
    pub fn offsets(&self) -> impl Iterator<Item = usize> {
        let splits_crlf = |at: usize| self.text[..at].ends_with('\r') && self.text[at..].starts_with('\n');
        (0..=self.text.len()).filter(move |&at| self.text.is_char_boundary(at) && !splits_crlf(at))
    }

    pub fn range(&self, bytes: Range<usize>) -> Value {
        json!({"start": self.position(bytes.start), "end": self.position(bytes.end)})
    }

    fn position(&self, offset: usize) -> Value {
        let before = self.text[..offset].replace("\r\n", "\n").replace('\r', "\n");
        let line = before.rsplit('\n').next().unwrap();
        let character = match self.encoding.as_str() {
            Some("utf-8") => line.len(),
            Some("utf-32") => line.chars().count(),
            _ => line.encode_utf16().count(),
        };
        json!({"line": before.matches('\n').count(), "character": character})
    }

    fn bytes(&self, range: &Value) -> Range<usize> {
        let (offsets, key) =
            (Vec::from_iter(self.offsets()), |it: &Value| (it["line"].as_u64(), it["character"].as_u64()));
        let find = |position| offsets.binary_search_by_key(&key(&range[position]), |&at| key(&self.position(at)));
        let offset = |position| offsets[find(position).expect("no such position")];
        offset("start")..offset("end")
    }
}
