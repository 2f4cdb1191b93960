//! `meant correct`.

use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use super::terminal;
use crate::correct::{Correction, CorrectionConfig, Edit, GrammarCorrector, HierarchicalCorrector, ProseModel, rerank};
use crate::lexicon::{CustomCosts, EditCosts, TypingCosts};
use crate::workspace::{read_grammar, read_model};

const MAX_LINE_LENGTH: usize = 1 << 20;
/// In nats: about what a slip costs with the other models.
const UNIFORM_COST: f32 = 6.0;
/// In nats. Whoever asks for several corrections wants to see unlikely ones too.
const WIDE_BEAM: f32 = 40.0;
/// So many of a grammar's sentences are shown to the word model, at least.
const RERANKED: usize = 32;
/// The word model is not told how often words are mistyped, so at full weight it would change right words.
const MODEL_WEIGHT: f32 = 0.3;

#[derive(Debug, Args)]
pub struct CorrectArguments {
    /// The text to correct [default: standard input]
    text: Option<String>,
    /// How many corrections to give for each line, separated by tabs
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=1000))]
    k_best: u16,
    /// Which slips are likely
    #[arg(long, value_enum, default_value_t = Costs::Keyboard)]
    costs: Costs,
    /// A word model from `meant train`, or in ARPA format, in place of English
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// Give only sentences that this grammar accepts
    #[arg(long, value_name = "FILE")]
    grammar: Option<PathBuf>,
    /// How corrections are printed
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Costs {
    /// Every slip alike
    Uniform,
    /// As people mistype, on a QWERTY keyboard
    Keyboard,
    /// Words spelled as they sound
    Phonetic,
    /// Scanned text, with digits for letters
    Ocr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    /// One line for each line
    Text,
    /// One JSON object for each line, with confidences and edits
    Json,
}

pub fn run(arguments: &CorrectArguments) -> Result<ExitCode, String> {
    let own_model = arguments.model.as_deref().map(word_model).transpose()?;
    let read = |path: &Path| read_grammar(path).map_err(|error| format!("{}: {error}", path.display()));
    let grammar = arguments.grammar.as_deref().map(read).transpose()?;
    let model = own_model.as_ref().unwrap_or(ProseModel::english());
    let costs: Box<dyn EditCosts + Sync> = match arguments.costs {
        Costs::Uniform => Box::new(CustomCosts::new(UNIFORM_COST, UNIFORM_COST, UNIFORM_COST, UNIFORM_COST)),
        Costs::Keyboard => Box::new(TypingCosts::shipped().clone()),
        Costs::Phonetic => Box::new(CustomCosts::phonetic()),
        Costs::Ocr => Box::new(CustomCosts::ocr()),
    };
    let k_best = usize::from(arguments.k_best);
    let mut config =
        CorrectionConfig { k_best, digits_are_letters: arguments.costs == Costs::Ocr, ..Default::default() };
    if k_best > 1 {
        config.beam = WIDE_BEAM;
    }

    let Some(grammar) = &grammar else {
        let corrector = HierarchicalCorrector::new(model, &*costs, config);
        return answer_lines(arguments, |line| corrector.correct(line));
    };
    let corrector =
        GrammarCorrector::new(grammar, &*costs, CorrectionConfig { k_best: k_best.max(RERANKED), ..config });
    answer_lines(arguments, |line| {
        let mut corrections = corrector.correct(line);
        rerank(&mut corrections, model, MODEL_WEIGHT);
        corrections.truncate(k_best);
        corrections
    })
}

fn word_model(path: &Path) -> Result<ProseModel, String> {
    let model = read_model(path).map_err(|error| format!("{}: {error}", path.display()))?;
    if (0..model.label_count()).filter_map(|label| model.word(label)).all(|word| word.chars().nth(1).is_none()) {
        return Err(format!("{}: it is a model of characters, not of words", path.display()));
    }
    Ok(ProseModel::new(model))
}

/// Answers each line as soon as it is read, so that another program can hold a dialogue with this one.
fn answer_lines(arguments: &CorrectArguments, correct: impl Fn(&str) -> Vec<Correction>) -> Result<ExitCode, String> {
    let mut input: Box<dyn BufRead> = match arguments.text.as_deref() {
        None | Some("-") => Box::new(io::stdin().lock()),
        Some("") => Box::new(&b"\n"[..]),
        Some(text) => Box::new(text.as_bytes()),
    };
    let (mut out, mut bytes) = (io::stdout().lock(), Vec::new());
    let is_terminal = out.is_terminal();
    for number in 1.. {
        bytes.clear();
        let read = input.by_ref().take(MAX_LINE_LENGTH as u64 + 1).read_until(b'\n', &mut bytes);
        match read.map_err(|error| format!("standard input cannot be read: {error}"))? {
            0 => break,
            length if length > MAX_LINE_LENGTH => return Err(format!("line {number} is longer than 1 MiB")),
            _ => {}
        }
        let whole = std::str::from_utf8(&bytes).map_err(|_| format!("line {number} is not valid UTF-8"))?;
        let line = whole.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']);
        let corrections = correct(line);
        if corrections.is_empty() && !line.trim().is_empty() {
            terminal::note(&format!("line {number}: the grammar accepts nothing like it"));
        }
        let answer = match arguments.format {
            Format::Text => corrections.iter().map(|it| it.text.as_str()).collect::<Vec<_>>().join("\t"),
            Format::Json => row(line, &corrections).to_string(),
        };
        let ending = if whole.ends_with("\r\n") && arguments.format == Format::Text { "\r\n" } else { "\n" };
        match write!(out, "{}{ending}", if is_terminal { terminal::visible(&answer) } else { answer }) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            written => written.map_err(|error| format!("standard output cannot be written: {error}"))?,
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn row(line: &str, corrections: &[Correction]) -> Value {
    let column = |offset: usize| line[..offset].chars().count() + 1;
    let edit = |edit: &Edit| {
        let (kind, range, text) = match edit {
            Edit::Keep(_) => return None,
            Edit::Replace(range, word) => ("replace", range.clone(), word.as_str()),
            Edit::Insert(at, word) => ("insert", *at..*at, word.as_str()),
            Edit::Delete(range) => ("delete", range.clone(), ""),
        };
        Some(json!({"kind": kind, "column": column(range.start), "end_column": column(range.end), "text": text}))
    };
    let correction = |it: &Correction| {
        let edits: Vec<Value> = it.edits.iter().filter_map(edit).collect();
        json!({"text": it.text, "confidence": (f64::from(it.confidence) * 1e4).round() / 1e4, "edits": edits})
    };
    json!({"input": line, "corrections": corrections.iter().map(correction).collect::<Vec<_>>()})
}
