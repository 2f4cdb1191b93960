//! From arguments to an exit status.

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;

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
        Ok(Arguments { command: Command::Check(arguments) }) => check::run(&arguments),
        Ok(Arguments { command: Command::Detect(arguments) }) => detect::run(&arguments),
        Ok(Arguments { command: Command::Lsp { stdio: _ } }) => serve(),
        Ok(Arguments { command: Command::Correct(arguments) }) => correct::run(&arguments),
        Ok(Arguments { command: Command::Train(arguments) }) => train::run(&arguments),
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

fn serve() -> Result<ExitCode, String> {
    if crate::lsp::serve().map_err(|error| format!("the server cannot start: {error}"))? {
        return Ok(ExitCode::SUCCESS);
    }
    terminal::error("the session ended before `shutdown`: by `exit`, the end of input, or a malformed message");
    // The protocol prescribes this status.
    Ok(ExitCode::from(1))
}
