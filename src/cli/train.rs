//! `meant train`.

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{Args, ValueEnum};
use indicatif::ProgressStyle;

use super::terminal;
use crate::classify::characters;
use crate::correct::ProseModel;
use crate::ngram::{Pruning, Smoothing, Trainer};
use crate::workspace::{read_corpus, write_atomically};

#[derive(Debug, Args)]
pub struct TrainArguments {
    /// Text files to learn from, or `-` for standard input [default: -]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Where to write the model; in ARPA format if the name ends in `.arpa`
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    /// What the model counts
    #[arg(long, value_enum, default_value_t = Unit::Words)]
    unit: Unit,
    /// The length of the longest n-grams
    #[arg(long, value_name = "N", default_value_t = 3)]
    order: usize,
    /// `kneser-ney`, `none`, or `add-K` with a number, as in `add-0.5`
    #[arg(long, default_value = "kneser-ney", value_parser = smoothing)]
    smoothing: Smoothing,
    /// Count rarer words as unknown, so that the text's own typos are not learned
    #[arg(long, value_name = "N", default_value_t = 1)]
    min_count: u32,
    /// Drop the least useful n-grams until the binary model is no larger
    #[arg(long, value_name = "BYTES")]
    max_bytes: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Unit {
    /// For `meant correct --model`
    Words,
    /// For `meant detect --model`
    Characters,
}

fn smoothing(name: &str) -> Result<Smoothing, &'static str> {
    match name {
        "kneser-ney" => Ok(Smoothing::KneserNey),
        "none" => Ok(Smoothing::None),
        _ => name
            .strip_prefix("add-")
            .and_then(|k| k.parse().ok())
            .map(Smoothing::AddK)
            .ok_or("expected kneser-ney, none or add-K"),
    }
}

pub fn run(arguments: &TrainArguments) -> Result<ExitCode, String> {
    let TrainArguments { output, .. } = arguments;
    let trainer = Trainer::new(arguments.order).and_then(|trainer| trainer.with_smoothing(arguments.smoothing));
    let mut trainer = trainer.map_err(|error| error.to_string())?;
    let files = if arguments.files.is_empty() { &[PathBuf::from("-")] } else { &arguments.files[..] };
    let is_output =
        |file: &PathBuf| file.canonicalize().is_ok_and(|it| output.canonicalize().is_ok_and(|output| it == output));
    if files.iter().any(is_output) {
        return Err(format!("{}: the model would overwrite the text that it is trained on", output.display()));
    }

    let bar = terminal::progress_bar(ProgressStyle::with_template("{spinner} {msg} {wide_bar} {bytes}/{total_bytes}"));
    bar.set_message("reading");
    bar.enable_steady_tick(Duration::from_millis(100));
    let size = |file: &Path| file.metadata().map_or(0, |it| it.len());
    files.iter().for_each(|file| bar.inc_length(size(file)));
    for file in files {
        let text = if file.as_os_str() == "-" {
            read_corpus(io::stdin().lock())
        } else {
            std::fs::File::open(file).map_err(Into::into).and_then(read_corpus)
        };
        let text = text.map_err(|error| format!("{}: {error}", file.display()))?;
        bar.inc_length((text.len() as u64).saturating_sub(size(file)));
        if arguments.unit == Unit::Characters {
            trainer.add_sentence(characters(&text));
            bar.inc(text.len() as u64);
            continue;
        }
        for passage in passages(&text) {
            ProseModel::symbols(passage).into_iter().for_each(|sentence| trainer.add_sentence(sentence));
            bar.inc(passage.len() as u64);
        }
    }
    bar.set_message("counting");
    let pruning =
        Pruning::new().min_word_count(arguments.min_count).max_bytes(arguments.max_bytes.unwrap_or(usize::MAX));
    let model = trainer.train(&pruning).map_err(|error| error.to_string())?;
    let is_arpa = output.extension().is_some_and(|it| it == "arpa");
    let bytes = if is_arpa { model.to_arpa().into_bytes() } else { model.as_bytes().to_vec() };
    write_atomically(output, &bytes, || Ok(()))
        .map_err(|error| format!("{}: it cannot be written: {error}", output.display()))?;
    bar.finish_and_clear();
    terminal::line(&terminal::visible(&format!(
        "{}: {} n-grams in {} bytes.",
        output.display(),
        model.ngram_count(),
        bytes.len()
    )));
    Ok(ExitCode::SUCCESS)
}

/// The text, cut after each line that no sentence is likely to go on from. Prose is wrapped only at the end of a long
/// line, so a list of short sentences needs no full stops.
fn passages(text: &str) -> impl Iterator<Item = &str> {
    const MIN_WRAPPED_LINE_LENGTH: usize = 50;
    let mut rest = text;
    std::iter::from_fn(move || {
        let mut end = 0;
        for line in rest.split_inclusive('\n') {
            end += line.len();
            if line.len() < MIN_WRAPPED_LINE_LENGTH || line.trim_end().ends_with(['.', '!', '?']) {
                break;
            }
        }
        let passage;
        (passage, rest) = rest.split_at(end);
        (end > 0).then_some(passage)
    })
}
