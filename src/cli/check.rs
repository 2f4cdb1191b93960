//! `meant check`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::Ordering;
use std::time::Instant;

use anstream::AutoStream;
use clap::{Args, ValueEnum};
use indicatif::ProgressStyle;

use super::fixing::{fix, print_patch};
use super::formats::{github, json, sarif, text};
use super::summary::{closing_count, counted, print_skipped};
use super::{interactive, terminal};
use crate::stats;
use crate::workspace::{Base, FileFormat, Input, Report, Request, STDIN_NAME, check_inputs, read_limited, thread_pool};

const FINDINGS: u8 = 1;
pub const FAILURE: u8 = 2;

#[derive(Debug, Args)]
pub struct CheckArguments {
    /// Files and folders to check, or `-` for standard input [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How findings are printed
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Apply the fixes that are nearly certain, and print the other findings
    #[arg(long)]
    fix: bool,
    /// Print what --fix would do as a patch, and change nothing
    #[arg(long, conflicts_with = "format")]
    diff: bool,
    /// Go through the findings in a terminal, and take a fix, type another, skip or add the word for each
    #[arg(long, conflicts_with_all = ["fix", "diff", "format", "stdin_filename"])]
    interactive: bool,
    /// Report only the lines that were added or changed since the merge base with this git branch, tag or commit
    #[arg(long, value_name = "REF")]
    since: Option<String>,
    /// The language of standard input and of the files that are named: python, javascript, typescript, rust, markdown,
    /// plaintext, git-commit, or another language's id in VS Code
    #[arg(long, value_parser = language)]
    language: Option<FileFormat>,
    /// The file that standard input stands for, which gives it a language and a project
    #[arg(long, value_name = "PATH")]
    stdin_filename: Option<PathBuf>,
    /// Use this configuration file in place of the project's
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Pass over the named files that a run on their folder would, as a hook should
    #[arg(long)]
    force_exclude: bool,
    /// List the files that were skipped, each with its reason
    #[arg(long)]
    show_skipped: bool,
    /// Neither read nor write the cache
    #[arg(long)]
    no_cache: bool,
    /// Show where the time went, on standard error
    #[arg(long)]
    stats: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Like a compiler, with the source line
    Text,
    /// One JSON object a line
    Json,
    /// A SARIF 2.1.0 log, for code scanning
    Sarif,
    /// Annotations for GitHub Actions
    Github,
}

fn language(id: &str) -> Result<FileFormat, String> {
    FileFormat::from_id(id).ok_or_else(|| format!("the languages are {}", Vec::from_iter(FileFormat::ids()).join(", ")))
}

pub fn run(arguments: &CheckArguments) -> Result<ExitCode, String> {
    let start = Instant::now();
    let working_folder =
        std::env::current_dir().map_err(|error| format!("the working directory cannot be read: {error}"))?;
    if let Some((path, Err(error))) = arguments.config.as_ref().map(|path| (path, path.metadata())) {
        return Err(format!("--config {}: {error}", path.display()));
    }
    if arguments.interactive {
        interactive::require_terminal(&arguments.paths)?;
    }
    let (inputs, config) = (inputs(arguments)?, arguments.config.as_deref());
    let base = arguments.since.as_ref().map(|reference| Base::find(reference, &inputs, &working_folder)).transpose()?;
    let request = Request {
        inputs: &inputs,
        format: arguments.language,
        config,
        working_folder: &working_folder,
        force_exclude: arguments.force_exclude,
        uses_cache: !arguments.no_cache,
        since: base.as_ref(),
    };
    let pool = thread_pool().map_err(|error| format!("threads cannot be started: {error}"))?;
    let bar = terminal::progress_bar(ProgressStyle::with_template("{wide_bar} {percent}%"));
    let mut report = pool.install(|| {
        check_inputs(&request, &|steps| {
            bar.set_length(steps as u64);
            bar.inc(1);
        })
    });
    bar.finish_and_clear();

    let stdin =
        inputs.iter().find_map(|input| if let Input::Stdin { bytes, .. } = input { Some(&**bytes) } else { None });
    let is_fixing = arguments.fix && !arguments.diff;
    let (fixed, fixed_stdin) = if is_fixing { fix(&mut report, stdin) } else { (0, None) };
    let reviewed = arguments.interactive.then(|| interactive::review(&mut report, &request, &pool)).transpose()?;
    let printed = match fixed_stdin {
        // Standard output holds the text, so the findings make way.
        Some(bytes) => io::stdout().write_all(&bytes).and_then(|()| print(io::stderr().lock(), &report, arguments)),
        None if arguments.interactive => Ok(()),
        None if arguments.diff => print_patch(&mut report, stdin, &working_folder),
        None => print(io::stdout().lock(), &report, arguments),
    };
    print_skipped(&report.skipped, arguments.show_skipped);
    report.problems.iter().for_each(terminal::problem);
    let findings: usize = report.files.iter().map(|file| file.findings.len()).sum();
    match printed {
        // The reader has seen all that it wants, as `head` does.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Err(error) => return Err(format!("standard output cannot be written: {error}")),
        Ok(()) if arguments.format == Format::Text => {
            terminal::line(&closing_count(&report, is_fixing.then_some(fixed).or(reviewed)))
        }
        Ok(()) => {}
    }
    if arguments.stats {
        print_stats(&report, start, pool.current_num_threads());
    }
    let status = if report.has_failed() {
        FAILURE
    } else if findings > 0 {
        FINDINGS
    } else {
        0
    };
    std::mem::forget(report);
    Ok(ExitCode::from(status))
}

fn inputs(arguments: &CheckArguments) -> Result<Vec<Input>, String> {
    let is_stdin = |path: &&PathBuf| path.as_os_str() == "-";
    let mut inputs: Vec<Input> =
        arguments.paths.iter().filter(|path| !is_stdin(path)).cloned().map(Input::Path).collect();
    let has_filename = arguments.stdin_filename.is_some();
    if arguments.paths.iter().any(|path| is_stdin(&path)) || has_filename && inputs.is_empty() {
        let name = arguments.stdin_filename.clone().unwrap_or_default();
        let bytes = read_limited(io::stdin().lock(), &name, 0)
            .map_err(|error| format!("{STDIN_NAME}: not checked: {error}"))?;
        inputs.push(Input::Stdin { filename: arguments.stdin_filename.clone(), bytes: bytes.into() });
    } else if has_filename {
        return Err("--stdin-filename needs `-` among the paths".to_owned());
    }
    Ok(if inputs.is_empty() { vec![Input::Path(".".into())] } else { inputs })
}

fn print(
    stream: impl anstream::stream::RawStream + anstream::stream::AsLockedWrite + 'static,
    report: &Report,
    arguments: &CheckArguments,
) -> io::Result<()> {
    // Colours are stripped where they are unwanted. The other formats have none, and their bytes must pass untouched.
    let is_styled = arguments.format == Format::Text;
    let mut out: BufWriter<Box<dyn Write>> =
        BufWriter::new(if is_styled { Box::new(AutoStream::auto(stream)) } else { Box::new(stream) });
    let write = match arguments.format {
        Format::Text => text::write,
        Format::Json => json::write,
        Format::Github => github::write,
        Format::Sarif => return sarif::write(&mut out, report).and_then(|()| out.flush()),
    };
    report.files.iter().filter(|file| !file.findings.is_empty()).try_for_each(|file| write(&mut out, file))?;
    out.flush()
}

fn print_stats(report: &Report, start: Instant, threads: usize) {
    let lines: usize = report.files.iter().map(|file| file.text.lines().count()).sum();
    let (files, threads, seconds) =
        (counted(report.files.len(), "file"), counted(threads, "thread"), start.elapsed().as_secs_f64());
    let [analysed, checked] = [&stats::ANALYSED, &stats::CHECKED].map(|it| it.load(Ordering::Relaxed) as usize);
    terminal::line(&format!("Analysed {} and checked {checked}.", counted(analysed, "file")));
    terminal::line(&format!(
        "{} in {files}: {seconds:.3} s on {threads}. Summed over the threads:",
        counted(lines, "line")
    ));
    stats::totals().for_each(|(phase, time)| terminal::line(&format!("{:9.3} s  {phase}", time.as_secs_f64())));
}
