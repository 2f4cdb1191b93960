//! The least of an editor.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::Folder;

/// Only a test that is failing waits this long.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Client {
    server: Child,
    inbox: mpsc::Receiver<Value>,
    /// What has arrived and no test has yet taken, in order.
    pub unread: VecDeque<Value>,
    pub capabilities: Value,
    last_id: u64,
}

pub fn uri(folder: &Folder, name: &str) -> String {
    let path = folder.path(name).to_str().unwrap().replace('\\', "/").replace(' ', "%20");
    format!("file:///{}", path.trim_start_matches('/'))
}

impl Client {
    /// A server that has not been initialised.
    pub fn spawn(folder: &Folder) -> Client {
        Client::spawn_from(&mut folder.meant())
    }

    pub fn spawn_from(command: &mut Command) -> Client {
        let mut server = command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, inbox) = mpsc::channel();
        std::thread::spawn(move || std::iter::from_fn(|| read_message(&mut output)).try_for_each(|m| sender.send(m)));
        Client { server, inbox, unread: VecDeque::new(), capabilities: Value::Null, last_id: 0 }
    }

    pub fn start(folder: &Folder, capabilities: Value) -> Client {
        let folders = json!([{"uri": uri(folder, ""), "name": "test"}]);
        Client::spawn(folder).initialize(json!({"capabilities": capabilities, "workspaceFolders": folders}))
    }

    pub fn initialize(mut self, params: Value) -> Client {
        self.capabilities = self.request("initialize", params)["capabilities"].take();
        self.notify("initialized", json!({}));
        self
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"method": method, "params": params}));
    }

    /// Sends a request and returns its id.
    pub fn ask(&mut self, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        self.send(json!({"id": self.last_id, "method": method, "params": params}));
        self.last_id
    }

    #[track_caller]
    pub fn response(&mut self, id: u64) -> Value {
        self.take(|message| message["id"] == id && message["method"].is_null())
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let mut response = self.response(id);
        assert!(response["error"].is_null(), "{response}");
        response["result"].take()
    }

    /// The parameters of the server's next message with this method.
    #[track_caller]
    pub fn next(&mut self, method: &str) -> Value {
        self.take(|message| message["method"] == method)["params"].take()
    }

    /// Takes the first message that is `wanted`, and agrees to every request of the server's on the way, but
    /// leaves those for settings to the test.
    #[track_caller]
    pub fn take(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&wanted) {
                return self.unread.remove(index).unwrap();
            }
            let Ok(message) = self.inbox.recv_timeout(PATIENCE) else {
                panic!("the message never came; unread: {}", json!(self.unread));
            };
            let result = match message["method"].as_str().filter(|_| !message["id"].is_null()) {
                Some("workspace/configuration") => None,
                Some("workspace/applyEdit") => Some(json!({"applied": true})),
                method => method.map(|_| Value::Null),
            };
            if let Some(result) = result {
                self.send(json!({"id": message["id"], "result": result}));
            }
            self.unread.push_back(message);
        }
    }

    pub fn close_input(&mut self) {
        self.server.stdin = None;
    }

    /// Waits for the server to end, without closing its input.
    pub fn exit_status(&mut self) -> Option<i32> {
        loop {
            match self.inbox.recv_timeout(PATIENCE) {
                Ok(_) => {}
                Err(RecvTimeoutError::Disconnected) => return self.server.wait().unwrap().code(),
                Err(RecvTimeoutError::Timeout) => panic!("the server is still running"),
            }
        }
    }

    pub fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        message.as_object_mut().unwrap().retain(|key, value| key != "params" || !value.is_null());
        self.send_body(&message.to_string());
    }

    pub fn send_body(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

fn read_message(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let headers: Vec<String> =
        output.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = headers.iter().find_map(|header| header.strip_prefix("Content-Length: "))?;
    let mut body = vec![0; length.parse().unwrap()];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}
