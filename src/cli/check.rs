//! `meant check`.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use anstream::AutoStream;

use super::arguments::{CheckArguments, Format};
use super::{json, terminal, text};
use crate::workspace::{CheckedFile, Input, check_inputs, thread_pool};

const FINDINGS: u8 = 1;
pub const FAILURE: u8 = 2;

pub fn run(arguments: &CheckArguments) -> Result<ExitCode, String> {
    let inputs = inputs(arguments)?;
    let folder = std::env::current_dir().map_err(|error| format!("the working directory cannot be read: {error}"))?;
    let pool = thread_pool().map_err(|error| format!("threads cannot be started: {error}"))?;
    let report = pool.install(|| check_inputs(&inputs, arguments.language, &folder));

    let printed = print(&report.files, arguments.format);
    report.problems.iter().for_each(terminal::problem);
    let findings: usize = report.files.iter().map(|file| file.findings.len()).sum();
    match printed {
        // The reader has seen all that it wants, as `head` does.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Err(error) => return Err(format!("standard output cannot be written: {error}")),
        Ok(()) if arguments.format == Format::Text => {
            terminal::line(&format!("{} in {}.", counted(findings, "finding"), counted(report.files.len(), "file")));
        }
        Ok(()) => {}
    }

    let failed = report.problems.iter().any(|problem| problem.is_failure);
    std::mem::forget(report);
    Ok(ExitCode::from(match (failed, findings) {
        (true, _) => FAILURE,
        (false, 0) => 0,
        (false, _) => FINDINGS,
    }))
}

fn inputs(arguments: &CheckArguments) -> Result<Vec<Input>, String> {
    let stdin = || Input::Stdin { filename: arguments.stdin_filename.clone() };
    let is_stdin = |path: &Path| path.as_os_str() == "-";
    let has_filename = arguments.stdin_filename.is_some();
    if arguments.paths.is_empty() {
        return Ok(vec![if has_filename { stdin() } else { Input::Path(".".into()) }]);
    }
    if has_filename && !arguments.paths.iter().any(|path| is_stdin(path)) {
        return Err("--stdin-filename needs `-` among the paths".to_owned());
    }
    Ok(arguments.paths.iter().map(|path| if is_stdin(path) { stdin() } else { Input::Path(path.clone()) }).collect())
}

fn print(files: &[CheckedFile], format: Format) -> io::Result<()> {
    let stdout = io::stdout().lock();
    // Colours are stripped where they are unwanted; JSON has none, and its bytes must pass untouched.
    let mut out: BufWriter<Box<dyn Write>> = BufWriter::new(match format {
        Format::Text => Box::new(AutoStream::auto(stdout)),
        Format::Json => Box::new(stdout),
    });
    for file in files.iter().filter(|file| !file.findings.is_empty()) {
        match format {
            Format::Text => text::write(&mut out, file)?,
            Format::Json => json::write(&mut out, file)?,
        }
    }
    out.flush()
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
