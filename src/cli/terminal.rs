//! Messages on standard error, and text that is safe to show.

use std::io::Write;

use clap::builder::styling::{AnsiColor, Style};

use crate::workspace::Problem;

pub fn error(message: &str) {
    tell(AnsiColor::Red.on_default().bold(), "error", message);
}

pub fn problem(problem: &Problem) {
    let message = format!("{}: {}", problem.path.display(), problem.message);
    if problem.is_failure { error(&message) } else { note(&message) }
}

pub fn note(message: &str) {
    tell(Style::new().bold(), "note", message);
}

/// Writes one line to standard error. If that is closed, there is nobody left to tell.
pub fn line(message: &str) {
    let _ = writeln!(anstream::stderr(), "{message}");
}

fn tell(style: Style, label: &str, message: &str) {
    line(&format!("{style}{label}{style:#}: {}", visible(message)));
}

/// Replaces each character that would steer a terminal with one that only shows.
pub fn visible(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let show = |c: char| match c {
        '\t' => c,
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(show).collect()
}
