//! `meant detect`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use serde::Serialize;

use super::check::FAILURE;
use super::terminal;
use crate::classify::LanguageClassifier;
use crate::ngram::NgramModel;
use crate::workspace::{CANDIDATES, Identity, Problem, STDIN_NAME, read_model, sample_file, sample_stream};

#[derive(Debug, Args)]
pub struct DetectArguments {
    /// Files to look at, or `-` for standard input [default: -]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Name the spoken language, not the programming language
    #[arg(long)]
    spoken: bool,
    /// How many candidates to list [default: none in text, 3 in JSON]
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    /// How answers are printed
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Go by the contents, whatever an extension, modeline or shebang says
    #[arg(long)]
    guess: bool,
    /// Add a character model of your own, named after its file unless NAME is given; repeatable
    #[arg(long = "model", value_name = "[NAME=]FILE")]
    models: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    /// One line a file: its path, language and confidence
    Text,
    /// One JSON object a line
    Json,
}

#[derive(Serialize)]
struct Row<'a> {
    path: &'a str,
    #[serde(flatten)]
    identity: &'a Identity,
}

pub fn run(arguments: &DetectArguments) -> Result<ExitCode, String> {
    let mut classifier =
        if arguments.spoken { LanguageClassifier::spoken() } else { LanguageClassifier::programming() };
    for model in &arguments.models {
        let (name, model) = character_model(model)?;
        classifier.add(name, model);
    }
    let mut status = ExitCode::SUCCESS;
    match answer_all(arguments, &classifier, &mut status) {
        // A closed pipe means that the reader has seen all that it wants.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("standard output cannot be written: {error}"))
        }
        _ => Ok(status),
    }
}

fn answer_all(arguments: &DetectArguments, classifier: &LanguageClassifier, status: &mut ExitCode) -> io::Result<()> {
    let stdin = [PathBuf::from("-")];
    let top = arguments.top.unwrap_or(if arguments.format == Format::Json { CANDIDATES } else { 0 });
    let mut out = BufWriter::new(io::stdout().lock());
    for file in if arguments.files.is_empty() { &stdin } else { &arguments.files[..] } {
        let (path, sample) = match file.as_os_str() == "-" {
            true => (Path::new(STDIN_NAME), sample_stream(io::stdin().lock())),
            false => (file.as_path(), sample_file(file)),
        };
        let text = match sample {
            Ok(text) => text,
            Err(error) => {
                let message = format!("not read: {error}");
                terminal::problem(&Problem { path: path.to_owned(), message, is_failure: true });
                *status = ExitCode::from(FAILURE);
                continue;
            }
        };
        let stated = if arguments.spoken || arguments.guess { None } else { Identity::stated("", path, &text) };
        let mut identity = stated.unwrap_or_else(|| Identity::guessed(classifier, &text, top));
        identity.candidates.truncate(top);
        write(&mut out, &Row { path: &path.to_string_lossy(), identity: &identity }, arguments.format)?;
    }
    out.flush()
}

fn write(out: &mut impl Write, row: &Row, format: Format) -> io::Result<()> {
    if format == Format::Json {
        return super::formats::json::write_line(out, row);
    }
    let Identity { language, confidence, candidates, source } = row.identity;
    let basis = match *source {
        "content" if *confidence == 0.0 => "binary or too short".to_owned(),
        "content" => format!("{confidence:.2}"),
        source => format!("by its {source}"),
    };
    let line = format!("{}: {} ({basis})", row.path, language.as_deref().unwrap_or("none"));
    writeln!(out, "{}", terminal::visible(&line))?;
    candidates.iter().try_for_each(|it| writeln!(out, "  {:.2} {}", it.confidence, terminal::visible(&it.language)))
}

/// The name and model that a `--model` flag stands for.
fn character_model(flag: &str) -> Result<(String, NgramModel), String> {
    let (name, file) = match flag.split_once('=') {
        Some((name, file)) if !Path::new(flag).exists() => (name.into(), Path::new(file)),
        _ => (Path::new(flag).file_stem().unwrap_or_default().to_string_lossy(), Path::new(flag)),
    };
    let model = read_model(file).map_err(|error| format!("--model {flag}: {error}"))?;
    if name.is_empty() {
        return Err(format!("--model {flag}: the name is empty"));
    }
    if (0..model.label_count()).filter_map(|label| model.word(label)).any(|token| token.chars().nth(1).is_some()) {
        return Err(format!("--model {flag}: it is a model of words, not of characters"));
    }
    Ok((name.into_owned(), model))
}
