//! Messages on standard error, and text that is safe to show.

use std::io::Write;

use clap::builder::styling::{AnsiColor, Style};

use indicatif::style::TemplateError;
use indicatif::{ProgressBar, ProgressStyle};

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

/// A bar on standard error. It is drawn only on a terminal, and cleared when it is dropped.
pub fn progress_bar(style: Result<ProgressStyle, TemplateError>) -> ProgressBar {
    ProgressBar::new(0).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

fn tell(style: Style, label: &str, message: &str) {
    line(&format!("{style}{label}{style:#}: {}", visible(message)));
}

/// Whether a character steers a terminal, or the direction of the text after it.
pub fn is_steering(c: char) -> bool {
    c.is_control() && c != '\t' || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Replaces each character that would steer a terminal or a CI runner with one that only shows.
pub fn visible(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let show = |c: char| match c {
        _ if !is_steering(c) => c,
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ => char::REPLACEMENT_CHARACTER,
    };
    // Runners obey `##[command]` anywhere in a line.
    text.replace("##[", "##［").chars().map(show).collect()
}
