//! Keys and short lines from the terminal, which is raw only while one key is awaited.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use console::{Key, Term};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::cli::terminal::is_steering;

const END_OF_INPUT: char = '\x04';
const ERASE_LINE: char = '\x15';

/// The user has quit, or the terminal has gone.
pub struct Stop;

impl From<io::Error> for Stop {
    fn from(_: io::Error) -> Stop {
        Stop
    }
}

pub struct Keyboard {
    term: Term,
    is_interrupted: Arc<AtomicBool>,
}

/// `paths` are those that are to be checked.
pub fn require_terminal(paths: &[PathBuf]) -> Result<(), String> {
    if paths.iter().any(|path| path.as_os_str() == "-") {
        return Err("--interactive reads your answers from standard input, so it cannot check `-`".to_owned());
    }
    let stream = match (io::stdin().is_terminal(), io::stdout().is_terminal()) {
        (true, true) => return Ok(()),
        (false, _) => "input",
        (true, false) => "output",
    };
    Err(format!("--interactive needs a terminal, and standard {stream} is none. --fix asks no questions"))
}

impl Keyboard {
    /// From here on a signal to end takes effect at the next key, so that it cuts no edit short.
    pub fn open() -> io::Result<Keyboard> {
        let is_interrupted = Arc::new(AtomicBool::new(false));
        #[cfg(unix)]
        let signals = [SIGINT, SIGTERM, signal_hook::consts::SIGHUP];
        #[cfg(not(unix))]
        let signals = [SIGINT, SIGTERM];
        for signal in signals {
            signal_hook::flag::register(signal, is_interrupted.clone())?;
        }
        Ok(Keyboard { term: Term::stdout(), is_interrupted })
    }

    pub fn key(&self) -> Result<Key, Stop> {
        let go_on = || if self.is_interrupted.load(Ordering::Relaxed) { Err(Stop) } else { Ok(()) };
        go_on()?;
        match self.term.read_key_raw()? {
            // An end of input that is typed between two reads arrives as NUL.
            Key::CtrlC | Key::Char(END_OF_INPUT | '\0') => Err(Stop),
            key => go_on().map(|()| key),
        }
    }

    /// A line that is typed after `prompt`. `None` if it is empty, or given up with Escape.
    pub fn line(&self, prompt: &str) -> Result<Option<String>, Stop> {
        let mut line = String::new();
        self.term.write_str(prompt)?;
        loop {
            match self.key()? {
                Key::Enter => break,
                Key::Escape => {
                    line.clear();
                    break;
                }
                key @ (Key::Backspace | Key::Char(ERASE_LINE)) => {
                    if key == Key::Backspace {
                        _ = line.pop()
                    } else {
                        line.clear()
                    }
                    self.term.clear_line()?;
                    self.term.write_str(&format!("{prompt}{line}"))?;
                }
                Key::Char(typed) if !is_steering(typed) => {
                    line.push(typed);
                    self.term.write_str(typed.encode_utf8(&mut [0; 4]))?;
                }
                _ => {}
            }
        }
        self.term.write_line("")?;
        Ok(Some(line.trim().to_owned()).filter(|line| !line.is_empty()))
    }
}
