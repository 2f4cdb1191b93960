//! The binary in a real pseudo-terminal, which `in_terminal.py` makes.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

use crate::support::Folder;

pub struct Terminal {
    relay: Child,
    /// All that has been shown.
    screen: Vec<u8>,
    /// How much of it earlier expectations have used up.
    seen: usize,
}

impl Terminal {
    pub fn start(folder: &Folder, arguments: &[&str]) -> Terminal {
        let (meant, mut relay) = (folder.meant(), Command::new("python3"));
        for (name, value) in meant.get_envs() {
            match value {
                Some(value) => relay.env(name, value),
                None => relay.env_remove(name),
            };
        }
        relay.args(["-c", include_str!("in_terminal.py")]).arg(meant.get_program()).args(arguments);
        relay.current_dir(folder.path("")).env("NO_COLOR", "1").env("TERM", "xterm");
        let relay = relay.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("python3 makes the terminal");
        Terminal { relay, screen: Vec::new(), seen: 0 }
    }

    /// Waits for `text`, and gives what was shown since the last wait.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> String {
        while !self.screen[self.seen..].ends_with(text.as_bytes()) {
            let mut byte = [0];
            let has_ended = self.relay.stdout.as_mut().unwrap().read(&mut byte).unwrap() == 0;
            assert!(!has_ended, "{text:?} never came after\n{}", String::from_utf8_lossy(&self.screen));
            self.screen.extend(byte);
        }
        let start = std::mem::replace(&mut self.seen, self.screen.len());
        String::from_utf8_lossy(&self.screen[start..]).into_owned()
    }

    pub fn type_keys(&mut self, keys: &str) {
        writeln!(self.relay.stdin.as_mut().unwrap(), "{keys}").unwrap();
    }

    pub fn hang_up(&mut self) {
        self.relay.stdin = None;
    }

    /// Waits for the end, which has to leave the terminal's settings as they were, and gives the rest of the screen.
    #[track_caller]
    pub fn expect_status(mut self, status: i32) -> String {
        let rest = self.expect("restored\n");
        assert!(rest.ends_with(&format!("status {status}, restored\n")), "{}", String::from_utf8_lossy(&self.screen));
        rest
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.hang_up();
        let _ = self.relay.wait();
    }
}
