//! What `--fix` would do, as a patch.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Component, Path};

use similar::{Algorithm, DiffOp, capture_diff_slices, group_diff_ops};

use crate::cli::terminal::visible;

const CONTEXT_LINES: usize = 3;

/// Who gets a patch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reader {
    /// A person, who must see what would steer the terminal.
    Terminal,
    /// A program that applies it, and needs the files' own bytes.
    Program,
    /// Either a program or the log of GitHub Actions, whose runner obeys commands in it.
    Runner,
}

/// Adds to `patch` what turns `before` into `after`. Only LF ends a line, as for git and patch.
pub fn append(patch: &mut Vec<u8>, path: &Path, before: &[u8], after: &[u8]) {
    let [old, new] = [before, after].map(|bytes| Vec::from_iter(bytes.split_inclusive(|&byte| byte == b'\n')));
    let hunks = group_diff_ops(capture_diff_slices(Algorithm::Myers, &old, &new), CONTEXT_LINES);
    if !hunks.is_empty() {
        patch.extend([b"--- ", &*label("a", path), b"\n+++ ", &label("b", path), b"\n"].concat());
    }
    for hunk in hunks {
        let (Some(first), Some(last)) = (hunk.first(), hunk.last()) else { continue };
        let [from, to] = [DiffOp::old_range, DiffOp::new_range].map(|side| lines(side(first).start..side(last).end));
        patch.extend(format!("@@ -{from} +{to} @@\n").bytes());
        for change in &hunk {
            if matches!(change, DiffOp::Equal { .. }) {
                append_lines(patch, b' ', &old[change.old_range()]);
            } else {
                append_lines(patch, b'-', &old[change.old_range()]);
                append_lines(patch, b'+', &new[change.new_range()]);
            }
        }
    }
}

pub fn write(out: &mut dyn Write, patch: &[u8], reader: Reader) -> io::Result<()> {
    let text = String::from_utf8_lossy(patch);
    let may_hold_command = || text.contains("##[") || text.split(['\n', '\r']).any(|it| it.trim().starts_with("::"));
    match reader {
        Reader::Terminal => text.lines().try_for_each(|line| writeln!(out, "{}", visible(line))),
        // Both git and patch skip what stands around a patch.
        Reader::Runner if may_hold_command() => {
            let token = format!("meant-{:016x}", RandomState::new().hash_one(patch));
            out.write_all(
                &[format!("::stop-commands::{token}\n").as_bytes(), patch, format!("::{token}::\n").as_bytes()]
                    .concat(),
            )
        }
        Reader::Runner | Reader::Program => out.write_all(patch),
    }
}

fn lines(range: Range<usize>) -> String {
    match range.len() {
        0 => format!("{},0", range.start),
        1 => range.end.to_string(),
        length => format!("{},{length}", range.start + 1),
    }
}

fn append_lines(patch: &mut Vec<u8>, sign: u8, lines: &[&[u8]]) {
    for line in lines {
        patch.push(sign);
        patch.extend(*line);
        if !line.ends_with(b"\n") {
            patch.extend(b"\n\\ No newline at end of file\n");
        }
    }
}

/// A path as git writes it: in quotes if it has odd characters, and ended by a tab if it has a space.
fn label(side: &str, path: &Path) -> Vec<u8> {
    let mut name = side.as_bytes().to_vec();
    for part in path.components().filter(|part| matches!(part, Component::Normal(_) | Component::ParentDir)) {
        name.push(b'/');
        name.extend(part.as_os_str().as_encoded_bytes());
    }
    let is_odd = |byte: &u8| byte.is_ascii_control() || b"\"\\".contains(byte);
    if name.iter().any(is_odd) || name.ends_with(b" ") {
        let escape = |byte: &u8| if is_odd(byte) { format!("\\{byte:03o}").into_bytes() } else { vec![*byte] };
        return [vec![b'"'], name.iter().flat_map(escape).collect(), vec![b'"']].concat();
    }
    if name.contains(&b' ') {
        name.push(b'\t');
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_terminal_is_shown_what_would_steer_it() {
        let mut shown = Vec::new();
        write(&mut shown, b"-\x1b[2J\r\n", Reader::Terminal).unwrap();
        assert_eq!(shown, "-␛[2J\n".as_bytes());
    }
}
