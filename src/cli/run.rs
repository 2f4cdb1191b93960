//! From arguments to an exit status.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use super::arguments::{Arguments, Command};
use super::{check, correct, detect, terminal, train};

/// Runs the `meant` command with these arguments, of which the first is the program's name.
///
/// This is the whole of the binary's `main`. It uses the process's standard streams and working directory, and
/// leaves memory for the end of the process to reclaim, so call it once and then exit with what it returns:
/// 0 when nothing was found, 1 for findings, and 2 for a failure, whose cause is on standard error.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     meant::run_command_line(["meant", "check", "src"])
/// }
/// ```
pub fn run_command_line(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    let outcome = match Arguments::try_parse_from(arguments.into_iter().map(Into::into)) {
        Ok(Arguments { command }) => match command {
            Command::Check(arguments) => check::run(&arguments),
            Command::Lsp { stdio: _ } => serve(),
            Command::Detect(arguments) => detect::run(&arguments),
            Command::Correct(arguments) => correct::run(&arguments),
            Command::Train(arguments) => train::run(&arguments),
            Command::Facts { file } => print_facts(&file),
            Command::Completions { shell } => print_completions(shell),
        },
        Err(usage) => {
            let _ = usage.print();
            Ok(if usage.use_stderr() { ExitCode::from(check::FAILURE) } else { ExitCode::SUCCESS })
        }
    };
    outcome.unwrap_or_else(|cause| {
        terminal::error(&cause);
        ExitCode::from(check::FAILURE)
    })
}

fn print_completions(shell: clap_complete::Shell) -> Result<ExitCode, String> {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "meant", &mut script);
    io::stdout().write_all(&script).map_err(|error| format!("standard output cannot be written: {error}"))?;
    Ok(ExitCode::SUCCESS)
}

fn print_facts(file: &Path) -> Result<ExitCode, String> {
    let facts = crate::workspace::describe_file(file).map_err(|cause| format!("{}: {cause}", file.display()))?;
    io::stdout().write_all(facts.as_bytes()).map_err(|error| format!("standard output cannot be written: {error}"))?;
    Ok(ExitCode::SUCCESS)
}

fn serve() -> Result<ExitCode, String> {
    if crate::lsp::serve().map_err(|error| format!("the server cannot start: {error}"))? {
        return Ok(ExitCode::SUCCESS);
    }
    terminal::error("the session ended before `shutdown`: by `exit`, the end of input, or the editor's death");
    // The protocol prescribes this status.
    Ok(ExitCode::from(1))
}
