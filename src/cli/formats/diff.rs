//! What `--fix` would do, as a patch.

use std::io::{self, Write};

use similar::TextDiff;

use crate::cli::terminal::visible;
use crate::workspace::CheckedFile;

/// The workflow commands that GitHub's runner obeys at the start of a line, even after blanks.
const COMMANDS: &str = "add-mask add-matcher add-path debug echo endgroup error group notice remove-matcher save-state \
    set-env set-output stop-commands warning";

pub fn write(out: &mut dyn Write, file: &CheckedFile) -> io::Result<()> {
    let (fixed, path) = (file.with_fixes(&file.text), visible(&file.slashed_path()));
    let (old, new) = (format!("a/{path}"), format!("b/{path}"));
    let patch = TextDiff::from_lines(&file.text, &fixed).unified_diff().header(&old, &new).to_string();
    for line in patch.split_inclusive('\n') {
        let (content, ending) = line.split_at(line.trim_end_matches(['\r', '\n']).len());
        let command = content.trim_start().strip_prefix("::").and_then(|rest| rest.split([' ', ':']).next());
        let is_command = command.is_some_and(|name| COMMANDS.split(' ').any(|known| known.eq_ignore_ascii_case(name)));
        write!(out, "{}{ending}", visible(&content.replacen("::", "∷", is_command.into())))?;
    }
    Ok(())
}
